"""NumPy forms of the loops that plain Python would crawl through. They run only without numba.

Each takes the arguments of the loop that names it, and does the same arithmetic in the same order.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..distances import squared_distances
from ..validation import Floats, Indices

Singles = NDArray[np.float32]

GAIN: Any = np.float32(0.9999)
"""A rival colour must be closer by more than rounding, or two might take turns for ever."""


def closest(pixels: Floats, colours: Floats, out: Indices) -> None:
    step = (1 << 16) // len(colours)
    for start in range(0, len(pixels), step):
        block = slice(start, start + step)
        out[block] = squared_distances(colours, pixels[block]).argmin(axis=0)


def subtract(indices: Indices, colours: Floats, target: Floats, c: int, out: Floats) -> None:
    np.subtract(colours[indices, c], target[..., c], out=out)


def add_block(s: Any, field: Any, table: Any, height: int, width: int, d: float) -> None:
    if height > 0 and width > 0:
        out = np.ndarray((height, width), np.float32, s.fields, 4 * field[0], (4 * field[1], 4))
        out += d * np.ndarray(out.shape, np.float32, s.tables, 4 * table[0], (4 * table[1], 4))


def spread(w: Any, c: int, y: int, x: int, d: float) -> None:
    """Adds the whole of J, even the couplings that the compiled step finds negligible."""
    height, width = w.indices.shape
    out = w.fields.obj[c]
    out += d * w.table.obj[height - y : 2 * height - y, width - x : width - x + out.shape[1]]


def propose(
    out: Any, streams: NDArray[np.uint64], bands: NDArray[np.int64], width: int, offers: int
) -> None:
    """A SplitMix64 stream is a scrambled counter, so all its draws can be made at once."""
    done = 0
    for stream, top, bottom in bands.tolist():
        count = (bottom - top) * width
        steps = np.arange(1, 2 * count + 1, dtype=np.uint64)
        bits = streams[:, stream, None] + steps * 0x9E3779B97F4A7C15
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB
        bits ^= bits >> 31
        low, high = bits & 0xFFFFFFFF, bits >> 32
        now = slice(len(streams)), slice(done, done + count)
        out.y[now] = top + (low[:, ::2] * (bottom - top) >> 32)
        out.x[now] = high[:, ::2] * width >> 32
        out.colour[now] = 1 + (low[:, 1::2] * offers >> 32)
        out.chance[now] = (high[:, 1::2] + 0.5) / 2.0**32
        done += count


def add_blurred(out: Singles, values: Singles, start: int, step: int, line: Singles) -> None:
    reach, length = len(line) // 2, len(out)
    out += line[reach] * values[start : start + length]
    for n in range(1, reach + 1):
        if tap := line[reach + n]:
            before, after = (start - n * step) % len(values), (start + n * step) % len(values)
            out += tap * (values[before : before + length] + values[after : after + length])


def stamp(field: Singles, top: int, left: int, stencil: Singles, change: Singles) -> None:
    field[top : top + len(stencil), left : left + len(change)] += stencil * change


def assign(a: Any, points: Singles, owners: Indices, fresh: bool) -> None:
    step = (1 << 18) // len(a.colours)
    for start in range(0, len(points), step):
        block = slice(start, start + step)
        distances = squared_distances(a.colours[:, :3], points[block, :3])
        best, least = distances.argmin(axis=0), distances.min(axis=0)
        # A guess stands unless it is clearly beaten, so only close calls depend on it.
        rivalled = distances * GAIN <= least
        for i in np.flatnonzero(rivalled.sum(axis=0) > 1).tolist():
            last = best[i - 1] if i else owners[start - 1] if start else 0
            guess = last if fresh else owners[start + i]
            rivals = a.rivals[guess]
            best[i] = guess if rivalled[guess, i] else rivals[distances[rivals, i].argmin()]
        owners[block] = best
