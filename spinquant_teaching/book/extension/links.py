"""Let a plain Markdown link reach any anchor of a page, not only its headings."""

import re

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

HTML_ID = re.compile(r'<\w+[^<>]*\sid="([^"]+)"')


def register_anchors(app: Sphinx, doctree: nodes.document) -> None:
    """Add labels, HTML ids and JupyterLab's names for headings to what MyST lets a link reach."""
    name = app.env.docname
    anchors = app.env.metadata[name].setdefault("myst_slugs", {})
    for line, section, title in list(anchors.values()):
        name_in_jupyterlab = title.replace(" ", "-").replace("’", "'")
        anchors.setdefault(name_in_jupyterlab, (line, section, title))
    for node in doctree.findall(nodes.Element):
        in_html = HTML_ID.findall(node.astext()) if isinstance(node, nodes.raw) else []
        for anchor in (*node["ids"], *in_html):
            anchors.setdefault(anchor, (node.line, anchor, anchor))
    for link in doctree.findall(addnodes.pending_xref):
        if link["reftype"] == "myst" and not link["refdomain"] and link["reftarget"] in anchors:
            link.attributes.update(refdomain="doc", reftarget=name, reftargetid=link["reftarget"])


def connect(app: Sphinx) -> None:
    """Collect anchors as each page is read."""
    app.connect("doctree-read", register_anchors)
