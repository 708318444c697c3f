"""Notice that a run needs a package which the page has yet to fetch."""

import importlib
import os
import re
import sys
from typing import Any

#: The part of ``distribution.json`` that holds each module.
_PARTS = {
    "scipy": "scipy",
    "PIL": "pillow",
    **dict.fromkeys(("matplotlib", "mpl_toolkits", "pylab"), "matplotlib"),
}
#: What in the code shows that a module will be wanted.
_SIGNS = {
    "matplotlib": r"^ *(import|from) matplotlib\b|\bsq\.plots\.(figure|heatmap)\(",
    "scipy": r"^ *(import|from) scipy\b",
    "PIL": r"^ *(import|from) PIL\b|\bsq\.plots\.pictures\(",
}
_ON_OFFER = "NumPy, SciPy, Pillow, matplotlib and the book's library"


class NotFetched(BaseException):
    """Ends the run, past any ``except Exception``. The page fetches the part, and runs it again."""


class Finder:
    """The last of Python's finders, so it hears only of modules that are not installed."""

    wanted = ""

    @classmethod
    def find_spec(cls, name: str, *_: Any) -> None:
        if name in _PARTS:
            cls.wanted = _PARTS[name]
            raise NotFetched


def watch() -> None:
    """Start to listen for imports."""
    os.environ["MPLBACKEND"] = f"module://{__package__}.backend"
    sys.meta_path.append(Finder)


def foresee(code: str) -> None:
    """Ask now for what the code will plainly need, and not after its long computation."""
    for module, sign in _SIGNS.items():
        if re.search(sign, code, re.MULTILINE):
            importlib.import_module(module)


def explain(error: ModuleNotFoundError) -> str:
    """Say what to do about a module that the page cannot have."""
    widget = str(error.name).startswith("spinquant_widgets.widgets")
    lack = "Explorers and toys need a notebook" if widget else f"This page has {_ON_OFFER}"
    return f"{lack}. For more, download the chapter with your answers and open it in JupyterLab."
