"""Ways to judge a result that no solver here minimises directly."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.ndimage import correlate1d, gaussian_filter

from ..argument_limits import MAX_SIGMA, at_most
from ..colour_spaces import Space
from ..kernels import BOUNDARIES, Boundary
from ..problem import pose_pair
from ..validation import Floats, non_negative, one_of

_WINDOW = 11
_SCALE_WEIGHTS = np.array([0.0448, 0.2856, 0.3001, 0.2363, 0.1333])


def blurred_mse(
    image: ArrayLike,
    quantized: ArrayLike,
    sigma: float,
    *,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
) -> float:
    """Return the mean square, over pixels and channels, of the error after a blur.

    The blur is a Gaussian of width ``sigma`` pixels and unit gain. With ``boundary="open"`` the
    error outside the picture is zero.

    Parameters
    ----------
    sigma
        The width in pixels, up to 10,000,000.
    image, quantized, space, boundary
        As for :func:`convolved_error`.

    Returns
    -------
    float
        0 for a perfect copy.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> round(sq.blurred_mse([[0.5, 0.5]], [[0.0, 0.0]], 1), 3)
    0.25
    """
    original, rendering = pose_pair(image, quantized, space)
    width = non_negative(sigma, "sigma")
    at_most(width, MAX_SIGMA, "sigma", "It is in pixels: 1 or 2 stands for an eye.")
    mode = "wrap" if one_of(boundary, BOUNDARIES, "boundary") == "periodic" else "constant"
    blurred = _smoothed(_smoothed(rendering - original, width, 0, mode), width, 1, mode)
    return float(np.mean(blurred**2))


def ssim(image: ArrayLike, quantized: ArrayLike) -> float:
    """Return the structural similarity of Wang et al. (2004); 1 means identical.

    It compares local means, contrasts and patterns in Gaussian windows of width 1.5.

    Parameters
    ----------
    image, quantized
        As for :func:`convolved_error`, and at least 11 pixels a side.

    Returns
    -------
    float
        From −1 to 1: the mean over windows and channels.

    References
    ----------
    - Wang, Bovik, Sheikh and Simoncelli (2004). Image quality assessment: from error visibility to
      structural similarity. *IEEE Transactions on Image Processing* 13, 600.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> round(sq.ssim(np.eye(16), np.eye(16)), 3)
    1.0
    """
    brightness, structure = _similarity(*pose_pair(image, quantized, "srgb"))
    return float((brightness * structure).mean())


def ms_ssim(image: ArrayLike, quantized: ArrayLike) -> float:
    """Return multi-scale SSIM: a weighted geometric mean over five halvings of the picture.

    A picture under 176 pixels a side has room for fewer, whose weights are scaled to sum to 1.

    Parameters
    ----------
    image, quantized
        As for :func:`convolved_error`, and at least 11 pixels a side.

    Returns
    -------
    float
        From 0 to 1, which means identical.

    References
    ----------
    - Wang, Simoncelli and Bovik (2003). Multiscale structural similarity for image quality
      assessment. *37th Asilomar Conference on Signals, Systems and Computers*, 1398.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> round(sq.ms_ssim(np.eye(64), np.eye(64)), 3)
    1.0
    """
    pair = np.stack(pose_pair(image, quantized, "srgb"))
    scores: list[float] = []
    while True:
        brightness, structure = _similarity(*pair)
        height, width = pair.shape[1] // 2, pair.shape[2] // 2
        if len(scores) == len(_SCALE_WEIGHTS) - 1 or min(height, width) < _WINDOW:
            scores.append((brightness * structure).mean())
            weights = _SCALE_WEIGHTS[: len(scores)]
            return float(np.prod(np.maximum(scores, 0) ** (weights / weights.sum())))
        scores.append(structure.mean())
        pair = pair[:, : 2 * height, : 2 * width].reshape(2, height, 2, width, 2, -1).mean((2, 4))


def _smoothed(values: Floats, sigma: float, axis: int, mode: str) -> Floats:
    """SciPy's Gaussian filter along one axis, at a cost that stops growing with ``sigma``."""
    length, reach = values.shape[axis], int(4 * sigma + 0.5)
    if reach <= length:
        return gaussian_filter(values, sigma, mode=mode, axes=(axis,))
    offsets = np.arange(-reach, reach + 1)
    weights = np.exp(-0.5 * (offsets / sigma) ** 2)
    weights /= weights.sum()
    if mode == "wrap":
        weights = np.pad(np.bincount(offsets % length, weights), (length - 1, 0))
    else:
        weights = weights[reach - length : reach + length + 1]
    return correlate1d(values, weights, axis, mode=mode)


def _similarity(a: Floats, b: Floats) -> tuple[Floats, Floats]:
    if min(a.shape[:2]) < _WINDOW:
        raise ValueError(f"SSIM needs at least {_WINDOW} pixels a side, not {a.shape[:2]}.")

    def local(values: Floats) -> Floats:
        return gaussian_filter(values, 1.5, radius=5, axes=(0, 1))[5:-5, 5:-5]

    mean_a, mean_b = local(a), local(b)
    squares, product = mean_a**2 + mean_b**2, mean_a * mean_b
    brightness = (2 * product + 0.01**2) / (squares + 0.01**2)
    structure = (2 * (local(a * b) - product) + 0.03**2) / (
        local(a * a + b * b) - squares + 0.03**2
    )
    return brightness, structure
