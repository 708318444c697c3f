"""Checks for chapter 7."""

import numpy as np

from ... import engine
from ...engine.runtime.special import entr
from ..model import Cases, Check


def _points(rng: np.random.Generator) -> Cases:
    for count in (5, 8, 20):
        x = np.linspace(0, 1, count)
        yield f"{count} points", (x, (1 - x + 0.1 * rng.normal(size=count)).round(2))


R_SQUARED = Check(
    "r-squared",
    _points,
    reference=lambda x, y: np.corrcoef(x, y)[0, 1] ** 2,
    rules={"R² lies between 0 and 1": lambda t: 0 <= t.got <= 1 + 1e-6},
    slips={
        "this is the correlation: square it": lambda x, y: np.corrcoef(x, y)[0, 1],
        "this is the share that the line leaves unexplained": lambda x, y: (
            1 - np.corrcoef(x, y)[0, 1] ** 2
        ),
        "compare variances, not standard deviations": lambda x, y: (
            1 - np.sqrt(1 - np.corrcoef(x, y)[0, 1] ** 2)
        ),
        "divide the residuals' variance by that of y": lambda x, y: (
            1 - (1 - np.corrcoef(x, y)[0, 1] ** 2) * y.var()
        ),
    },
)


def _pictures(rng: np.random.Generator) -> Cases:
    for side, shape in ((1, (4, 6)), (2, (4, 4)), (4, (8, 12))):
        yield f"blocks of side {side}", (rng.integers(2, size=shape), side)


def _resolution(state: np.ndarray, side: int) -> float:
    return float(engine.relevance_curve(state, [side]).resolution[0])


def _whites_only(state: np.ndarray, side: int, items: int) -> float:
    white = state.reshape(len(state) // side, side, -1, side).sum(axis=(1, 3))
    return float(entr(white / items).sum() / np.log(state.size))


RESOLUTION = Check(
    "resolution",
    _pictures,
    reference=_resolution,
    slips={
        "this is the entropy itself: divide by log N": lambda state, side: (
            _resolution(state, side) * np.log(state.size)
        ),
        "count each block's black pixels too": lambda state, side: _whites_only(
            state, side, state.size
        ),
        "every pixel is an item, and each block has a black state too": lambda state, side: (
            _whites_only(state, side, state.sum())
        ),
        "use the same base for both logarithms": lambda *inputs: _resolution(*inputs) / np.log(2),
        "divide by log N, not by N": lambda state, side: (
            _resolution(state, side) * np.log(state.size) / state.size
        ),
        "divide the counts by N, to make them probabilities": lambda state, side: (
            state.size * (_resolution(state, side) - 1)
        ),
    },
    absolute=1e-4,
)
