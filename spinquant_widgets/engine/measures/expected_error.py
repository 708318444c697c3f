"""The thermal map's mean convolved error in closed form, and the temperature that minimises it."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import NamedTuple, overload

import numpy as np
from numpy.polynomial import Chebyshev
from numpy.typing import ArrayLike

from ..argument_limits import MAX_ITEMS, at_most, check_memory, listed
from ..colour_spaces import Space
from ..distances import squared_distances
from ..fourier import error_power
from ..kernels import Boundary, Kernel, PowerLaw, is_round, torus
from ..methods.thermal_map import per_pixel, probabilities
from ..palettes import PaletteLike
from ..problem import Problem, pose
from ..runtime.progress import Progress, Report, part, reporting
from ..validation import Floats

_STEP = np.log(3)
"""Spacing in log T of the first search for T*."""
_NODES = -np.cos(np.linspace(0, np.pi, 7)) / 2 + 0.5
"""Chebyshev points of one such step, through which the loss is interpolated."""


class ErrorTerms(NamedTuple):
    """The two parts of the expected loss per pixel; see :func:`error_terms`.

    Attributes
    ----------
    bias : ndarray
        ‖θ ⊛ (⟨ĥ⟩ − h)‖² / N: what is wrong with the average picture.
    variance : ndarray
        The mean variance of a pixel: the grain. No kernel changes it, since ‖θ‖² = 1.
    """

    bias: Floats
    variance: Floats


def error_terms(
    image: ArrayLike,
    palette: PaletteLike,
    temperature: ArrayLike,
    kernel: Kernel,
    *,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
) -> ErrorTerms:
    """Split :func:`expected_error` into bias and variance.

    Parameters
    ----------
    image, palette, temperature, kernel, space, boundary
        As for :func:`expected_error`, with up to 10,000,000 temperatures.

    Returns
    -------
    ErrorTerms
        ``bias`` and ``variance``, each in the shape of ``temperature``.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Appendix A.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> bias, variance = sq.error_terms([[0.25]], "bw", [0, float("inf")], sq.PowerLaw(0))
    >>> bias.tolist(), variance.tolist()
    ([0.0625, 0.0625], [0.0, 0.25])
    """
    terms = _terms_of(pose(image, palette, space), [kernel], boundary)
    if isinstance(temperature, Sequence) and not isinstance(temperature, str):
        temperature = listed(temperature, "temperatures")
    temperatures = np.asarray(temperature)
    at_most(temperatures.size, MAX_ITEMS, "The number of temperatures", "Give fewer.")
    bias, variance = np.empty((2, temperatures.size))
    for i, t in enumerate(temperatures.flat):
        (bias[i],), variance[i] = terms(t)
    return ErrorTerms(
        bias.reshape(temperatures.shape)[()], variance.reshape(temperatures.shape)[()]
    )


@overload
def expected_error(
    image: ArrayLike,
    palette: PaletteLike,
    temperature: float,
    kernel: Kernel,
    *,
    space: Space = ...,
    boundary: Boundary = ...,
) -> float: ...
@overload
def expected_error(
    image: ArrayLike,
    palette: PaletteLike,
    temperature: Sequence[float] | Floats,
    kernel: Kernel,
    *,
    space: Space = ...,
    boundary: Boundary = ...,
) -> Floats: ...
def expected_error(
    image: ArrayLike,
    palette: PaletteLike,
    temperature: ArrayLike,
    kernel: Kernel,
    *,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
) -> float | Floats:
    """Return the mean :func:`convolved_error` of :func:`thermal` pictures, with no sampling.

    Pixels are independent, so N ⟨L⟩ = ‖θ ⊛ (⟨ĥ⟩ − h)‖² + ‖θ‖² Σ Var ĥ (the paper's Appendix A).

    Parameters
    ----------
    image, palette
        As for :func:`thermal`.
    temperature
        One temperature, or a list of up to 10,000,000 for an array of losses.
    kernel, space, boundary
        As for :func:`convolved_error`.

    Returns
    -------
    float or ndarray
        The mean loss per pixel: a float for one temperature, else an array in their shape.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Appendix A.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> round(sq.expected_error([[0.25]], "bw", float("inf"), sq.PowerLaw(0)), 4)
    0.3125
    """
    bias, variance = error_terms(
        image, palette, temperature, kernel, space=space, boundary=boundary
    )
    return bias + variance if np.ndim(temperature) else float(bias + variance)


def optimal_temperature(
    image: ArrayLike,
    palette: PaletteLike,
    kernel: Kernel,
    *,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
    progress: Progress = False,
) -> float:
    """Return T*, the temperature of least :func:`expected_error`, to about four figures.

    Parameters
    ----------
    image, palette, kernel, space, boundary
        As for :func:`expected_error`.
    progress
        As for :func:`thermal`.

    Returns
    -------
    float
        T*. It is 0 where no noise helps, and ``inf`` in the rare case that more noise always does.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Sections II and III.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> camera = sq.sample_image("camera")
    >>> round(sq.optimal_temperature(camera, "bw", sq.PowerLaw(0.1)), 2)
    0.17
    """
    with reporting(progress, "T*") as report:
        return float(_minimise(pose(image, palette, space), [kernel], boundary, report)[0])


def complexity_profile(
    image: ArrayLike,
    palette: PaletteLike,
    alphas: Iterable[float],
    *,
    keep_mean: bool = True,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
    progress: Progress = False,
) -> Floats:
    """Return T*(α) for each power law: the paper's measure of complexity across scales.

    The values equal those of :func:`optimal_temperature`, but come much sooner, because every α
    weighs the same error spectra.

    Parameters
    ----------
    alphas
        The exponents: up to 10,000,000. Each needs about two bytes a pixel (eight with open edges),
        and together they may take 16 GB.
    keep_mean
        Passed to :class:`PowerLaw`.
    image, palette, space, boundary, progress
        As for :func:`optimal_temperature`.

    Returns
    -------
    ndarray
        T* for each α, in order.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Section III.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.complexity_profile(sq.sample_image("gravel"), "bw", [0, 0.1, 1]).round(3).tolist()
    [0.0, 0.092, 0.482]
    """
    kernels = [PowerLaw(alpha, keep_mean=keep_mean) for alpha in listed(alphas, "alphas")]
    if not kernels:
        raise ValueError("alphas is empty. Give at least one value of α.")
    with reporting(progress, "T*(α)") as report:
        return _minimise(pose(image, palette, space), kernels, boundary, report)


def _terms_of(
    problem: Problem, kernels: Sequence[Kernel], boundary: Boundary
) -> Callable[[float], tuple[Floats, float]]:
    """Return a function from T to the bias under each kernel and the variance."""
    grid = torus(kernels[0], problem.shape, boundary)
    # For kernels even in y, each row of the spectrum is folded onto its mirror image.
    mirrored = (grid[0] - 1) // 2 if all(map(is_round, kernels)) else 0
    kept = grid[0] - mirrored
    size = 8 * len(kernels) * kept * (grid[1] // 2 + 1)
    check_memory(size, "The kernels' weights", "Give fewer at a time, or use a smaller picture.")
    weights = np.stack([kernel.power(grid)[:kept].flatten() for kernel in kernels])
    colours = problem.colours
    moments_of = np.column_stack([colours, (colours**2).sum(axis=1)])

    def moments(distances: Floats, t: float) -> Floats:
        values = np.einsum("km,kn->mn", moments_of, probabilities(distances, t))
        values[-1] -= np.square(values[:-1]).sum(axis=0)
        return values.T

    def terms(temperature: float) -> tuple[Floats, float]:
        values = per_pixel(problem, temperature, moments)
        values[..., :-1] -= problem.target
        power = error_power(values[..., :-1], grid)
        power[1 : mirrored + 1] += power[: -mirrored - 1 : -1]
        bias = np.einsum("ak,k->a", weights, power[:kept].ravel())
        return bias, max(0.0, float(values[..., -1].mean()))

    return terms


def _minimise(
    problem: Problem, kernels: Sequence[Kernel], boundary: Boundary, report: Report
) -> Floats:
    """Scan log T in coarse steps, then interpolate the two steps beside each kernel's best."""
    terms = _terms_of(problem, kernels, boundary)
    gaps = squared_distances(problem.colours, problem.colours)
    if not gaps.any():
        return np.zeros(len(kernels))
    lowest = np.log(gaps[gaps > 0].min() / 2000)
    steps = int(np.ceil((np.log(100 * gaps.max()) - lowest) / _STEP))

    @cache
    def losses(position: float) -> Floats:
        bias, variance = terms(np.exp(lowest + _STEP * position))
        return bias + variance

    coarse = []
    for position in range(steps + 1):
        coarse.append(losses(position))
        part(report, 0, 0.6)(position / steps)

    best = np.empty(len(kernels))
    for k, centre in enumerate(np.argmin(coarse, axis=0)):
        found = [(losses(-np.inf)[k], -np.inf), (losses(centre)[k], centre)]
        for step in range(max(centre - 1, 0), min(centre + 1, steps)):
            curve = Chebyshev.fit(step + _NODES, [losses(x)[k] for x in step + _NODES], 6)
            turns = curve.deriv().roots()
            turns = turns[np.isreal(turns)].real
            found += [(curve(x), x) for x in turns.tolist() if step <= x <= step + 1]
        if centre == steps:
            found.append((losses(np.inf)[k], np.inf))
        least, position = min(found)
        best[k] = 0 if least >= found[0][0] * (1 - 1e-12) else np.exp(lowest + _STEP * position)
        part(report, 0.6, 1)((k + 1) / len(kernels))
    return best
