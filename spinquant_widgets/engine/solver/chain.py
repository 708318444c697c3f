"""Long Metropolis chains: many sweeps to a compiled call, wherever that pays.

A lattice's own sweep keeps the field in single precision, and so needs an exact refresh to know
each loss. On a small lattice that costs far more than the sweep. Here the field is kept in double
precision instead, and the energy is the running sum of the costs of the moves. Both ways draw the
same proposals from a seed.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..runtime.host import HAS_NUMBA
from ..runtime.progress import Report, checkpoint
from ..validation import Floats
from . import moves
from .lattice import THREADED_FROM, Lattice
from .stencils import LANES

Schedule = Callable[[NDArray[np.int64]], Floats]
"""Gives the temperatures of the sweeps with these numbers."""

_NEGLIGIBLE = 1e-10
"""A coupling below this is left to the next exact refresh."""
_TIE = 1e-9
"""At T = 0, a gain below this many typical gaps is none."""
_WIDEST = 64
"""Vector additions to a move, above which a large lattice's own sweeps are faster."""
_OVERHEAD = 300_000
"""The fixed cost of each of those sweeps, as that many more additions shared among the pixels."""
_BATCH = 1 << 15
"""Proposals drawn at once: few enough to stay in the processor's cache."""
_BATCHES = 64
"""Batches between exact refreshes."""


def follow(
    lattice: Lattice,
    schedule: Schedule,
    sweeps: int,
    rng: np.random.Generator,
    report: Report,
    *,
    swaps: bool = False,
) -> None:
    """Make and record Metropolis sweeps, and leave the lattice freshly refreshed."""
    walker = None if swaps else _walker(lattice)
    if walker is not None:
        _in_batches(lattice, walker, schedule, sweeps, rng, report)
        return
    for n in range(sweeps):
        made = lattice.heat(float(schedule(np.array([n]))[0]), rng, swaps=swaps)
        lattice.record(lattice.refresh(), made)
        report((n + 1) / sweeps)


def _in_batches(
    lattice: Lattice,
    walker: moves.Walker,
    schedule: Schedule,
    sweeps: int,
    rng: np.random.Generator,
    report: Report,
) -> None:
    (height, width), size = walker.indices.shape, walker.indices.size
    batch = max(1, min(sweeps, _BATCH // size))
    y, x, colour = np.empty((3, batch, size), np.uint32)
    drawn = moves.Proposals(y, x, colour, np.empty((batch, size)))
    frames = np.empty((batch if lattice.keep_frames else 0, height, width), np.uint8)
    numbered = [(n, *band) for n, band in enumerate(lattice.bands)]
    bands = np.array(numbered[::2] + numbered[1::2])
    for start in range(0, sweeps, batch * _BATCHES):
        stop = min(start + batch * _BATCHES, sweeps)
        walker.fields[..., :width] = lattice.exact
        temperatures = schedule(np.arange(start, stop))
        streams = rng.integers(2**64, size=(stop - start, len(bands)), dtype=np.uint64)
        # At infinite T every proposal is taken, so staying put must be one of them.
        offers = len(walker.colours) - int(temperatures[0] < np.inf)
        totals = np.array([lattice.loss * size, 0, *moves.spin_sums(walker.indices, walker.spin)])
        for first in range(0, stop - start, batch):
            now = slice(first, first + batch)
            sums = np.empty((len(streams[now]), 4))
            moves.propose(drawn, streams[now], bands, width, offers)
            np.log(drawn.chance[: len(sums)], out=drawn.chance[: len(sums)])
            moves.walk(walker, drawn, temperatures[now], _TIE * lattice.gap, sums, frames)
            running = totals + sums.cumsum(axis=0)
            running[:, 1], totals = sums[:, 1], running[-1].copy()
            lattice.extend(running, frames[: len(sums)])
            checkpoint.get()()
            report((start + first + len(sums)) / sweeps)
        lattice.loss = lattice.refresh()


def _walker(lattice: Lattice) -> moves.Walker | None:
    """The lattice laid out for ``moves.walk``, unless its own sweeps are faster or needed."""
    spins, coupling = lattice.spins, lattice.coupling
    height, width = spins.indices.shape
    if lattice.spin is None or height * width >= THREADED_FROM or spins.pinned.any():
        return None
    large = np.abs(coupling) > _NEGLIGIBLE
    down, across = np.flatnonzero(large.any(axis=1)), np.flatnonzero(large.any(axis=0))
    blocks = -(-width // LANES)
    additions = min(len(down), height) * min((len(across) - 1) / LANES + 1, blocks)
    if additions > _WIDEST + _OVERHEAD / (height * width):
        return None
    # A move adds to whole, aligned blocks of the field. It is the table that is read askew.
    stride = blocks * LANES
    held = down if HAS_NUMBA else np.arange(-height, height) % len(coupling)
    table = coupling[held].take(np.arange(-width, stride), axis=1, mode="wrap")
    y, x = np.arange(height)[:, None], np.arange(width)[:, None]
    rows = (y + down) % coupling.shape[0]
    columns = np.sort((x + across) % coupling.shape[1], axis=1)
    lefts = columns // LANES * LANES
    return moves.Walker(
        indices=spins.indices,
        colours=spins.colours,
        channels=spins.channels,
        spin=lattice.spin,
        fields=_aligned_zeros((len(spins.channels), height, stride)),
        table=np.ascontiguousarray(table),
        rows=_listed(rows < height, rows * stride, np.arange(len(down)) * table.shape[1]),
        blocks=_listed(
            (columns < width) & (np.diff(lefts, prepend=-1) > 0), lefts, width + lefts - x
        ),
    )


def _listed(
    wanted: NDArray[np.bool_], field: NDArray[np.int64], table: NDArray[np.int64]
) -> NDArray[np.uint32]:
    """For each row: the number of wanted entries, then their places in the field and the table."""
    counts = wanted.sum(axis=1)
    row, entry = np.nonzero(wanted)
    place = 2 * wanted.cumsum(axis=1)[row, entry]
    out = np.zeros((len(wanted), 1 + 2 * counts.max()), np.uint32)
    out[:, 0] = counts
    out[row, place - 1] = field[row, entry]
    out[row, place] = np.broadcast_to(table, wanted.shape)[row, entry]
    return out


def _aligned_zeros(shape: tuple[int, int, int]) -> Floats:
    """Zeros whose blocks of LANES each fill one line of the processor's cache."""
    size = shape[0] * shape[1] * shape[2]
    spare = np.zeros(size + LANES)
    first = -(spare.ctypes.data // spare.itemsize) % LANES
    return spare[first : first + size].reshape(shape)
