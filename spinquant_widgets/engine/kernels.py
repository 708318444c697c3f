"""The blurs through which an error is judged."""

import math
from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal

import numpy as np

from .argument_limits import MAX_AREA, MAX_GRID, at_most
from .runtime.transforms import fft
from .validation import ROUNDING, Floats, non_negative, one_of, whole_number

Boundary = Literal["periodic", "open"]
BOUNDARIES = ("periodic", "open")
Shape = tuple[int, int]

_TAIL = {2.5: 0.3, 8.0: 0.2}
"""The widths and weights of the Gaussians that :class:`Eye` adds to its core."""


class Kernel(ABC):
    """A blur θ, scaled so that ‖θ‖² = J(0) = 1.

    To define another, subclass this and write ``relative_power``. Any real θ will do: it need
    not be round, or even in x or y. Only the magnitude of its transform matters.

    Examples
    --------
    A blur that averages each pixel with its neighbour down and to the right.

    >>> import numpy as np, spinquant_widgets as sq
    >>> class Diagonal(sq.Kernel):
    ...     def relative_power(self, shape):
    ...         return abs(np.fft.rfft2(np.eye(2), shape)) ** 2
    >>> J = sq.coupling(Diagonal(), (8, 8))
    >>> abs(J[1, [1, -1]]).round(2).tolist()
    [0.5, 0.0]
    """

    @abstractmethod
    def relative_power(self, shape: Shape) -> Floats:
        """Return ``abs(θ(k))**2`` at any scale, on the frequencies of ``numpy.fft.rfft2``.

        Parameters
        ----------
        shape
            (H, W) of the grid.

        Returns
        -------
        ndarray
            Shape (H, W // 2 + 1): real, finite, never negative, and not all zero.
        """

    def power(self, shape: Shape) -> Floats:
        """Return the weight that the loss gives each frequency of ``numpy.fft.rfft2``.

        Its mean over all H × W frequencies is J(0) = 1.

        Parameters
        ----------
        shape
            (H, W) of the grid, of up to 1,073,741,824 points.

        Returns
        -------
        ndarray
            Shape (H, W // 2 + 1).
        """
        shape = as_shape(shape)
        fix = "Use a smaller picture or, with open edges, a narrower kernel."
        at_most(shape[0] * shape[1], MAX_GRID, "The number of points in the kernel's grid", fix)
        weights = _checked_power(self, shape)
        total = (weights.sum(axis=0) * multiplicity(shape[1])).sum()
        weights = weights * (shape[0] * shape[1] / total)
        # These columns hold both k and −k, which a real blur cannot tell apart.
        twice = multiplicity(shape[1]) == 1
        weights[1:, twice] = (weights[1:, twice] + weights[:0:-1, twice]) / 2
        return weights

    def padded(self, shape: Shape) -> Shape:
        """Return a periodic grid so large that a picture's opposite edges do not meet on it.

        Parameters
        ----------
        shape
            (H, W) of the picture.

        Returns
        -------
        tuple of int
            The grid's height and width; by default twice the picture's.
        """
        return 2 * shape[0], 2 * shape[1]


@dataclass(frozen=True)
class PowerLaw(Kernel):
    """The paper's kernel, of amplitude ‖k‖^−α: the loss weighs the error's spectrum by ‖k‖^−2α.

    Parameters
    ----------
    alpha
        0 gives the plain mean squared error. Larger values look from further away.
    keep_mean
        The law has no value at k = 0, which takes the weight of the lowest non-zero frequency,
        1/max(H, W). With ``False`` it takes weight 0, and a constant error costs nothing.

    Attributes
    ----------
    alpha, keep_mean
        As given. They cannot be changed.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Section II.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.PowerLaw(1).power((1, 4)).round(2).tolist()
    [[1.23, 1.23, 0.31]]
    """

    alpha: float
    _: KW_ONLY
    keep_mean: bool = True

    def __post_init__(self) -> None:
        object.__setattr__(self, "alpha", non_negative(self.alpha, "alpha"))

    def relative_power(self, shape: Shape) -> Floats:
        # In units of the lowest frequency, so that no weight exceeds 1 however large α is.
        rows, columns = fft.fftfreq(shape[0]) * max(shape), fft.rfftfreq(shape[1]) * max(shape)
        squared = rows[:, None] ** 2 + columns**2
        squared[0, 0] = 1
        weights = squared**-self.alpha
        if not self.keep_mean and weights.size > 1:
            weights[0, 0] = 0
        return weights


@dataclass(frozen=True)
class Gaussian(Kernel):
    """A Gaussian blur, θ(r) ∝ exp(−‖r‖² / 2σ²), sampled on the pixel grid.

    Parameters
    ----------
    sigma
        The width in pixels. 0 gives the plain mean squared error.

    Attributes
    ----------
    sigma
        As given. It cannot be changed.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.coupling(sq.Gaussian(1), (16, 16))[0, :3].round(2).tolist()
    [1.0, 0.78, 0.37]
    """

    sigma: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "sigma", non_negative(self.sigma, "sigma"))

    def relative_power(self, shape: Shape) -> Floats:
        rows, columns = (self._power_along(length) for length in shape)
        return np.outer(rows, columns[: shape[1] // 2 + 1])

    def padded(self, shape: Shape) -> Shape:
        margin = math.ceil(12 * min(self.sigma, max(shape)))  # J(12σ) = e⁻³⁶
        return fft.next_fast_len(shape[0] + margin), fft.next_fast_len(shape[1] + margin, True)

    def _power_along(self, length: int) -> Floats:
        # Below 0.01 the samples are a single spike; above twice the length they are flat.
        sigma = min(max(self.sigma, 0.01), 2 * length)
        reach = math.ceil(9 * sigma)
        offsets = np.arange(-reach, reach + 1)
        wrapped = np.bincount(offsets % length, np.exp(-0.5 * (offsets / sigma) ** 2), length)
        return fft.fft(wrapped).real ** 2


@dataclass(frozen=True)
class Eye(Kernel):
    """A Gaussian blur with a wide, weak tail, so that even the faintest tones are drawn.

    A kernel draws no dot within 1/(2ΣJ) of black or white, which for ``Gaussian(1)`` is 10 steps of
    255. This one's coupling adds 0.3 of that of ``Gaussian(2.5)`` and 0.2 of that of
    ``Gaussian(8)``, before it is scaled. The widest brings the limit to about one step, and the
    middle one spaces sparse dots evenly. The weights were chosen by trial: this is no model fitted
    to human vision.

    Parameters
    ----------
    sigma
        The width of the core, in pixels. The tail does not change with it.

    Attributes
    ----------
    sigma
        As given. It cannot be changed.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.coupling(sq.Eye(), (128, 128))[0, [0, 1, 4, 16]].round(2).tolist()
    [1.0, 0.84, 0.24, 0.05]
    """

    sigma: float = 1.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "sigma", non_negative(self.sigma, "sigma"))

    def relative_power(self, shape: Shape) -> Floats:
        power = Gaussian(self.sigma).power(shape)
        for sigma, weight in _TAIL.items():
            power += weight * Gaussian(sigma).power(shape)
        return power

    def padded(self, shape: Shape) -> Shape:
        return Gaussian(max(self.sigma, *_TAIL)).padded(shape)


def _checked_power(kernel: Kernel, shape: Shape) -> Floats:
    """A kernel's ``relative_power``, refused unless a real blur could have it."""
    weights, wanted = np.asarray(kernel.relative_power(shape)), (shape[0], shape[1] // 2 + 1)
    name = f"{type(kernel).__name__}.relative_power({shape})"
    if weights.dtype.kind not in "buif":
        raise ValueError(
            f"{name} must give real numbers, not {weights.dtype}. Return abs(transform) ** 2."
        )
    if weights.shape != wanted:
        raise ValueError(
            f"{name} has shape {weights.shape}; it must be {wanted}, that of numpy.fft.rfft2. "
            "Use fftfreq(H) down the rows and rfftfreq(W) along them."
        )
    weights = weights.astype(np.float64, copy=False)
    low, high = weights.min(), weights.max()
    if not (np.isfinite(low) and np.isfinite(high)):
        raise ValueError(
            f"{name} contains NaN or infinity. Give every frequency a finite weight, k = 0 too."
        )
    if low < -ROUNDING * high:
        raise ValueError(f"{name} goes negative, down to {low:g}. Return abs(transform) ** 2.")
    if high == 0:
        raise ValueError(f"{name} is zero everywhere. Give some frequency a weight above zero.")
    if not 1e-100 < high < 1e100:  # or their sum might overflow
        weights = weights / high
    return weights if low >= 0 else np.maximum(weights, 0)


def is_round(kernel: Kernel) -> bool:
    """Whether the kernel is one of ours: known to be even in x and in y, and smooth far out."""
    return type(kernel) in (PowerLaw, Gaussian, Eye)


def usual_boundary(kernel: Kernel | None) -> Boundary:
    """Periodic, as in the paper, except where the kernel is only there to make a good picture."""
    return "open" if kernel is None or isinstance(kernel, Eye) else "periodic"


def multiplicity(width: int) -> Floats:
    """How many columns of the full spectrum each column of ``rfft2`` stands for."""
    columns = np.arange(width // 2 + 1)
    return np.where((columns == 0) | (2 * columns == width), 1.0, 2.0)


def as_shape(shape: Any) -> Shape:
    """Return (H, W) from a picture's shape."""
    if np.shape(shape) not in ((2,), (3,)):
        raise ValueError(f"A shape is (H, W), such as image.shape, not {shape!r}.")
    return whole_number(shape[0], "The height"), whole_number(shape[1], "The width")


def as_new_shape(shape: Any) -> Shape:
    """Return (H, W) for an array that has yet to be made."""
    height, width = as_shape(shape)
    at_most(height * width, MAX_AREA, "The number of pixels, H × W,", "Give a smaller shape.")
    return height, width


def torus(kernel: Kernel, shape: Shape, boundary: Boundary) -> Shape:
    """Return the periodic grid on which the error lives. With open edges it is 0 outside."""
    if not isinstance(kernel, Kernel):
        raise TypeError(f"A kernel is PowerLaw(alpha), Gaussian(sigma) or Eye(), not {kernel!r}.")
    periodic = one_of(boundary, BOUNDARIES, "boundary") == "periodic"
    grid = shape if periodic else as_shape(kernel.padded(shape))
    if grid[0] < shape[0] or grid[1] < shape[1]:
        raise ValueError(
            f"{type(kernel).__name__}.padded({shape}) is {grid}. It must hold the whole picture."
        )
    return grid
