"""The one special function that the engine needs: SciPy's beside numba, and otherwise NumPy's."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .host import HAS_NUMBA


def entr(p: ArrayLike) -> Any:
    """−p log p for probabilities, which is 0 at p = 0."""
    if HAS_NUMBA:
        from scipy import special

        return special.entr(p)
    p = np.asarray(p, np.float64)
    return 0.0 - p * np.log(np.where(p == 0, 1, p))
