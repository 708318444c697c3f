"""The stand-in for numba: the same marks as in ``compiler``, on loops that stay plain Python."""

import functools
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar, cast

import numpy as np

Loop = TypeVar("Loop", bound=Callable[..., Any])


def compiled(loop: Loop) -> Loop:
    """Run a loop on Python's own numbers, which are faster than NumPy's and never overflow."""

    @functools.wraps(loop)
    def run(*arguments: Any) -> Any:
        with np.errstate(all="ignore"):
            return loop(*map(_unboxed, arguments))

    return cast(Loop, run)


def called(step: Loop) -> Loop:
    """Leave a step as it is: the loop that calls it has prepared its arguments."""
    return step


uncounted = compiled
inlined = pasted = called


def _unboxed(value: Any) -> Any:
    """An argument whose entries read as Python's numbers. A view's ``obj`` is its array.

    Python has no single precision, so such arrays stay as they are.
    """
    if isinstance(value, tuple):
        return getattr(value, "_make", tuple)(map(_unboxed, value))
    if isinstance(value, np.integer):
        return int(value)
    if not isinstance(value, np.ndarray) or value.dtype == np.float32:
        return value
    if names := value.dtype.names:
        return [SimpleNamespace(**dict(zip(names, row, strict=True))) for row in value.tolist()]
    return value.data
