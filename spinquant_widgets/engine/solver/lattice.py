"""A solver's state: the spins, their local field, and the record of the run."""

import itertools
from array import array
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ..fourier import filtered, inner
from ..kernels import Boundary, Kernel, is_round, torus
from ..problem import Problem
from ..result import Solution
from ..runtime.threads import each
from ..runtime.transforms import fft
from ..validation import Floats, Indices
from . import moves
from .starts import Start, starting_indices
from .stencils import LANES, split_coupling

THREADED_FROM = 100_000
"""Pixels from which a sweep gains by using several cores."""


class Lattice:
    """Sweeps keep the field nearly right as they go; ``refresh`` makes it exact again by FFT.

    Moves are judged against ``problem.target``. If that only stands in for an ``original``, the
    history is of the loss against the original. Given the ``spin`` of each colour, the record
    includes the magnetisations.
    """

    def __init__(
        self,
        problem: Problem,
        kernel: Kernel,
        boundary: Boundary,
        start: Start,
        *,
        pinned: NDArray[np.bool_] | None = None,
        keep_frames: bool = False,
        original: Floats | None = None,
        spin: Floats | None = None,
    ) -> None:
        self.problem, self.spin, self.keep_frames = problem, spin, keep_frames
        indices = starting_indices(problem, start)
        pinned = np.zeros(problem.shape, np.bool_) if pinned is None else pinned
        if problem.opaque is not None:
            indices[~problem.opaque] = 0
            pinned = pinned | ~problem.opaque
        grid = torus(kernel, problem.shape, boundary)
        self._power = kernel.power(grid)
        self.coupling = fft.irfft2(self._power, grid)
        stencils = split_coupling(self.coupling, problem.shape, smooth=is_round(kernel))
        channels = problem.colours.shape[1]
        self.gap = typical_gap(problem)
        self.nearest_coupling = float(stencils.neighbours[[0, 1], [1, 0]].min())
        self.spins = moves.Spins(
            indices=indices,
            pinned=pinned,
            colours=np.array(problem.colours, order="C"),
            channels=tuple(range(channels)),
            fields=np.zeros((channels, stencils.nodes), np.float32),
            tables=stencils.tables,
            levels=stencils.levels,
            neighbours=stencils.neighbours,
            grid=(int(grid[0]), int(grid[1])),
            periodic=boundary == "periodic",
            tolerance=2e-6 * self.gap,
        )
        self.exact: list[Floats] = []
        """Each channel of the field in double precision, as of the last refresh."""
        self.bands = self._split_rows()
        self.loss = np.inf
        """The loss against the target, as of the last record."""
        self._shifts = [] if original is None else self._shifts_from(original)
        # Packed, so that a long run needs no more memory than its result does.
        self._history, self._changes = array("d"), array("q")
        self._magnetisation, self._staggered = array("d"), array("d")
        self._frames = bytearray()
        self.record(self.refresh(), 0)

    def refresh(self) -> float:
        """Recompute the field exactly, and return the loss."""
        spins, (height, width) = self.spins, self.problem.shape
        fine = height * (width + LANES)
        spins.fields[:, fine:] = 0
        total = 0.0
        self.exact.clear()
        for c, field in enumerate(spins.fields):
            error = np.empty((height, width))
            moves.subtract(spins.indices, spins.colours, self.problem.target, c, error)
            exact = np.ascontiguousarray(filtered(error, self._power, spins.grid))
            field[:fine].reshape(height, -1)[:, :width] = exact
            self.exact.append(exact)
            total += inner(error, exact)
        return max(total, 0.0) / (height * width)

    def record(self, loss: float, made: int) -> None:
        """Add the present state to the history, straight after the refresh that gave its loss."""
        self.loss = loss
        for c, shift, constant in self._shifts:
            loss += (2 * inner(shift, self.exact[c]) + constant) / shift.size
        self._history.append(max(loss, 0.0))
        self._changes.append(made)
        if self.spin is not None:
            total, staggered = moves.spin_sums(self.spins.indices, self.spin)
            self._magnetisation.append(total / self.spins.indices.size)
            self._staggered.append(staggered / self.spins.indices.size)
        if self.keep_frames:
            self._frames.extend(self.spins.indices.tobytes())

    def extend(self, sums: Floats, frames: Indices) -> None:
        """Add many sweeps to the history, given each one's row of ``moves.walk``'s totals."""
        size = self.spins.indices.size
        self._history.frombytes((np.maximum(sums[:, 0], 0) / size).tobytes())
        self._changes.frombytes(sums[:, 1].astype(np.int64).tobytes())
        self._magnetisation.frombytes((sums[:, 2] / size).tobytes())
        self._staggered.frombytes((sums[:, 3] / size).tobytes())
        self._frames.extend(frames.tobytes())

    def sweep(self, work: Callable[[int, int], int]) -> int:
        """Call ``work(top, bottom)`` on every band of rows: the even ones at once, then the odd."""
        threaded = self.spins.indices.size >= THREADED_FROM
        return sum(
            sum(each(lambda band: work(*band), self.bands[parity::2], threaded=threaded))
            for parity in (0, 1)
        )

    def heat(self, temperature: float, rng: np.random.Generator, *, swaps: bool = False) -> int:
        """One Metropolis sweep. Returns the number of moves accepted."""
        streams = rng.integers(2**64, size=len(self.bands), dtype=np.uint64)
        stream = {top: state for (top, _), state in zip(self.bands, streams, strict=True)}
        temperature = np.float64(temperature)  # Python's own 0.0 would refuse to divide
        return self.sweep(
            lambda top, bottom: moves.heat(self.spins, top, bottom, temperature, swaps, stream[top])
        )

    def settle(
        self, downhill: Callable[[int], int], budget: int, report: Callable[[float], object]
    ) -> None:
        """Repeat ``downhill(budget)`` until, from an exact field, it finds no move.

        The field drifts between refreshes, so a round is kept only if the exact loss fell.
        Otherwise it is undone and the budget cut; a round of one move is always priced exactly.
        """
        indices, most, done = self.spins.indices, 1, 0.0
        for rounds in itertools.count(1):
            before = indices.copy()
            made = downhill(budget)
            if made == 0:
                return
            loss = self.refresh()
            if loss < self.loss or (made == 1 and loss <= self.loss * (1 + 1e-12)):
                self.record(loss, made)
            else:
                indices[:] = before
                self.refresh()
                if budget == 1:  # what is left to gain is below rounding
                    return
                budget = max(1, min(budget, made) // 4)
            most = max(most, made)
            # Rounds shrink roughly geometrically, so the logarithm makes a steady clock.
            done = max(done, 1 - np.log1p(made) / np.log1p(most), 1 - 0.98**rounds)
            report(min(float(done), 0.99))

    def solution(self, *, converged: bool) -> Solution:
        """The present picture, with the record so far. If frames are kept, this ends the run."""
        frames = np.frombuffer(self._frames, np.uint8) if self.keep_frames else None
        return Solution(
            self.spins.indices.copy(),
            self.problem.palette,
            history=np.array(self._history),
            changes=np.cumsum(self._changes),
            converged=converged,
            frames=None if frames is None else frames.reshape(-1, *self.problem.shape),
            magnetisation=None if self.spin is None else np.array(self._magnetisation),
            staggered=None if self.spin is None else np.array(self._staggered),
        )

    def _shifts_from(self, original: Floats) -> list[tuple[int, Floats, float]]:
        """Each channel in which the target is the original plus some d, with d and ⟨d, J d⟩.

        For an error e against the target, ⟨e + d, J (e + d)⟩ = ⟨e, J e⟩ + 2 ⟨d, J e⟩ + ⟨d, J d⟩,
        and J e is the field. So the original's loss needs no further transform.
        """
        shifts = (self.problem.target[..., c] - original[..., c] for c in self.spins.channels)
        return [
            (c, shift, inner(shift, filtered(shift, self._power, self.spins.grid)))
            for c, shift in enumerate(shifts)
            if shift.any()
        ]

    def _split_rows(self) -> list[tuple[int, int]]:
        """An even number of bands, so tall that moves in alternate bands never touch one row."""
        height, levels = self.problem.shape[0], self.spins.levels
        tall = max(64, height // 16, int(levels[0]["taps_y"]) + 4)
        count = 1 if len(levels) > 1 else max(1, height // (2 * tall) * 2)
        return list(itertools.pairwise(height * n // count for n in range(count + 1)))


def typical_gap(problem: Problem) -> float:
    """The median squared distance from a colour to its closest other: the unit of energy."""
    distinct = np.array(list(set(map(tuple, problem.colours.tolist()))))
    if len(distinct) == 1:
        return 1.0
    gaps = ((distinct[:, None] - distinct) ** 2).sum(axis=2)
    return float(np.median(np.sort(gaps, axis=1)[:, 1]))
