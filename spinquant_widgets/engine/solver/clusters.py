"""A first palette for the joint search: k-means on a histogram, shaken out of its worst minima."""

from typing import NamedTuple

import numpy as np

from ..colour_spaces import Space, from_space, to_space
from ..distances import squared_distances
from ..validation import Floats, Indices
from .neighbourhood import assign, atlas_of, widened

_OVERSHOOT = 1.7
"""Lloyd's steps are short. Going this many times as far still goes downhill, and arrives sooner."""


class _Box(NamedTuple):
    gain: float  # what its best cut takes off the squared error
    mean: Floats
    halves: list[tuple[Floats, Floats]]


def first_palette(pixels: Floats, count: int, space: Space, rng: np.random.Generator) -> Floats:
    """Up to ``count`` sRGB colours for rows of sRGB pixels; their own, if they have so few."""
    points, weights = _histogram(pixels, max(6000, 128 * count))
    if len(points) <= count:
        return points
    points = to_space(points, space)
    boxes = [_box(points, weights)]
    while len(boxes) < count:
        best = max(range(len(boxes)), key=lambda n: boxes[n].gain)
        boxes += [_box(*half) for half in boxes.pop(best).halves]
    centres, owners, misses = _lloyd(points, weights, np.array([box.mean for box in boxes]), 15)
    # Among many centres, one that is badly placed matters less, and costs more to find.
    for _ in range(min(32, 768 // count) if count > 1 else 0):
        moved = _merged(centres, np.bincount(owners, weights, count).astype(np.float64), rng)
        stray = points[rng.choice(len(points), p=misses / misses.sum())]
        trial = _lloyd(points, weights, np.vstack([moved, stray]), 8)
        if trial[2].sum() < misses.sum():
            centres, owners, misses = trial
    return from_space(centres, space)


def _histogram(pixels: Floats, most: int) -> tuple[Floats, Floats]:
    """The mean colour and the count of each cell, on the finest grid that fills at most so many."""
    codes = np.zeros(len(pixels), np.int32)
    for channel in pixels.T:
        codes = codes << 8 | np.rint(channel * 255).astype(np.int32)
    codes, counts = np.unique(codes, return_counts=True)
    shifts = 8 * np.arange(pixels.shape[1])[::-1]
    points, weights = (codes[:, None] >> shifts & 255) / 255, counts.astype(np.float64)
    for bit in range(8):
        if len(codes) <= most:
            break
        codes, cells = np.unique(codes & ~(0x010101 << bit), return_inverse=True)
        sums = np.column_stack([np.bincount(cells, weights * channel) for channel in points.T])
        weights = np.bincount(cells, weights).astype(np.float64)
        points = sums / weights[:, None]
    return points, weights


def _box(points: Floats, weights: Floats) -> _Box:
    """Some points, with the best cut across their longest axis."""
    total = weights.sum()
    mean = weights @ points / total
    if len(points) == 1:
        return _Box(-1.0, mean, [])
    spread = points - mean
    moments = spread * weights[:, None]
    order = np.argsort(spread @ np.linalg.eigh(moments.T @ spread)[1][:, -1])
    sums, below = np.cumsum(moments[order], axis=0)[:-1], np.cumsum(weights[order])[:-1]
    gains = (sums**2).sum(axis=1) * total / (below * (total - below))
    halves = np.split(order, [gains.argmax() + 1])
    return _Box(gains.max(), mean, [(points[half], weights[half]) for half in halves])


def _lloyd(
    points: Floats, weights: Floats, centres: Floats, steps: int
) -> tuple[Floats, Indices, Floats]:
    """The centres after some steps, with each point's centre and its weighted squared error."""
    singles, owners = widened(points), np.zeros(len(points), np.uint8)
    moments = np.ascontiguousarray(points.T * weights)
    for step in range(steps):
        assign(atlas_of(centres), singles, owners, step == 0)
        cells = owners.astype(np.intp)
        sizes = np.bincount(cells, weights, len(centres))[:, None]
        sums = np.column_stack([np.bincount(cells, moment, len(centres)) for moment in moments])
        stride = _OVERSHOOT if step < steps - 1 else 1
        centres = centres + stride * (sums - sizes * centres) / np.maximum(sizes, 1)
    return centres, owners, weights * ((points - centres[owners]) ** 2).sum(axis=1)


def _merged(centres: Floats, sizes: Floats, rng: np.random.Generator) -> Floats:
    """One centre fewer: a pair that is cheap to join, though not always the cheapest, is joined."""
    sizes = np.maximum(sizes, 1)
    costs = squared_distances(centres, centres) / (1 / sizes[:, None] + 1 / sizes)
    np.fill_diagonal(costs, np.inf)
    first = (costs.min(axis=1) * rng.uniform(0.3, 1, len(centres))).argmin()
    pair = [first, costs[first].argmin()]
    return np.vstack([np.delete(centres, pair, 0), np.average(centres[pair], 0, sizes[pair])])
