"""Fourier transforms: SciPy's beside numba, and otherwise NumPy's, which need no download.

Both are pocketfft. SciPy's can use several threads, and can overwrite their input.
"""

import itertools
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np

from .host import HAS_NUMBA


def _on_one_thread(transform: Callable[..., Any]) -> Callable[..., Any]:
    def call(*arguments: Any, workers: int = 1, overwrite_x: bool = False, **options: Any) -> Any:
        return transform(*arguments, **options)

    return call


def _next_fast_len(target: int, real: bool = False) -> int:
    """The first length from ``target`` on that has only small prime factors, as SciPy finds it."""
    primes = 2 * 3 * 5 if real else 2 * 3 * 5 * 7 * 11
    return next(n for n in itertools.count(target) if pow(primes, n.bit_length(), n) == 0)


fft: Any
if HAS_NUMBA:
    import scipy.fft

    fft = scipy.fft
else:
    fft = SimpleNamespace(
        next_fast_len=_next_fast_len,
        **{name: _on_one_thread(getattr(np.fft, name)) for name in np.fft.__all__},
    )
