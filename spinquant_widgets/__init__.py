"""Statistical physics on a photograph: ``import spinquant_widgets as sq``.

Every public name of the subpackages is offered here, and loaded on first use, so the engine
runs without matplotlib or ipywidgets.
"""

import importlib
from typing import TYPE_CHECKING, Any

from . import engine, exercises, io, widgets
from . import plots as plots
from .engine import file_hooks
from .engine.signatures import plainly as _plainly

if TYPE_CHECKING:
    from .engine import *  # noqa: F403
    from .exercises import *  # noqa: F403
    from .io import *  # noqa: F403
    from .widgets import *  # noqa: F403
    from .widgets import toys as toys

_HOME = {name: home for home in (engine, io, widgets, exercises) for name in home.__all__}
__all__ = [name for name, home in _HOME.items() if home in (engine, io)]

file_hooks.connect(io)


@_plainly
def __getattr__(name: str) -> Any:
    if name == "__version__":
        return importlib.import_module("importlib.metadata").version("spinquant-widgets")
    if name == "toys":  # not before it is asked for, since Python in the book's pages has none
        return importlib.import_module(".widgets.toys", __name__)
    if name not in _HOME:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    try:
        return getattr(_HOME[name], name)
    except ModuleNotFoundError as error:
        if error.name not in ("anywidget", "IPython", "ipywidgets", "matplotlib", "traitlets"):
            raise
        raise ModuleNotFoundError(
            f"{name} needs {error.name}. Install SpinQuant with its 'widgets' extra: "
            'in the project folder, pip install ".[widgets]"',
            name=error.name,
        ) from error


def __dir__() -> list[str]:
    return sorted([*_HOME, "plots", "toys", "__version__"])
