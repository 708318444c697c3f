"""The check for chapter 9's exercise on counting dots."""

import numpy as np

from ..model import Cases, Check


def _patterns(rng: np.random.Generator) -> Cases:
    yield "a few dots", (np.array([[1.0, 1, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1]]), 2)
    for shape, side in (((7, 10), 1), ((9, 12), 3), ((12, 10), 6)):
        yield f"a window of side {side}", ((rng.random(shape) < 0.35).astype(float), side)
    yield "a chequerboard", (np.indices((6, 8)).sum(axis=0) % 2.0, 4)


def _counts(dots: np.ndarray, side: int) -> np.ndarray:
    return np.sum([np.roll(dots, (-y, -x), (0, 1)) for y, x in np.ndindex(side, side)], axis=0)


def _unwrapped(dots: np.ndarray, side: int) -> float:
    height, width = dots.shape
    return float(_counts(dots, side)[: height - side + 1, : width - side + 1].var())


COUNT_VARIANCE = Check(
    "count-variance",
    _patterns,
    reference=lambda dots, side: _counts(dots, side).var(),
    slips={
        "that is the standard deviation": lambda *given: _counts(*given).std(),
        "the window may wrap round the edges": _unwrapped,
        "that is the mean square: take off the mean count first": lambda *given: np.mean(
            _counts(*given) ** 2
        ),
        "that is the variance of the share of white, not of the count": lambda dots, side: (
            _counts(dots, side).var() / side**4
        ),
        "divide by N, as `np.var` does, and not by N − 1": lambda *given: _counts(*given).var(
            ddof=1
        ),
    },
)
