"""What a physicist measures on a lattice."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..colour_spaces import to_grey
from ..result import Quantized
from ..runtime.transforms import fft
from ..validation import as_shades
from .relevance import as_labels, relevance_curve


def staggered_magnetisation(quantized: ArrayLike) -> float:
    """Return the mean of (−1)^(x + y) s, for spins s = 2ĥ − 1. It is ±1 on a chequerboard.

    Parameters
    ----------
    quantized
        A picture, a result, or an array of 0 and 1 of any type, such as a frame of a run on
        ``"bw"``.

    Returns
    -------
    float
        From −1 to 1; positive if the white squares include the top left corner.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.staggered_magnetisation([[1.0, 0.0], [0.0, 1.0]])
    1.0
    """
    spins = 2 * to_grey(as_shades(quantized)) - 1
    return float((spins * (1 - 2 * (np.indices(spins.shape).sum(axis=0) % 2))).mean())


def autocorrelation_time(series: ArrayLike) -> float:
    """Return τ = 1 + 2 Σ ρ(t), so that n samples are worth n / τ independent ones.

    Lags are summed in pairs, until a pair is lost in the noise and turns negative.

    Parameters
    ----------
    series
        Two or more numbers in the order measured, such as a run's ``history``.

    Returns
    -------
    float
        τ, in samples; NaN for a constant series.

    References
    ----------
    - Geyer (1992). Practical Markov chain Monte Carlo. *Statistical Science* 7, 473.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> round(sq.autocorrelation_time(np.random.default_rng(0).random(20_000).repeat(3)))
    3
    """
    values = np.asarray(series, dtype=np.float64)
    if values.ndim != 1 or len(values) < 2 or not np.isfinite(values).all():
        raise ValueError("Give a list of two or more finite numbers, such as result.history.")
    if np.ptp(values) == 0:
        return np.nan
    power = np.abs(fft.rfft(values - values.mean(), 2 * len(values))) ** 2
    covariance = fft.irfft(power)[: len(values)]
    pairs = covariance[: len(values) // 2 * 2].reshape(-1, 2).sum(axis=1) / covariance[0]
    return max(0.0, float(2 * pairs[np.logical_and.accumulate(pairs > 0)].sum() - 1))


def cluster_sizes(occupied: ArrayLike) -> NDArray[np.intp]:
    """Return the sizes, largest first, of the groups of white pixels that share edges.

    Parameters
    ----------
    occupied
        An array of booleans or of 0 and 1, or a picture or result, in which whatever is lighter
        than mid grey counts as white. Edges of the picture are open.

    Returns
    -------
    ndarray
        The number of pixels in each cluster. It is empty if no pixel is white.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.cluster_sizes([[1, 1, 0], [0, 0, 1]]).tolist()
    [2, 1]
    """
    from scipy import ndimage

    labels, _ = ndimage.label(to_grey(as_shades(occupied)) > 0.5)
    return np.sort(np.bincount(labels.ravel())[1:])[::-1]


def multiscale_relevance(result: Quantized | ArrayLike) -> float:
    """Return the area under the relevance curve, over block sides from 1 to the whole picture.

    The sides are spaced by ratios of about 1.2.

    Parameters
    ----------
    result
        As for :func:`relevance_curve`.

    Returns
    -------
    float
        The area, with both entropies divided by log N.

    References
    ----------
    - Cubero, Marsili and Roudi (2020). Multiscale relevance and informative encoding in neuronal
      spike trains. *Journal of Computational Neuroscience* 48, 85.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> round(sq.multiscale_relevance([[0, 0], [0, 1]]), 3)
    0.121
    """
    labels = as_labels(result)
    side = max(labels.shape)
    sides = np.geomspace(1, side, 2 + int(np.log(side) / np.log(1.2))).round().astype(int)
    curve = relevance_curve(labels, np.unique(sides))
    order = np.argsort(curve.resolution)
    return float(np.trapezoid(curve.relevance[order], curve.resolution[order]))
