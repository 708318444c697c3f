"""Resolution and relevance of a quantized picture (the paper's Section V and Appendix C)."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import file_hooks
from ..argument_limits import MAX_SCALE, at_most, listed
from ..result import Quantized
from ..runtime.special import entr
from ..validation import Floats, as_image, whole_number

DEFAULT_SCALES = range(1, 9)


class LineFit(NamedTuple):
    """A least-squares line, relevance = slope × resolution + intercept.

    Attributes
    ----------
    slope, intercept
        The line.
    r_squared
        The share of the relevance's variance that the line explains: 1 if the curve is straight.
    """

    slope: float
    intercept: float
    r_squared: float


@dataclass(frozen=True, eq=False)
class RelevanceCurve:
    """The two entropies at each scale, both divided by log N; see :func:`relevance_curve`.

    Attributes
    ----------
    scales : ndarray
        The block sides ℓ.
    resolution : ndarray
        H[s], the entropy of the states.
    relevance : ndarray
        H[k], the entropy of how often a pixel's state occurs.
    """

    scales: NDArray[np.int64]
    resolution: Floats
    relevance: Floats

    @property
    def compression_rate(self) -> Floats:
        """μ = ΔH[k] / ΔH[s] between successive scales; NaN where the resolution stands still."""
        lost = np.diff(self.resolution)
        return np.diff(self.relevance) / np.where(lost == 0, np.nan, lost)

    def fit(self, largest_scale: int | None = None) -> LineFit:
        """Fit a line through the points with ℓ up to ``largest_scale``, by default all.

        Returns
        -------
        LineFit
            What is undefined is NaN: all three if the resolution is constant, R² if the relevance
            is.
        """
        kept = self.scales <= (np.inf if largest_scale is None else largest_scale)
        if kept.sum() < 2:
            raise ValueError("A line needs at least two scales. Widen the window.")
        x, y = self.resolution[kept], self.relevance[kept]
        if np.ptp(x) < 1e-12:
            return LineFit(np.nan, np.nan, np.nan)
        slope, intercept = np.polyfit(x, y, 1)
        r_squared = np.corrcoef(x, y)[0, 1] ** 2 if np.ptp(y) > 1e-12 else np.nan
        return LineFit(float(slope), float(intercept), float(r_squared))


def relevance_curve(
    result: Quantized | ArrayLike, scales: Iterable[int] = DEFAULT_SCALES
) -> RelevanceCurve:
    """Count the states (block of side ℓ, palette index), and return their two entropies.

    If state s occurs k_s times, and m_k states occur k times, then

    H[s] = −Σ (k_s / N) log(k_s / N) and H[k] = −Σ (k m_k / N) log(k m_k / N).

    Both are divided by log N. Blocks at the right and bottom edges may be smaller.

    Parameters
    ----------
    result
        A result, an (H, W) array of whole-number labels, or a Pillow image, in which each colour
        is a label.
    scales
        The block sides ℓ; by default 1 to 8. Up to 10,000,000 of them, each at most
        9,223,372,036,854,775,807.

    Returns
    -------
    RelevanceCurve
        The ``resolution`` and ``relevance`` at each scale.

    References
    ----------
    - Cubero, Jo, Marsili, Roudi and Song (2019). Statistical criticality arises in most informative
      representations. *Journal of Statistical Mechanics*, 063402.
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Section V and Appendix C.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> curve = sq.relevance_curve([[0, 0], [0, 1]], scales=[1, 2])
    >>> curve.resolution.round(3).tolist(), curve.relevance.round(3).tolist()
    ([1.0, 0.406], [0.0, 0.406])
    """
    labels = as_labels(result)
    sides = as_scales(scales)
    entropies = np.array([_entropies(labels, side) for side in sides])
    entropies /= np.log(max(labels.size, 2))
    return RelevanceCurve(np.array(sides), entropies[:, 0], entropies[:, 1])


def as_scales(scales: Iterable[int]) -> list[int]:
    """Check a list of block sides."""
    sides = [whole_number(side, "A scale") for side in listed(scales, "scales")]
    if not sides:
        raise ValueError("scales is empty. Give block sides such as range(1, 9).")
    at_most(max(sides), MAX_SCALE, "A scale", "A block need be no larger than the picture.")
    return sides


def as_labels(result: Quantized | ArrayLike) -> NDArray[np.integer]:
    """Return a result's indices, or else an array's labels or a picture's colours from 0 up."""
    if isinstance(result, Quantized):
        return result.indices
    if file_hooks.is_pillow(result):
        picture = as_image(result)
        colours = picture.reshape(picture.shape[0] * picture.shape[1], -1)
        return np.unique(colours, axis=0, return_inverse=True)[1].reshape(picture.shape[:2])
    labels = np.asarray(result)
    if labels.ndim != 2 or labels.size == 0 or labels.dtype.kind not in "bui":
        raise ValueError(
            "Give a quantized result or a two-dimensional array of whole numbers, "
            f"not {labels.dtype} of shape {labels.shape}. Quantize a picture first."
        )
    return np.unique(labels, return_inverse=True)[1].reshape(labels.shape)


def _entropies(labels: NDArray[np.integer], side: int) -> tuple[float, float]:
    rows, columns = (np.arange(length) // side for length in labels.shape)
    kinds = int(labels.max()) + 1
    states = (rows[:, None] * (columns[-1] + 1) + columns) * kinds + labels
    sparse = kinds > 4 * side**2
    counts = np.unique(states, return_counts=True)[1] if sparse else np.bincount(states.ravel())
    k = np.arange(counts.max() + 1)
    m = np.bincount(counts)
    return float((m * entr(k / labels.size)).sum()), float(entr(k * m / labels.size).sum()) + 0.0
