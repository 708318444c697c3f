"""Checks for chapter 9."""

import numpy as np

from ... import engine
from ..inputs import hundredths
from ..model import Cases, Check


def _sides(rng: np.random.Generator) -> Cases:
    for n in (2, 4, 8, 16):
        yield f"n = {n}", (n,)


def _doubled(n: int) -> np.ndarray:
    if n == 1:
        return np.zeros((1, 1))
    half = 2 * _doubled(n // 2)
    return np.block([[half, half + 2], [half + 3, half + 1]])


BAYER_RANKS = Check(
    "bayer-ranks",
    _sides,
    reference=lambda n: np.rint(engine.bayer_matrix(n) * n**2 - 0.5),
    rules={
        "each rank from 0 to n² − 1 should appear once": lambda t: np.array_equal(
            np.sort(t.got, axis=None), np.arange(t.got.size)
        ),
    },
    slips={
        "these are the thresholds: return the whole-number ranks": engine.bayer_matrix,
        "each doubling multiplies the ranks by 4, not 2": _doubled,
    },
)


def _tiles(rng: np.random.Generator) -> Cases:
    for n, image in (
        (2, hundredths(rng, (3, 5))),
        (3, rng.random((9, 14))),
        (4, rng.random((9, 14))),
    ):
        yield f"a tile of side {n}", (image, rng.permutation(n * n).reshape(n, n))
    yield "a very dark grey", (np.full((4, 6), 0.1), np.array([[0, 2], [3, 1]]))


def _dither(image: np.ndarray, ranks: np.ndarray, within: float = 0.5) -> np.ndarray:
    return engine.ordered(image, "bw", (ranks + within) / ranks.size).image


ORDERED_DITHER = Check(
    "ordered-dither",
    _tiles,
    reference=_dither,
    slips={
        "each threshold lies in the middle of its step": lambda image, ranks: _dither(
            image, ranks, 1e-9
        ),
        "black and white are exchanged": lambda image, ranks: 1 - _dither(image, ranks),
        "the tile's rows and columns are exchanged": lambda image, ranks: _dither(image, ranks.T),
        "an n × n tile has n² ranks, so divide by n²": lambda image, ranks: _dither(
            image / len(ranks), ranks
        ),
        "your thresholds are a step too low: add the half, rather than subtract it": (
            lambda image, ranks: _dither(np.minimum(image + 1 / ranks.size, 1), ranks)
        ),
        "your thresholds are half a step too high: add ½ to each rank, not 1": (
            lambda image, ranks: _dither(image, ranks, 1 - 1e-9)
        ),
    },
)
