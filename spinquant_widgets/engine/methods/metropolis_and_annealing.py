"""The coupled lattice at finite temperature: Metropolis sampling and annealing."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..argument_limits import MAX_SWEEPS, at_most, check_memory
from ..colour_spaces import Space, to_grey
from ..kernels import Boundary, Kernel
from ..palettes import PaletteLike
from ..problem import Problem, pose
from ..result import Solution
from ..runtime.progress import Progress, part, reporting
from ..solver.chain import follow
from ..solver.lattice import Lattice
from ..solver.starts import Start
from ..validation import Floats, RngLike, as_temperature, non_negative, whole_number
from .descent import descend
from .opaque_patches import island_by_island

STEP_SECONDS = 4e-6
"""Roughly what a Metropolis step takes in a browser."""


@island_by_island
def metropolis(
    image: ArrayLike,
    palette: PaletteLike,
    kernel: Kernel,
    temperature: float,
    *,
    sweeps: int = 100,
    rng: RngLike = None,
    start: Start = None,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
    opaque: ArrayLike | None = None,
    keep_frames: bool = False,
    progress: Progress = False,
) -> Solution:
    """Sample pictures with probability ∝ exp(−E / T), where E is N times the convolved error.

    A step offers a random pixel another colour at random, and accepts with probability
    min(1, exp(−ΔE / T)). A sweep is N steps. With ``PowerLaw(0)`` the law is that of
    :func:`thermal`.

    ΔE is exact, to within rounding, under a Gaussian of σ up to 8, and under any kernel on a
    periodic lattice of up to 128 pixels a side (for a power law with open edges, 64). Otherwise
    the far field is interpolated within a sweep, and made exact after it. The law is then
    approximate: under a wider Gaussian, the mean energy may be a few per cent out. The far field
    of a kernel of your own is interpolated only if it is as smooth as a power law's.

    Parameters
    ----------
    temperature
        From 0 (only downhill steps) to ``inf``.
    sweeps
        How many, up to 100,000,000. ``history`` holds the loss at the start and after each, exact
        to about nine digits. Discard its early part before averaging.
    keep_frames
        Keep the picture after every sweep, in ``frames``: a byte a pixel, up to 16 GB in all.
    image, palette, kernel, rng, start, space, boundary, opaque, progress
        As for :func:`monte_carlo`.

    Returns
    -------
    Solution
        The last picture of the chain. ``history``, ``magnetisation`` and ``staggered`` have
        ``sweeps + 1`` entries each.

    References
    ----------
    - Metropolis, Rosenbluth, Rosenbluth, Teller and Teller (1953). Equation of state calculations
      by fast computing machines. *Journal of Chemical Physics* 21, 1087.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> run = sq.metropolis(np.full((32, 32), 0.35), "bw", sq.PowerLaw(0), 0.3, rng=0)
    >>> round(float(run.history[20:].mean()), 2)  # the thermal map's mean squared error
    0.2
    """
    steady, problem = as_temperature(temperature), pose(image, palette, space, opaque)
    sweeps = _as_sweeps(sweeps, problem, keep_frames)
    lattice = _magnet(problem, kernel, boundary, start, keep_frames)

    def schedule(n: NDArray[np.int64]) -> Floats:
        return np.full(len(n), steady)

    with reporting(
        progress, "Metropolis", uncompiled=STEP_SECONDS * sweeps * len(problem.pixels)
    ) as report:
        follow(lattice, schedule, sweeps, np.random.default_rng(rng), report)
    return lattice.solution(converged=False)


@island_by_island
def anneal(
    image: ArrayLike,
    palette: PaletteLike,
    kernel: Kernel,
    temperature: float = 0.3,
    *,
    sweeps: int = 100,
    swaps: bool = False,
    rng: RngLike = None,
    start: Start = None,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
    opaque: ArrayLike | None = None,
    keep_frames: bool = False,
    progress: Progress = False,
) -> Solution:
    """Cool :func:`metropolis` linearly towards T = 0, then descend to a true local minimum.

    Sweep n, counted from 0, runs at ``temperature * (1 - n / sweeps)``, and ``history[n + 1]`` is
    the loss after it. Any later entries are the rounds of :func:`monte_carlo`.

    Parameters
    ----------
    temperature
        Where the cooling starts.
    sweeps
        How long it takes: up to 100,000,000.
    swaps
        Make eight proposals in nine an exchange with a neighbour. Under a wide kernel these stay
        possible long after single changes have frozen, so start much colder.
    keep_frames
        As for :func:`metropolis`: up to 16 GB.
    image, palette, kernel, rng, start, space, boundary, opaque, progress
        As for :func:`monte_carlo`.

    Returns
    -------
    Solution
        The local minimum, with the record of the cooling and the descent.

    References
    ----------
    - Kirkpatrick, Gelatt and Vecchi (1983). Optimization by simulated annealing. *Science* 220,
      671.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> camera, kernel = sq.sample_image("camera", max_size=64), sq.Gaussian(1)
    >>> quenched = sq.monte_carlo(camera, "bw", kernel, rng=0)
    >>> sq.anneal(camera, "bw", kernel, rng=0).loss < quenched.loss
    True
    """
    hottest = non_negative(temperature, "The starting temperature")
    problem, generator = pose(image, palette, space, opaque), np.random.default_rng(rng)
    sweeps = _as_sweeps(sweeps, problem, keep_frames)
    lattice = _magnet(problem, kernel, boundary, start, keep_frames)

    def schedule(n: NDArray[np.int64]) -> Floats:
        return hottest * (1 - n / sweeps)

    steps = (sweeps * (5 if swaps else 1) + 20) * len(problem.pixels)
    with reporting(progress, "annealing", uncompiled=STEP_SECONDS * steps) as report:
        follow(lattice, schedule, sweeps, generator, part(report, 0, 0.9), swaps=bool(swaps))
        descend(lattice, generator, part(report, 0.9, 1))
    return lattice.solution(converged=True)


def _as_sweeps(value: int, problem: Problem, keep_frames: bool) -> int:
    sweeps = whole_number(value, "sweeps", least=0)
    at_most(sweeps, MAX_SWEEPS, "sweeps", "Ask for fewer: a few hundred are usually enough.")
    if keep_frames:
        size = (sweeps + 1) * len(problem.pixels)
        check_memory(size, "The frames", "Leave keep_frames out, or ask for fewer sweeps.")
    return sweeps


def _magnet(
    problem: Problem, kernel: Kernel, boundary: Boundary, start: Start, keep_frames: bool
) -> Lattice:
    """A lattice that also records its magnetisations."""
    spin = 2 * to_grey(problem.palette[None])[0] - 1
    return Lattice(problem, kernel, boundary, start, keep_frames=keep_frames, spin=spin)
