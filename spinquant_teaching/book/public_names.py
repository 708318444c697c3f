"""The library's public names, as the sections of ``book/reference.md`` list them."""

import importlib
import inspect
import re
from typing import Any

PACKAGE = "spinquant_widgets"
#: One section's entries, between two comments. The first names the subpackage.
SECTION = re.compile(
    r"^<!-- reference: (\w+) -->\n(.*?)^<!-- end of reference -->$", re.MULTILINE | re.DOTALL
)


def public_names(subpackage: str) -> dict[str, Any]:
    """Return a subpackage's values in alphabetical order, by what follows ``sq.`` in their use."""
    home = importlib.import_module(f"{PACKAGE}.{subpackage}")
    prefix = f"{subpackage}." if subpackage in dir(importlib.import_module(PACKAGE)) else ""
    return {prefix + name: getattr(home, name) for name in sorted(home.__all__, key=str.lower)}


def is_constant(value: Any) -> bool:
    """Say whether a value is neither a class nor a function, and so has no docstring."""
    return not (inspect.isclass(value) or inspect.isroutine(value))


def summary(value: Any) -> str:
    """Return the first paragraph of a docstring, on one line."""
    if is_constant(value):
        return f"A constant of type ``{type(value).__name__}``."
    return " ".join((inspect.getdoc(value) or "").split("\n\n")[0].split())


def constant_text(value: Any) -> str:
    """Return a constant on one line. Of a dictionary, only the keys are shown."""
    return " ".join(repr(list(value) if isinstance(value, dict) else value).split())
