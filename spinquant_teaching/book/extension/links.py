"""Let a plain Markdown link reach any anchor of a page, not only its headings."""

import re

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

HTML_ID = re.compile(r'<\w+[^<>]*\sid="([^"]+)"')


def register_anchors(app: Sphinx, doctree: nodes.document) -> None:
    """Add labels and HTML ids to the anchors that MyST checks links against."""
    name = app.env.docname
    anchors = app.env.metadata[name].setdefault("myst_slugs", {})
    for line, section, title in list(anchors.values()):
        anchors.setdefault(title.replace(" ", "-"), (line, section, title))  # JupyterLab's name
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
