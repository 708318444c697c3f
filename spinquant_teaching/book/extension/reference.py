"""Write the library's reference from its docstrings.

A line ``<!-- reference: engine -->`` becomes an index and an entry for each public name of that
subpackage, so a new name needs no edit to the page.
"""

import importlib
import inspect
import re
from typing import Any

from sphinx.application import Sphinx

PACKAGE = "spinquant_widgets"
MARKER = re.compile(r"^<!-- reference: (\w+) -->$", re.MULTILINE)


def entries(subpackage: str) -> str:
    """Return the reStructuredText that documents every public name of a subpackage."""
    home = importlib.import_module(f"{PACKAGE}.{subpackage}")
    top = dir(importlib.import_module(PACKAGE))
    prefix = f"{subpackage}." if subpackage in top else ""
    index, details = [".. list-table::", "   :class: sq-index", ""], []
    for name in sorted(home.__all__, key=str.lower):
        value = getattr(home, name)
        index += [f"   * - :py:obj:`{prefix}{name}`", f"     - {_summary(value)}"]
        details += ["", _entry(prefix + name, value)]
    return "\n".join([f".. py:currentmodule:: {PACKAGE}", "", *index, *details]) if details else ""


def _summary(value: Any) -> str:
    if inspect.isclass(value) or inspect.isroutine(value):
        return " ".join((inspect.getdoc(value) or "").split("\n\n")[0].split())
    return f"A constant of type ``{type(value).__name__}``."


def _entry(name: str, value: Any) -> str:
    if inspect.isclass(value):
        entry = f".. autoclass:: {PACKAGE}::{name}\n   :members:"
        # A named tuple's fields are described under Attributes, and would be listed twice.
        fields = ", ".join(getattr(value, "_fields", ()) if issubclass(value, tuple) else ())
        return f"{entry}\n   :exclude-members: {fields}" if fields else entry
    if inspect.isroutine(value):
        return f".. autofunction:: {PACKAGE}::{name}"
    shown = list(value) if isinstance(value, dict) else value
    return f".. py:data:: {name}\n\n   ``{' '.join(repr(shown).split())}``"


def expand(_app: Sphinx, _name: str, source: list[str]) -> None:
    """Replace each marker in a page by its entries."""
    source[0] = MARKER.sub(lambda match: f"````{{eval-rst}}\n{entries(match[1])}\n````", source[0])


def connect(app: Sphinx) -> None:
    """Expand the markers as pages are read."""
    app.setup_extension("sphinx.ext.autodoc")
    app.setup_extension("sphinx.ext.napoleon")
    app.connect("source-read", expand)
