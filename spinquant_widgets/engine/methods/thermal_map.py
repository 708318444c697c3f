"""The thermal map: each pixel's Boltzmann distribution over the palette."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import file_hooks
from ..colour_spaces import Space
from ..palettes import PaletteLike
from ..problem import Problem, pose
from ..result import Quantized
from ..runtime.progress import Progress, Report, reporting
from ..runtime.special import entr
from ..runtime.threads import each
from ..validation import Floats, RngLike, as_temperature, in_unit_range

_BLOCK = 1 << 16
"""Pixel-colour pairs handled at a time: few enough to stay in the processor's cache."""


def thermal(
    image: ArrayLike,
    palette: PaletteLike,
    temperature: float,
    *,
    rng: RngLike = None,
    noise: ArrayLike | None = None,
    space: Space = "srgb",
    opaque: ArrayLike | None = None,
    progress: Progress = False,
) -> Quantized:
    """Draw each pixel's colour from its Boltzmann distribution, p(c) ∝ exp(−‖h − c‖² / T).

    A pixel takes the first colour whose cumulative probability exceeds its noise. So with one
    seed, or one ``noise``, the picture melts smoothly as T rises.

    Parameters
    ----------
    image, palette, opaque
        As for :func:`nearest`.
    temperature
        From 0 (the nearest colour) to ``inf`` (all colours alike).
    rng
        A seed or a generator, from which the noise is drawn as ``rng.random((H, W))``.
    noise
        Instead of ``rng``: one number in [0, 1) for each pixel.
    space
        Where distances are measured: ``"srgb"``, ``"linear"`` light or ``"oklab"``.
    progress
        ``True`` for a bar, or a function that is given the fraction done.

    Returns
    -------
    Quantized
        The picture: its colours in ``image``, and their places in the palette in ``indices``.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Section II.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> result = sq.thermal(np.full((300, 300), 0.35), "bw", 0.3, rng=0)
    >>> round(float(result.image.mean()), 2)  # 1 / (1 + e)
    0.27
    """
    problem = pose(image, palette, space, opaque)
    temperature = as_temperature(temperature)
    pixels, colours = problem.pixels, problem.colours
    uniform = _noise(problem, rng, noise).ravel()

    def draw(block: slice) -> NDArray[Any]:
        if colours.shape == (2, 1) and temperature > 1e-100:
            return _draw_of_two_greys(pixels[block, 0], colours[:, 0], temperature, uniform[block])
        cumulative = _weights(_distances(pixels[block], colours), temperature)
        for k in range(1, len(colours)):
            cumulative[k] += cumulative[k - 1]
        return (cumulative[:-1] <= uniform[block] * cumulative[-1]).sum(axis=0, dtype=np.uint8)

    with reporting(progress, "thermal") as report:
        indices = _by_blocks(problem, draw, report)
    return Quantized(indices.view(np.uint8), problem.palette, opaque=problem.opaque)


def thermal_probabilities(
    image: ArrayLike, palette: PaletteLike, temperature: float, *, space: Space = "srgb"
) -> Floats:
    """Return p(c) = exp(−‖h − c‖² / T) / z for every pixel and colour.

    Parameters
    ----------
    image, palette, temperature, space
        As for :func:`thermal`.

    Returns
    -------
    ndarray
        Shape (H, W, K), in the palette's order. Each pixel's sum to 1.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.thermal_probabilities([[0.35]], "bw", 0.3).round(3).tolist()
    [[[0.731, 0.269]]]
    """
    return per_pixel(pose(image, palette, space), temperature, lambda d, t: probabilities(d, t).T)


def thermal_entropy(
    image: ArrayLike, palette: PaletteLike, temperature: float, *, space: Space = "srgb"
) -> Floats:
    """Return each pixel's entropy −Σ p log p in nats. The picture's is their sum.

    Parameters
    ----------
    image, palette, temperature, space
        As for :func:`thermal`.

    Returns
    -------
    ndarray
        Shape (H, W), from 0 to log K.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.thermal_entropy([[0.5, 0.0]], "bw", 0.05).round(3).tolist()
    [[0.693, 0.0]]
    """
    problem = pose(image, palette, space)
    return per_pixel(problem, temperature, lambda d, t: entr(probabilities(d, t)).sum(axis=0))


def partition_function(
    image: ArrayLike, palette: PaletteLike, temperature: float, *, space: Space = "srgb"
) -> Floats:
    """Return each pixel's z = Σ exp(−‖h − c‖² / T). The picture's is their product.

    At a tiny T, z underflows to 0, while :func:`free_energy` stays accurate.

    Parameters
    ----------
    image, palette, temperature, space
        As for :func:`thermal`.

    Returns
    -------
    ndarray
        Shape (H, W), from 0 to K.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.partition_function([[0.0]], "bw", 1).round(3).tolist()  # 1 + 1/e
    [[1.368]]
    """
    problem = pose(image, palette, space)
    return per_pixel(problem, temperature, lambda d, t: _factors(d, t).sum(axis=0))


def free_energy(
    image: ArrayLike, palette: PaletteLike, temperature: float, *, space: Space = "srgb"
) -> Floats:
    """Return each pixel's free energy −T log z.

    Parameters
    ----------
    image, palette, temperature, space
        As for :func:`thermal`.

    Returns
    -------
    ndarray
        Shape (H, W), in units of squared distance.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.free_energy([[0.3]], "bw", 1e-9).round(3).tolist()  # the least squared error
    [[0.09]]
    """

    def free(distances: Floats, t: float) -> Floats:
        if len(distances) == 1:
            return distances[0]
        return distances.min(axis=0) - t * np.log(_weights(distances, t).sum(axis=0))

    return per_pixel(pose(image, palette, space), temperature, free)


def per_pixel(
    problem: Problem, temperature: float, formula: Callable[[Floats, float], Floats]
) -> Floats:
    """Evaluate a formula of the (K, n) squared distances and T over the whole picture."""
    t = as_temperature(temperature)
    pixels = problem.pixels
    return _by_blocks(problem, lambda block: formula(_distances(pixels[block], problem.colours), t))


def probabilities(distances: Floats, temperature: float) -> Floats:
    """The Boltzmann probabilities of (K, n) squared distances."""
    weights = _weights(distances, temperature)
    weights /= weights.sum(axis=0)
    return weights


def _by_blocks(
    problem: Problem, work: Callable[[slice], NDArray[Any]], report: Report | None = None
) -> NDArray[Any]:
    count, step = len(problem.pixels), _BLOCK // len(problem.colours)
    first = work(slice(0, step))
    out = np.empty((count, *first.shape[1:]), first.dtype)
    out[:step] = first

    def fill(start: int) -> None:
        out[start : start + step] = work(slice(start, start + step))

    starts = range(step, count, step)
    each(fill, starts, report, threaded=len(starts) > 24)
    return out.reshape(*problem.shape, *first.shape[1:])


def _distances(pixels: Floats, colours: Floats) -> Floats:
    channels = np.ascontiguousarray(pixels.T)
    total = np.square(channels[0] - colours[:, :1])
    for c in range(1, len(channels)):
        total += np.square(channels[c] - colours[:, c : c + 1])
    return total


def _factors(energies: Floats, temperature: float) -> Floats:
    if temperature == 0:
        return (energies == 0).astype(np.float64)
    with np.errstate(over="ignore", under="ignore"):
        return np.exp(energies / -temperature)


def _weights(distances: Floats, temperature: float) -> Floats:
    """Boltzmann factors relative to the closest colour's, so that no T overflows."""
    if temperature == 0:  # ties go to the first colour, as in `nearest`
        return (np.arange(len(distances))[:, None] == distances.argmin(axis=0)).astype(np.float64)
    return _factors(distances - distances.min(axis=0), temperature)


def _draw_of_two_greys(
    levels: Floats, greys: Floats, temperature: float, uniform: Floats
) -> NDArray[np.bool_]:
    """The same draw with one exponential a pixel: the first grey has p = 1 / (1 + odds).

    NumPy's double-precision ``exp`` is fast only with AVX-512, so it settles just the close calls.
    """
    power = levels - greys.mean()
    power *= 2 * (greys[1] - greys[0]) / temperature
    with np.errstate(over="ignore", under="ignore"):
        margin, single = power.astype(np.float32), uniform.astype(np.float32)
        np.exp(margin.clip(-80, 80, out=margin), out=margin)
        margin += 1
        margin *= single
        margin -= 1
    second = margin >= 0
    close = np.flatnonzero((np.abs(margin, out=margin) < 1e-4) | (single < 1e-30))
    second[close] = (np.exp(power[close].clip(-700, 700)) + 1) * uniform[close] >= 1
    return second


def _noise(problem: Problem, rng: RngLike, noise: ArrayLike | None) -> Floats:
    if noise is None:
        return np.random.default_rng(rng).random(problem.shape)
    if rng is not None:
        raise ValueError("Give rng or noise, not both: the noise replaces the random numbers.")
    values = np.asarray(file_hooks.loaded(noise), dtype=np.float64)
    if values.shape != problem.shape:
        raise ValueError(
            f"The noise has shape {values.shape}. It needs one number a pixel: {problem.shape}."
        )
    return np.clip(in_unit_range(values, "noise"), 1e-300, 1 - 1e-15)
