"""The marks on the engine's loops: they are compiled by numba or, where there is none, run as is.

A loop is written once, for both. It casts with ``U``, ``Int`` and ``Double``, never counts on an
integer's wrapping round, and indexes an array along all its axes at once.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from .host import HAS_NUMBA

if TYPE_CHECKING or HAS_NUMBA:
    from .compiler import called, compiled, inlined, pasted, uncounted
else:
    from .interpreter import called, compiled, inlined, pasted, uncounted

__all__ = [
    "Double",
    "Int",
    "U",
    "called",
    "compiled",
    "inlined",
    "pasted",
    "uncounted",
    "without_numba",
]

Loop = TypeVar("Loop", bound=Callable[..., Any])

U: Any = np.uint64 if HAS_NUMBA else int
"""An unsigned index spares the compiled check for a negative one."""
Int: Any = np.int64 if HAS_NUMBA else int
"""A step given bare constants would be compiled once for each."""
Double: Any = np.float64 if HAS_NUMBA else float
"""Uncompiled, a single-precision number would drag a sum down to its own precision."""


def without_numba(form: Callable[..., Any]) -> Callable[[Loop], Loop]:
    """Name the whole-array form of a loop, to be run in its place where nothing compiles."""
    chosen: Any = form
    return lambda loop: loop if HAS_NUMBA else chosen
