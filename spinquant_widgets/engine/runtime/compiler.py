"""How numba compiles the engine's loops."""

import contextlib
import gc
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.core.caching import FunctionCache
from numba.core.runtime import rtsys

from .progress import on_compiling

Loop = TypeVar("Loop", bound=Callable[..., Any])

_ENGINE = __name__.rsplit(".", 2)[0]
_SPARE = {"error_model": "numpy", "no_cfunc_wrapper": True}
"""No checks for division by zero, and no entry point for C."""


class _Cache(FunctionCache):
    """Numba's cache, less its first step of importing all that a compiler might need."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        rtsys.initialize(target_context)
        with contextlib.suppress(Exception):  # Numba's own way then has the last word.
            if loaded := self._load_overload(sig, target_context):
                return loaded
        return super().load_overload(sig, target_context)


class _Compiling(event.Listener):
    """Announce our loops' compilation, and spare it the collector, which finds little there."""

    def __init__(self) -> None:
        self._outermost: Any = None
        self._collecting = False

    def on_start(self, event: Any) -> None:
        loop = event.data["dispatcher"]
        if self._outermost is None and str(loop.py_func.__module__).startswith(_ENGINE):
            on_compiling.get()()
            self._outermost, self._collecting = loop, gc.isenabled()
            gc.disable()

    def on_end(self, event: Any) -> None:
        if event.data["dispatcher"] is self._outermost:
            self._outermost = None
            if self._collecting:
                gc.enable()


event.register("numba:compile", _Compiling())


def compiled(loop: Loop, **extra: bool) -> Loop:
    """Compile a loop that releases the GIL, cached on disk wherever a folder can be written.

    Numba's cache only watches the loop's own file, so a loop calls no loop from another file.
    """
    options: dict[str, Any] = {"nogil": True, **_SPARE, **extra}
    dispatcher = numba.njit(**options)(loop)
    with contextlib.suppress(RuntimeError):  # neither the package nor the user's cache is writable
        dispatcher._cache = _Cache(loop)
    return cast(Loop, dispatcher)


def uncounted(loop: Loop) -> Loop:
    """Compile a loop that allocates nothing, and so need not count references to its arrays."""
    return compiled(loop, _nrt=False)


def called(step: Loop, **extra: bool) -> Loop:
    """Compile a step that allocates nothing, and that only other loops call."""
    options: dict[str, Any] = {"_nrt": False, "no_cpython_wrapper": True, **_SPARE, **extra}
    return cast(Loop, numba.njit(**options)(step))


def inlined(step: Loop) -> Loop:
    """Compile a small such step into the loops that call it."""
    return called(step, forceinline=True)
