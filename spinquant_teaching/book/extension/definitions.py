"""Set a Markdown page's terms and their meanings as a definition list.

JupyterLab has no syntax for one. So a page writes a paragraph that opens with ``**Term**<br>`` on a
line of its own, perhaps after an anchor.
"""

import re

from sphinx.application import Sphinx

_TERM = re.compile(r'(?<=\n\n)(<a id="[\w-]+"></a>)?\*\*([^*\n]+)\*\*<br>\n')


def as_definition_list(_app: Sphinx, name: str, source: list[str]) -> None:
    """Rewrite each term of a page in ``book`` in MyST's syntax."""
    if name.startswith("book/"):
        source[0] = _TERM.sub(r"\1\2\n: ", source[0])


def connect(app: Sphinx) -> None:
    """Rewrite the terms before MyST reads them."""
    app.connect("source-read", as_definition_list)
