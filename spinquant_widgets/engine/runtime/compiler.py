"""How numba compiles the engine's loops."""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from . import numba_internals

Loop = TypeVar("Loop", bound=Callable[..., Any])

_SPARE = {"error_model": "numpy", **numba_internals.known_options(no_cfunc_wrapper=True)}
"""No checks for division by zero, and no entry point for C."""
_UNCOUNTED = numba_internals.known_options(_nrt=False)
_NOT_FOR_PYTHON = numba_internals.known_options(no_cpython_wrapper=True)

numba_internals.announce_compiling()


def compiled(loop: Loop, **extra: bool) -> Loop:
    """Compile a loop that releases the GIL, cached on disk wherever a folder can be written.

    Numba's cache only watches the loop's own file, so a loop calls no loop from another file.
    """
    jit = functools.partial(numba.njit, loop, nogil=True, **_SPARE, **extra)
    try:
        dispatcher = jit(cache=True)
    except RuntimeError:  # neither the package nor the user's cache is writable
        return cast(Loop, jit())
    numba_internals.hasten_loading(dispatcher)
    return cast(Loop, dispatcher)


def uncounted(loop: Loop) -> Loop:
    """Compile a loop that allocates nothing, and so need not count references to its arrays."""
    return compiled(loop, **_UNCOUNTED)


def called(step: Loop, **extra: bool) -> Loop:
    """Compile a step that allocates nothing, and that only other loops call."""
    options: dict[str, Any] = {**_SPARE, **_UNCOUNTED, **_NOT_FOR_PYTHON, **extra}
    return cast(Loop, numba.njit(step, **options))


def inlined(step: Loop) -> Loop:
    """Compile a small such step into the loops that call it."""
    return called(step, forceinline=True)


def pasted(step: Loop) -> Loop:
    """Paste a step's source into its callers. With one or two, that compiles sooner."""
    return cast(Loop, numba.njit(step, inline="always"))
