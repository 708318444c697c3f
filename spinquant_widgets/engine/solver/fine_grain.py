"""The joint search for palette and pixels under a loss that is mostly the plain error.

Its coupling is short and weak, so it needs no transform and no swaps, and a round costs nearly the
same for any number of colours.
"""

import numpy as np

from ..colour_spaces import Space, from_space, to_space
from ..problem import Problem
from ..result import Solution
from ..runtime.progress import Report
from ..validation import Floats, Indices, Mask
from .neighbourhood import DEPTH, assign, atlas_of, measure, sweep, widened

_REACH = 9
_OVERSHOOT = 1.9
"""Any multiple of the safe step below 2 still goes downhill."""
_STEPS = 2
"""Moves of the colours in a round."""
_LAST_SWEEPS = 4


def _weights(count: int) -> dict[int, float]:
    """What the errors under Gaussians of these widths count for, if the plain error counts for 1.

    Many colours lie closer together, so their grain is fainter and we can afford more of it.
    """
    return {1: 0.05 if count <= 16 else 0.07, 2: 0.035}


class _Search:
    """The pixels' colours, and the field that prices a change to either."""

    def __init__(self, problem: Problem, shown: Mask) -> None:
        offsets, weights = np.arange(-_REACH, _REACH + 1), _weights(len(problem.colours))
        lines = [np.sqrt(w) * np.exp(-((offsets / (2 * s)) ** 2)) for s, w in weights.items()]
        taps = np.array([offsets == 0, *lines]) / np.sqrt(1 + sum(weights.values()))
        self.taps = np.where(taps < 1e-3, 0, taps).astype(np.float32)
        self.stencil = np.repeat(self.taps.T @ self.taps, DEPTH, axis=1)
        self.target, self.shown = widened(problem.target), shown
        self.colours = problem.colours
        self.indices: Indices = np.zeros(problem.shape, np.uint8)
        height, width = (length + 2 * _REACH for length in problem.shape)
        self.field = np.zeros((height, width * DEPTH), np.float32)
        self.made = 0
        assign(atlas_of(self.colours), self.target.reshape(-1, DEPTH), self.indices.ravel(), True)

    def measure(self) -> tuple[float, Floats]:
        """Refresh the field. Returns the loss, and a safe step downhill for each colour.

        The loss is quadratic in the colours, and no coupling is negative. So its curvature is at
        most ΣJ for each pixel of a colour, and no system of equations need be solved.
        """
        scratch = np.empty(self.field.shape[1], np.float32)
        ring = np.zeros(self.taps.shape[1] * len(scratch), np.float32)
        pulls = np.zeros((len(self.colours), DEPTH))
        state = self.target, self.indices, self.shown, self.taps, ring, scratch, self.field
        total = measure(atlas_of(self.colours), *state, pulls)
        curvature = np.maximum(pulls[:, -1:], 1) * float(self.stencil.sum()) / DEPTH
        return total / self.shown.sum(), -pulls[:, : self.colours.shape[1]] / curvature

    def sweep(self) -> int:
        """Improve every pixel once, and count the changes."""
        scratch = np.empty(self.stencil.shape[1], np.float32)
        atlas = atlas_of(self.colours)
        made = sweep(atlas, self.indices, self.shown, self.stencil, self.field, scratch)
        self.made += made
        return made


def search(problem: Problem, shown: Mask, rounds: int, space: Space, report: Report) -> Solution:
    """Move pixels and colours in turn. If the colours move at all, they end on 8-bit values."""
    state, palette = _Search(problem, shown), problem.palette
    loss, step = state.measure()
    history, changes, converged = [loss], [0], not rounds
    for n in range(rounds):
        for _ in range(_STEPS):
            state.sweep()
            _, step = state.measure()
            palette = from_space(state.colours + _OVERSHOOT * step, space)
            state.colours = to_space(palette, space)
            loss, _ = state.measure()
        converged = loss >= 0.999 * history[-1]
        if converged or n == rounds - 1:
            palette = np.rint(255 * palette) / 255
            state.colours = to_space(palette, space)
            state.measure()
            break
        history.append(loss)
        changes.append(state.made)
        report(0.9 * (n + 1) / rounds)
    for _ in range(_LAST_SWEEPS):
        if not state.sweep():
            break
    history.append(state.measure()[0])
    changes.append(state.made)
    return Solution(state.indices, palette, np.array(history), np.array(changes), converged)
