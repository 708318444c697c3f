"""Thermal averages over a range of temperatures, with their error bars."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..argument_limits import listed
from ..colour_spaces import Space
from ..kernels import Boundary, Kernel
from ..methods.metropolis_and_annealing import STEP_SECONDS, metropolis
from ..palettes import PaletteLike
from ..result import Solution
from ..runtime.batches import run_all
from ..runtime.progress import Progress
from ..solver.starts import Start
from ..validation import Floats, RngLike, as_image, as_seed, whole_number
from .observables import autocorrelation_time

_BLOCK = 8
"""The least length of a block, in autocorrelation times."""
_FEWEST_BLOCKS, _MOST_BLOCKS = 4, 64
_STUCK = 1e-9
"""A series that varies by less than this fraction of its size shows only rounding."""


class _Averages(NamedTuple):
    temperature: Floats
    energy: Floats
    specific_heat: Floats


class HeatCurve(_Averages):
    """Averages per pixel at each temperature; see :func:`heat_curve`.

    It unpacks as three values: ``temperature, energy, specific_heat``. The rest go by name,
    and the tuple's ``_asdict`` and ``_replace`` leave them out.

    Attributes
    ----------
    temperature : ndarray
        The temperatures, as given.
    energy : ndarray
        ⟨E⟩ / N, the mean convolved error.
    specific_heat : ndarray
        Var(E) / (N T²).
    order : ndarray
        The mean of ``abs(M)``, where M is the :func:`staggered_magnetisation`.
    binder : ndarray
        The Binder cumulant 1 − ⟨M⁴⟩ / (3 ⟨M²⟩²); NaN if M was always 0.
    energy_error, specific_heat_error, order_error, binder_error : ndarray
        One standard error of each; NaN where the run was too short to tell.
    tau : ndarray
        The :func:`autocorrelation_time` of the energy, in sweeps; NaN if the energy never changed.
        Where ``energy_error`` is NaN, the true time may be far longer.
    """

    energy_error: Floats
    specific_heat_error: Floats
    order: Floats
    order_error: Floats
    binder: Floats
    binder_error: Floats
    tau: Floats


def heat_curve(
    image: ArrayLike,
    palette: PaletteLike,
    kernel: Kernel,
    temperatures: Iterable[float],
    *,
    sweeps: int = 400,
    rng: RngLike = None,
    start: Start = None,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
    executor: Executor | None = None,
    progress: Progress = False,
) -> HeatCurve:
    """Measure the energy, specific heat and order at each temperature with :func:`metropolis`.

    The first quarter of each run is discarded. The error bars come from a jackknife over blocks
    at least 8 autocorrelation times long (of the energy or the order, whichever is slower), widened
    as Student's t requires if the blocks are few. A bar is NaN if the run was stuck, or if what
    is kept holds fewer than four such blocks: ask for more sweeps.

    No bar can tell of states that its run never reached. Near and below an ordering transition, a
    run of less than a few hundred ``tau`` may miss the rare large fluctuations, and its bars are
    then too small, most of all the Binder cumulant's. A cold run may also freeze into domains.
    Start from the ordered picture, and compare with a longer run.

    All the temperatures share one seed, so close ones err in the same direction, and the curve
    is smoother than its bars. For independent points, as a fit needs, make one call for each
    temperature, with different seeds.

    Parameters
    ----------
    temperatures
        All above zero; up to 10,000,000 of them.
    sweeps
        At each temperature: from 4 to 100,000,000.
    start
        As for :func:`metropolis`. Every temperature starts afresh from it.
    image, palette, kernel, rng, space, boundary
        As for :func:`metropolis`.
    executor, progress
        As for :func:`batch`.

    Returns
    -------
    HeatCurve
        The averages and their errors, one entry for each temperature.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> curve = sq.heat_curve(np.full((16, 16), 0.35), "bw", sq.PowerLaw(0), [0.3], rng=0)
    >>> curve.energy.round(2).tolist(), bool(curve.energy_error[0] < 0.001)
    ([0.2], True)
    """
    values = np.array(listed(temperatures, "temperatures"), dtype=np.float64)
    if not values.size or not (values > 0).all():
        raise ValueError("A specific heat needs one or more temperatures, all above zero.")
    whole_number(sweeps, "sweeps", least=4)
    image = as_image(image)
    steps = len(values) * sweeps * image.shape[0] * image.shape[1]
    sample = partial(metropolis, image, palette, kernel, sweeps=sweeps, rng=as_seed(rng))
    sample = partial(sample, start=start, space=space, boundary=boundary)
    jobs = [partial(_measure, sample, t) for t in values]
    rows = run_all(jobs, executor, progress, "temperatures", STEP_SECONDS * steps)
    columns = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    curve = HeatCurve(values, columns.pop("energy"), columns.pop("specific_heat"))
    vars(curve).update(columns)
    return curve


def _measure(sample: Callable[[float], Solution], temperature: float) -> dict[str, float]:
    """Run at one temperature, and keep only the averages."""
    run = sample(temperature)
    assert run.staggered is not None
    kept = slice((len(run.history) - 1) // 4 + 1, None)
    loss, order = run.history[kept], np.abs(run.staggered[kept])
    spread, scale = loss - loss.mean(), run.indices.size / temperature**2
    tau = _time(loss)
    # A slow mode may show plainly in one series, and only as a faint tail in the other.
    slowest = np.fmax(tau, _time(order))
    thermal, magnetic = (np.nan if _stuck(series) else slowest for series in (loss, order))
    with np.errstate(invalid="ignore", divide="ignore"):
        return {
            "energy": loss.mean(),
            "energy_error": _error(lambda e: e, [spread], thermal),
            "specific_heat": scale * loss.var(),
            "specific_heat_error": scale * _error(_variance, [spread, spread**2], thermal),
            "order": order.mean(),
            "order_error": _error(lambda m: m, [order], magnetic),
            "binder": float(_binder(np.mean(order**2), np.mean(order**4))),
            "binder_error": _error(_binder, [order**2, order**4], magnetic),
            "tau": tau,
        }


def _variance(first: Floats, second: Floats) -> Floats:
    return second - first**2


def _binder(second: ArrayLike, fourth: ArrayLike) -> Floats:
    return np.asarray(1 - np.divide(fourth, 3 * np.square(second)))


def _stuck(series: Floats) -> bool:
    return bool(np.ptp(series) <= _STUCK * np.abs(series).max())


def _time(series: Floats) -> float:
    return np.nan if _stuck(series) else autocorrelation_time(series)


def _error(estimate: Callable[..., Floats], series: list[Floats], tau: float) -> float:
    """The standard error of a function of the series' means, leaving out one block at a time."""
    length = len(series[0])
    if np.isnan(tau):
        return np.nan
    count = min(int(length / (_BLOCK * max(tau, 1))), _MOST_BLOCKS)
    if count < _FEWEST_BLOCKS:
        return np.nan
    edges = np.arange(count + 1) * length // count
    others = length - np.diff(edges)
    means = [(values.sum() - np.add.reduceat(values, edges[:-1])) / others for values in series]
    # Few blocks give an uncertain bar, so widen it to the spread of Student's t.
    widening = (count - 1) / (count - 3)
    return float(np.sqrt(widening * (count - 1) * estimate(*means).var()))
