"""Turn an overflow in a student's function into an error."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..engine.runtime import host


def call_strictly(function: Callable[..., Any], inputs: tuple[Any, ...]) -> None:
    """Call a function, and raise FloatingPointError if NumPy overflows in it.

    WebAssembly keeps no flag for an overflow, so there the arrays themselves look out for one.
    """
    if host.IN_BROWSER:
        inputs = tuple(map(_watched, inputs))
    with np.errstate(over="raise"):
        function(*inputs)


class _Watched(np.ndarray):
    """An array that refuses a power which is infinite, as do the arrays computed from it."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        inputs = tuple(map(_plain, inputs))
        if "out" in options:
            options["out"] = tuple(map(_plain, options["out"]))
        options = {name: _plain(value) for name, value in options.items()}
        grows = ufunc in (np.exp, np.exp2, np.expm1, np.power, np.float_power)
        finite = grows and all(np.isfinite(value).all() for value in inputs)
        result = getattr(ufunc, method)(*inputs, **options)
        if finite and (np.isinf(result) & options.get("where", True)).any():
            raise FloatingPointError(f"overflow encountered in {ufunc.__name__}")
        return _watched(result)


def _watched(value: Any) -> Any:
    return value.view(_Watched) if isinstance(value, np.ndarray) else value


def _plain(value: Any) -> Any:
    return value.view(np.ndarray) if isinstance(value, _Watched) else value
