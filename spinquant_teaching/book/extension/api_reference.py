"""Set the library's reference with Sphinx's autodoc.

Each section of ``book/reference.md`` holds its entries as plain Markdown, for JupyterLab. The book
reads the docstrings afresh instead, and so gains their styles, its index and its search.
"""

import inspect
from typing import Any

from sphinx.application import Sphinx

from spinquant_teaching.book.public_names import (
    PACKAGE,
    SECTION,
    constant_text,
    is_constant,
    public_names,
    summary,
)


def entries(subpackage: str) -> str:
    """Return the reStructuredText that documents every public name of a subpackage."""
    index, details = [".. list-table::", "   :class: sq-index", ""], []
    for name, value in public_names(subpackage).items():
        index += [f"   * - :py:obj:`{name}`", f"     - {summary(value)}"]
        details += ["", _entry(name, value)]
    return "\n".join([f".. py:currentmodule:: {PACKAGE}", "", *index, *details]) if details else ""


def _entry(name: str, value: Any) -> str:
    if is_constant(value):
        return f".. py:data:: {name}\n\n   ``{constant_text(value)}``"
    if inspect.isroutine(value):
        return f".. autofunction:: {PACKAGE}::{name}"
    entry = f".. autoclass:: {PACKAGE}::{name}\n   :members:"
    # A named tuple's fields are described under Attributes, and would be listed twice.
    fields = ", ".join(getattr(value, "_fields", ()) if issubclass(value, tuple) else ())
    return f"{entry}\n   :exclude-members: {fields}" if fields else entry


def expand(_app: Sphinx, _name: str, source: list[str]) -> None:
    """Replace the Markdown entries of each section by autodoc's."""
    source[0] = SECTION.sub(lambda match: f"````{{eval-rst}}\n{entries(match[1])}\n````", source[0])


def connect(app: Sphinx) -> None:
    """Expand the sections as pages are read."""
    app.setup_extension("sphinx.ext.autodoc")
    app.setup_extension("sphinx.ext.napoleon")
    app.connect("source-read", expand)
