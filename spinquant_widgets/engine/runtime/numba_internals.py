"""All that the engine takes from inside numba. See docs/dependencies.md.

Each part saves time or gives a notice, and none changes a result. So where a release of numba has
moved or changed one, we go without it.
"""

import contextlib
import gc
from typing import Any

from .progress import on_compiling

_ENGINE = __name__.rsplit(".", 2)[0]


def known_options(**options: bool) -> dict[str, bool]:
    """Those of some undocumented options that ``njit`` has. It refuses others only at a call."""
    try:
        from numba.core.cpu import CPUTargetOptions
    except ImportError:
        return {}
    return {name: value for name, value in options.items() if hasattr(CPUTargetOptions, name)}


def hasten_loading(dispatcher: Any) -> None:
    """Have a loop's cache read without first importing all that a compiler might need."""

    def load(*arguments: Any, **options: Any) -> Any:
        with contextlib.suppress(Exception):  # Numba's own way then has the last word.
            from numba.core.runtime import rtsys

            rtsys.initialize(dispatcher.targetctx)
            if loaded := dispatcher._cache._load_overload(*arguments, **options):
                return loaded
        return numbas_own_way(*arguments, **options)

    with contextlib.suppress(AttributeError):
        numbas_own_way = dispatcher._cache.load_overload
        dispatcher._cache.load_overload = load


def announce_compiling() -> None:
    """Call ``on_compiling`` before each of our loops is compiled."""
    with contextlib.suppress(Exception):
        from numba.core import event

        class Listener(_Compiling, event.Listener):
            pass

        event.register("numba:compile", Listener())


class _Compiling:
    """Announce our loops' compilation, and spare it the collector, which finds little there."""

    def __init__(self) -> None:
        self._outermost: Any = None
        self._collecting = False

    def on_start(self, event: Any) -> None:
        if self._outermost is None and (loop := _our_loop(event)):
            on_compiling.get()()
            self._outermost, self._collecting = loop, gc.isenabled()
            gc.disable()

    def on_end(self, event: Any) -> None:
        if self._outermost is not None and _our_loop(event) is self._outermost:
            self._outermost = None
            if self._collecting:
                gc.enable()


def _our_loop(event: Any) -> Any:
    """What is being compiled, if the event says so and it is the engine's."""
    try:
        loop = event.data["dispatcher"]
        return loop if loop.py_func.__module__.startswith(_ENGINE) else None
    except (AttributeError, LookupError, TypeError):
        return None
