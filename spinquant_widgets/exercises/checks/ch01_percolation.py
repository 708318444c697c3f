"""Checks for chapter 1's exercises on percolation."""

import itertools
from bisect import bisect

import numpy as np
from scipy import ndimage

from ... import engine
from ..inputs import hundredths
from ..model import Cases, Check


def _crosses(white: np.ndarray, corners: bool) -> bool:
    labels, _ = ndimage.label(white, np.ones((3, 3)) if corners else None)
    return bool(np.intersect1d(labels[0], labels[-1]).any())


def _small_squares(rng: np.random.Generator) -> Cases:
    yield "2 × 2 pixels", (2, 0.5)
    yield "one pixel", (1, 0.3)
    for side in (2, 3):
        yield f"{side} × {side} pixels, mostly white", (side, round(rng.uniform(0.6, 0.9), 2))


def _spanning_whites(side: int) -> np.ndarray:
    """How many pixels are white, in each picture that spans."""
    pictures = np.reshape(list(itertools.product((0.0, 1.0), repeat=side**2)), (-1, side, side))
    return np.array([picture.sum() for picture in pictures if engine.spans(picture)])


def _exact_chance(side: int, p: float) -> float:
    whites = _spanning_whites(side)
    return float(np.sum(p**whites * (1 - p) ** (side**2 - whites)))


EXACT_SPANNING = Check(
    "exact-spanning",
    _small_squares,
    reference=_exact_chance,
    slips={
        "the pictures are equally likely only at p = 1/2": lambda side, p: _exact_chance(side, 0.5),
        "each black pixel brings a factor of 1 − p": lambda side, p: np.sum(
            p ** _spanning_whites(side)
        ),
        "that counts only straight columns, and a path may bend": lambda side, p: (
            1 - (1 - p**side) ** side
        ),
    },
)

_MAZES = {
    "a column": "10 10",
    "a row": "000 111",
    "a diagonal": "10 01",
    "two dead ends": "100 101 001",
    "black ends": "00 11 00",
    "a path that turns back up": "10000 10111 11101 00001",
}


def _mazes(rng: np.random.Generator) -> Cases:
    for corners in (False, True):
        for name, rows in _MAZES.items():
            yield name, (np.array([list(row) for row in rows.split()]) == "1", corners)
        for _ in range(3):
            yield "noise", (rng.random((9, 7)) < (0.4 if corners else 0.6), corners)


def _black_counts_too(white: np.ndarray, corners: bool) -> bool:
    return _crosses(white, corners) or not (white[0].all() or white[-1].all())


def _never_upwards(white: np.ndarray, corners: bool) -> bool:
    wet = white[0]
    for row in white[1:]:
        runs, _ = ndimage.label(row)
        fed = ndimage.binary_dilation(wet) if corners else wet
        wet = row & np.isin(runs, runs[fed])
    return bool(wet.any())


CROSSES = Check(
    "crosses",
    _mazes,
    reference=_crosses,
    slips={
        "go from top to bottom, not from side to side": lambda white, corners: _crosses(
            white.T, corners
        ),
        "when corners is true, diagonal steps count": lambda white, corners: _crosses(white, False),
        "label 0 is the black background, and no cluster": _black_counts_too,
        "a path may also turn back upwards": _never_upwards,
        "it is the white pixels that must join, not the black": lambda white, corners: _crosses(
            ~white, corners
        ),
        "white in both rows is not enough: one cluster must touch both": lambda white, corners: (
            white[0].any() and white[-1].any()
        ),
    },
)


def _noises(rng: np.random.Generator) -> Cases:
    yield "2 × 2 pixels", (np.array([[0.1, 0.7], [0.9, 0.4]]), False)
    yield "2 × 2 pixels, with corners", (np.array([[0.1, 0.7], [0.9, 0.4]]), True)
    yield "3 × 4 pixels", (hundredths(rng, (3, 4)), False)
    for corners in (False, True):
        yield "12 × 9 pixels", ((rng.permutation(108).reshape(12, 9) + 1) / 200, corners)


def _first_crossing(noise: np.ndarray, corners: bool, earlier: int = 0) -> float:
    values = np.sort(noise, axis=None).tolist()
    return values[bisect(values, False, key=lambda p: _crosses(noise <= p, corners)) - earlier]


FIRST_CROSSING = Check(
    "first-crossing",
    _noises,
    reference=_first_crossing,
    absolute=1e-4,
    slips={
        "that is the last value at which the picture does not span": lambda noise, corners: (
            _first_crossing(noise, corners, earlier=1)
        ),
        "the answer must depend on corners": lambda noise, corners: _first_crossing(noise, False),
        "that is one value too high: a pixel equal to p is white": lambda noise, corners: (
            _first_crossing(noise, corners, earlier=-1)
        ),
        "that is where a straight column first spans, and a path may bend": lambda noise, _: (
            noise.max(axis=0).min()
        ),
    },
)


def _widths(rng: np.random.Generator) -> Cases:
    yield "two sizes", (np.array([4, 16]), np.array([0.2, 0.1]))
    for count in (3, 5):
        sides = 6 * 2 ** np.arange(count)
        yield f"{count} sizes", (sides, (rng.uniform(0.4, 0.6, count) * sides**-0.7).round(4))


def _exponent(sides: np.ndarray, widths: np.ndarray) -> float:
    covariance = np.cov(np.log(sides), np.log(widths))
    return float(-covariance[0, 0] / covariance[0, 1])


WIDTH_EXPONENT = Check(
    "width-exponent",
    _widths,
    reference=_exponent,
    slips={
        "that is 1/ν": lambda sides, widths: 1 / _exponent(sides, widths),
        "that is the slope, which equals −1/ν": lambda sides, widths: -1 / _exponent(sides, widths),
        "take the logarithm of the sides too": lambda sides, widths: (
            -1 / np.polyfit(sides, np.log(widths), 1)[0]
        ),
        "take the logarithm of the widths too": lambda sides, widths: (
            -1 / np.polyfit(np.log(sides), widths, 1)[0]
        ),
    },
)


def _samples(rng: np.random.Generator) -> Cases:
    yield (
        "two pictures of each size",
        (np.array([[0.7, 0.3], [0.4, 0.7]]), np.array([1, 4]), 0.5, 2),
    )
    for sizes, nu in ((3, 1.5), (4, 0.8)):
        yield f"{sizes} sizes", (hundredths(rng, (sizes, 6)), 4 * 2 ** np.arange(sizes), 0.6, nu)


def _scaled(crossings: np.ndarray, sides: np.ndarray, p_c: float, nu: float) -> np.ndarray:
    return (crossings - p_c) * sides[:, None] ** (1 / nu)


def _unexplained(x: np.ndarray) -> float:
    return float(1 - x.mean(axis=0).var() / x.var())


def _spread_ratio(x: np.ndarray) -> float:
    return float(x.std(axis=0).mean() / x.std())


MISMATCH = Check(
    "mismatch",
    _samples,
    reference=lambda *inputs: _unexplained(np.sort(_scaled(*inputs))),
    slips={
        "sort each row, so that a column is one height on the curves": lambda *inputs: _unexplained(
            _scaled(*inputs)
        ),
        "the power of the side is 1/ν": lambda crossings, sides, p_c, nu: _unexplained(
            np.sort(_scaled(crossings, sides, p_c, 1 / nu))
        ),
        "take the variance of each column, not of each row": lambda *inputs: _unexplained(
            _scaled(*inputs).T
        ),
        "divide by the variance of all the entries": lambda *inputs: (
            np.sort(_scaled(*inputs)).var(axis=0).mean()
        ),
        "use variances, not standard deviations": lambda *inputs: _spread_ratio(
            np.sort(_scaled(*inputs))
        ),
    },
)
