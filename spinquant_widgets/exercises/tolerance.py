"""How close a student's numbers must be to the right ones. A `Check` may set its own margins."""

import numpy as np

RELATIVE, ABSOLUTE = 1e-5, 1e-9


def agreeing(got: np.ndarray, want: np.ndarray, relative: float, absolute: float) -> np.ndarray:
    """Which entries of two arrays of one shape count as equal.

    An entry near zero is allowed a tenth of the margin of the largest one.
    """
    largest = np.abs(want[np.isfinite(want)]).max(initial=0)
    floor = absolute + 0.1 * relative * largest
    return np.isclose(got, want, rtol=relative, atol=floor, equal_nan=True)
