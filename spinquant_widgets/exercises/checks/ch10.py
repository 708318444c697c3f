"""Checks for chapter 10."""

from collections.abc import Callable

import numpy as np

from ... import engine
from ..inputs import hundredths
from ..model import Cases, Check


def _pictures(rng: np.random.Generator) -> Cases:
    yield "2 levels", (hundredths(rng, (2, 3)), np.array([0.2, 0.75]))
    for count in (3, 5):
        yield f"{count} levels", (rng.random((9, 12)), np.sort(rng.random(count)))
    yield "a level with no pixels", (0.4 * hundredths(rng, (2, 4)), np.array([0.1, 0.31, 0.9]))


def _step(h: np.ndarray, levels: np.ndarray, empty: float | None = None) -> np.ndarray:
    return _centroids(h, levels, engine.nearest(h, levels).indices.ravel(), empty)


def _centroids(
    h: np.ndarray, levels: np.ndarray, owners: np.ndarray, empty: float | None = None
) -> np.ndarray:
    counts = np.bincount(owners, minlength=len(levels))
    sums = np.bincount(owners, h.ravel(), len(levels))
    return np.where(counts, sums / np.maximum(counts, 1), levels if empty is None else empty)


KMEANS_STEP = Check(
    "kmeans-step",
    _pictures,
    reference=_step,
    slips={
        "a level with no pixels should stay where it is, not go to 0": lambda h, levels: _step(
            h, levels, 0
        ),
        "a level with no pixels has no mean: leave it where it is": lambda h, levels: _step(
            h, levels, np.nan
        ),
        "each pixel goes to its farthest level, not its nearest": lambda h, levels: _centroids(
            h, levels, abs(h.reshape(-1, 1) - levels).argmax(axis=1)
        ),
        "every pixel goes to one level: a distance needs its absolute value": lambda h, levels: (
            _centroids(h, levels, np.full(h.size, len(levels) - 1))
        ),
    },
)


def _dark_pictures(rng: np.random.Generator) -> Cases:
    yield "2 groups", (hundredths(rng, (2, 3)), 1)
    for cuts in (2, 3):
        yield f"{2**cuts} groups", (rng.random((6, 8)) ** 3, cuts)


def _halved(values: np.ndarray, cuts: int, middle: Callable[..., float] = np.median) -> list[float]:
    if not cuts:
        return [float(values.mean())]
    dark = values < middle(values)
    return _halved(values[dark], cuts - 1, middle) + _halved(values[~dark], cuts - 1, middle)


MEDIAN_CUT = Check(
    "median-cut",
    _dark_pictures,
    reference=_halved,
    slips={
        "cut at the median, but return each group's mean": lambda image, cuts: np.median(
            np.sort(image, None).reshape(2**cuts, -1), axis=1
        ),
        "put the darkest group first": lambda image, cuts: _halved(image, cuts)[::-1],
        "group the pixels by brightness, not by position": lambda image, cuts: image.reshape(
            2**cuts, -1
        ).mean(axis=1),
        "cut at the median, not at the mean, so that the halves are equal": lambda image, cuts: (
            _halved(image, cuts, np.mean)
        ),
    },
)
