"""The paper's Monte Carlo: single changes, kept only if the loss falls."""

import itertools

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..colour_spaces import Space
from ..kernels import Boundary, Kernel
from ..palettes import PaletteLike
from ..problem import pose
from ..result import Solution
from ..runtime.progress import Progress, Report, reporting
from ..solver import moves
from ..solver.lattice import Lattice
from ..solver.starts import Start
from ..validation import RngLike
from .opaque_patches import island_by_island

_FIRST_SWEEPS = 3
"""Sweeps of every pixel before the first exact refresh of the field."""
_SWEEPS = 10
"""Sweeps between later refreshes. These skip the pixels that two neighbours could not tip."""
_EXACT_CHANGES = 256
"""Changes after a refresh that are priced exactly, so that the last few need no round each."""
_SHUFFLED_UP_TO = 128 * 128
_HANDS = 16


@island_by_island
def monte_carlo(
    image: ArrayLike,
    palette: PaletteLike,
    kernel: Kernel,
    *,
    rng: RngLike = None,
    start: Start = None,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
    opaque: ArrayLike | None = None,
    keep_frames: bool = False,
    progress: Progress = False,
) -> Solution:
    """Minimise the convolved error as the paper does (its Section IV).

    From the nearest-colour picture, visit pixels in random order, and give each the colour that
    lowers the loss most, if any does. The result is a true local minimum: no change of a single
    pixel lowers the exact loss. :func:`optimize` finds much deeper minima.

    Above 128 × 128 pixels, the order is random only in part: each pixel is dealt at random to one
    of 16 passes, and a pass runs down the picture. That is faster, and ends at the same loss.

    Parameters
    ----------
    image, palette
        As for :func:`nearest`.
    kernel, space, boundary
        The loss, as for :func:`convolved_error`.
    rng
        A seed or a generator, for the order of visits.
    start
        A result, a Pillow image in the palette's colours, or (H, W) palette indices, to start from
        instead. A result on another palette is matched by colour: each of its colours becomes the
        nearest, or, if the palettes are equally long, they are paired off with the least movement.
        To keep its indices whatever they point to, pass ``result.indices``.
    opaque
        As for :func:`nearest`. Each connected patch is solved by itself, with open edges, so no
        error crosses a clear gap. Beyond the largest 64, the remaining specks share one run.
    keep_frames
        Keep the picture at every entry of the history, in ``frames``.
    progress
        ``True`` for a bar, or a function that is given the fraction done.

    Returns
    -------
    Solution
        The local minimum, with the loss at the start and after each round of sweeps.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Section IV.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> camera = sq.sample_image("camera", max_size=64)
    >>> result = sq.monte_carlo(camera, "bw", sq.PowerLaw(0.5), rng=0)
    >>> result.converged, bool(result.loss < result.history[0] / 2)
    (True, True)
    """
    problem = pose(image, palette, space, opaque)
    lattice = Lattice(problem, kernel, boundary, start, keep_frames=keep_frames)
    with reporting(progress, "Monte Carlo", uncompiled=2e-4 * problem.target.size) as report:
        descend(lattice, np.random.default_rng(rng), report)
    return lattice.solution(converged=True)


def descend(lattice: Lattice, rng: np.random.Generator, report: Report) -> None:
    """Make downhill single changes until there is none."""
    spins = lattice.spins
    sites = np.empty((spins.indices.size, 2), np.int32)
    changes = np.empty((_EXACT_CHANGES, 4), np.int64)

    tipping = 4 * lattice.gap * abs(lattice.nearest_coupling) + spins.tolerance
    doubt = tipping / 400 + spins.tolerance  # a wrong guess only costs another round
    rounds = itertools.chain([(np.inf, _FIRST_SWEEPS)], itertools.repeat((tipping, _SWEEPS)))

    def downhill(budget: int) -> int:
        margin, sweeps = next(rounds)
        ledger = moves.Ledger(tuple(lattice.exact), lattice.coupling, changes, doubt)
        listed = sites[: moves.shortlist(spins, ledger.exact, margin, sites)]
        return moves.descend(spins, ledger, _in_random_order(listed, rng), sweeps, budget)

    lattice.settle(downhill, len(sites), report)


def _in_random_order(sites: NDArray[np.int32], rng: np.random.Generator) -> NDArray[np.int32]:
    """Shuffle the sites. Many are dealt into hands instead, each read in the order of memory."""
    if len(sites) <= _SHUFFLED_UP_TO:
        return sites.take(rng.permutation(len(sites)), axis=0)
    hands = rng.integers(_HANDS, size=len(sites), dtype=np.uint8)
    return sites.take(hands.argsort(kind="stable"), axis=0)
