"""Our best minimiser of the convolved error: error diffusion, then swaps, then annealing."""

from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ..colour_spaces import Space
from ..gamut import reachable
from ..kernels import Boundary, Eye, Kernel, torus, usual_boundary
from ..measures.loss import loss_of
from ..palettes import PaletteLike
from ..problem import Problem, pose
from ..result import Solution
from ..runtime.progress import Progress, Report, part, reporting
from ..solver import moves
from ..solver.closest import matches, nearest_indices
from ..solver.lattice import Lattice
from ..solver.starts import Start, starting_indices
from ..validation import Indices, RngLike, one_of
from .error_diffusion import diffuse, diffusion_matrix
from .opaque_patches import island_by_island

Effort = Literal["quick", "best"]

_SWEEPS = 30
"""Greedy sweeps between exact refreshes of the field."""
_COOLING_SWEEPS = 800


@island_by_island
def optimize(
    image: ArrayLike,
    palette: PaletteLike,
    kernel: Kernel | None = None,
    *,
    effort: Effort = "quick",
    rng: RngLike = None,
    start: Start = None,
    clip: bool = True,
    space: Space = "srgb",
    boundary: Boundary | None = None,
    opaque: ArrayLike | None = None,
    progress: Progress = False,
) -> Solution:
    """Find a picture of very low convolved error.

    Start from Floyd–Steinberg, with ``modulation=0.5``. Then give each pixel in turn its best
    move, a change of colour or a swap with one of its eight neighbours, until none helps. This is
    direct binary search. A pixel that already has a palette colour keeps it, so pure white and
    pure black stay clean.

    Parameters
    ----------
    image, palette
        As for :func:`nearest`.
    kernel, space, boundary
        The loss, as for :func:`convolved_error`. The kernel is ``Eye()`` by default, which keeps
        every tone. With an :class:`Eye` the edges are open by default, so that none leaves a ghost
        on the opposite one; with other kernels they are periodic.
    effort
        ``"best"`` goes on to anneal, which takes dozens of times as long.
    rng
        A seed or a generator for the annealing. The quick search needs no random numbers, and
        gives the same picture for any.
    start
        What to start from instead, as for :func:`monte_carlo`.
    clip
        Aim at the closest colours that the palette can mix, so that one it cannot reach does not
        tint its surroundings. ``history`` and ``loss`` are always measured against the original,
        so where colours were clipped the history may rise a little.
    opaque
        As for :func:`monte_carlo`.
    progress
        ``True`` for a bar, or a function that is given the fraction done.

    Returns
    -------
    Solution
        The picture, with its ``loss`` and the ``history`` of the search.

    References
    ----------
    - Analoui and Allebach (1992). Model-based halftoning using direct binary search. *Proceedings
      of SPIE* 1666, 96. The changes and swaps are theirs.
    - Kirkpatrick, Gelatt and Vecchi (1983). Optimization by simulated annealing. *Science* 220,
      671.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> camera, kernel = sq.sample_image("camera", max_size=64), sq.Gaussian(2)
    >>> classic = sq.convolved_error(camera, sq.error_diffusion(camera, "bw"), kernel)
    >>> sq.optimize(camera, "bw", kernel).loss < classic / 2
    True
    """
    one_of(effort, ("quick", "best"), "effort")
    problem, generator = pose(image, palette, space, opaque), np.random.default_rng(rng)
    kernel = Eye() if kernel is None else kernel
    boundary = usual_boundary(kernel) if boundary is None else boundary
    torus(kernel, problem.shape, boundary)
    aim = replace(problem, target=reachable(problem)) if clip else problem
    closest = nearest_indices(problem)
    pinned = matches(closest, problem.colours, problem.target)
    first = None if start is None else starting_indices(problem, start)

    parts, assemble = _independent_parts(aim)
    runs = []
    seconds = (2e-4 if effort == "quick" else 1e-2) * problem.target.size
    with reporting(progress, "optimising", uncompiled=seconds) as report:
        for n, (piece, index_of) in enumerate(parts):
            stage = part(report, n / len(parts), (n + 1) / len(parts))
            if first is None:
                matrix = diffusion_matrix("floyd-steinberg")
                mixable = piece.target if clip else reachable(piece)
                indices = diffuse(
                    mixable,
                    piece.colours,
                    matrix,
                    part(stage, 0, 0.05),
                    modulation=0.5,
                    opaque=problem.opaque,
                )
            else:
                indices = index_of[first]
            np.copyto(indices, index_of[closest], where=pinned)
            original = None
            if aim.target is not problem.target:
                original = problem.target if len(parts) == 1 else problem.target[..., n : n + 1]
            lattice = Lattice(piece, kernel, boundary, indices, pinned=pinned, original=original)
            runs.append(_search(lattice, effort, generator, part(stage, 0.05, 1)))
            del lattice

    rounds = max(len(run.history) for run in runs)
    history = np.sum([np.pad(r.history, (0, rounds - len(r.history)), "edge") for r in runs], 0)
    changes = np.sum([np.pad(r.changes, (0, rounds - len(r.changes)), "edge") for r in runs], 0)
    indices = assemble[tuple(run.indices for run in runs)]
    loss = loss_of(problem, indices, kernel, boundary)
    return Solution(
        indices, problem.palette, np.append(history, loss), np.append(changes, changes[-1]), True
    )


def _independent_parts(problem: Problem) -> tuple[list[tuple[Problem, Indices]], Indices]:
    """Split into one problem a channel if the palette is a full grid of colours, like ``rgb8``.

    Returns each part with the map from palette indices to its own, and the map back.
    """
    axes = [np.unique(channel, return_inverse=True) for channel in problem.colours.T]
    sizes = [len(levels) for levels, _ in axes]
    own = np.arange(len(problem.colours)).astype(np.uint8)
    if len(axes) == 1 or np.prod(sizes) != len(np.unique(problem.colours, axis=0)):
        return [(problem, own)], own
    back = np.empty(sizes, np.uint8)
    back[tuple(position[::-1] for _, position in axes)] = own[::-1]
    parts = []
    for c, (levels, position) in enumerate(axes):
        target = np.ascontiguousarray(problem.target[..., c : c + 1])
        parts.append((Problem(target, levels[:, None], levels[:, None]), position.astype(np.uint8)))
    return parts, back


def _search(lattice: Lattice, effort: Effort, rng: np.random.Generator, report: Report) -> Solution:
    _polish(lattice, report if effort == "quick" else part(report, 0, 0.05))
    quick, quick_loss = lattice.solution(converged=True), lattice.loss
    if effort == "quick":
        return quick
    # A swap costs about 1 − J(1). This empirical law starts just above where the pattern
    # freezes; by a third of that temperature nothing moves any more.
    hottest = lattice.gap * min(0.35 * max(1 - lattice.nearest_coupling, 0) ** 1.25, 0.12)
    schedule = np.linspace(hottest, hottest / 3, _COOLING_SWEEPS)
    every = 50 if len(lattice.spins.levels) == 1 else 4
    made = 0
    for n, temperature in enumerate(schedule, start=1):
        made += lattice.heat(temperature, rng, swaps=True)
        if n % every == 0:
            lattice.record(lattice.refresh(), made)
            made = 0
        report(0.05 + 0.9 * n / _COOLING_SWEEPS)
    _polish(lattice, part(report, 0.95, 1))
    return quick if quick_loss <= lattice.loss else lattice.solution(converged=True)


def _polish(lattice: Lattice, report: Report) -> None:
    """Make downhill changes and swaps until there is none."""
    spins = lattice.spins
    tiles = tuple(((length - 1) >> moves.TILE) + 1 for length in spins.indices.shape)
    done = 0.0

    def advance(fraction: float) -> None:
        nonlocal done
        done = max(done, fraction)
        report(done)

    def downhill(budget: int) -> int:
        stirred, total = np.zeros(tiles, np.int32), 0
        for sweep in range(1, _SWEEPS + 1):
            made = lattice.sweep(partial(moves.improve, spins, stirred, sweep, budget - total))
            total += made
            advance(0.7 * (1 - 0.8**sweep))
            if made == 0 or total >= budget:
                break
        return total

    lattice.settle(downhill, spins.indices.size, lambda fraction: advance(0.7 + 0.3 * fraction))
