"""Find a check by its name among the modules of `checks`."""

import difflib
import importlib
import pkgutil
import re
from pathlib import Path

from . import checks
from .model import Check


def modules() -> list[str]:
    """The names of the modules of checks, such as ``ch02``."""
    return sorted(module.name for module in pkgutil.iter_modules(checks.__path__))


def checks_in(module: str) -> list[Check]:
    """Every `Check` that is a global of one module."""
    namespace = vars(importlib.import_module(f"{checks.__name__}.{module}"))
    return [value for value in namespace.values() if isinstance(value, Check)]


def find(name: str) -> Check:
    """The check of that name. A module that fails to import spoils only its own checks.

    Modules that spell the name out are tried first, so the others, and what they import, stay
    unloaded.
    """
    known: dict[str, Check] = {}
    broken = None
    for module in sorted(modules(), key=lambda module: not _declares(module, name)):
        try:
            known |= {check.name: check for check in checks_in(module)}
        except Exception as error:
            if isinstance(error, ImportError) and _declares(module, name):
                raise
            broken = error
        if name in known:
            return known[name]
    near = difflib.get_close_matches(name, known, n=1)
    advice = f"Did you mean {near[0]!r}?" if near else f"The checks are: {', '.join(known)}."
    raise ValueError(f"There is no check named {name!r}. {advice}") from broken


def _declares(module: str, name: str) -> bool:
    files = (Path(folder, f"{module}.py") for folder in checks.__path__)
    sources = (file.read_text(encoding="utf-8") for file in files if file.is_file())
    return any(re.search(rf'Check\(\s*"{re.escape(name)}"', source) for source in sources)
