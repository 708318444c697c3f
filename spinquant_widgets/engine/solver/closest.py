"""The closest palette colour to each pixel, from which the solvers start."""

from functools import reduce

import numpy as np

from ..problem import Problem
from ..runtime.jit import uncounted, without_numba
from ..validation import Floats, Indices, Mask
from . import whole_arrays


def nearest_indices(problem: Problem) -> Indices:
    """The (H, W) indices of the closest colours."""
    return closest(problem.pixels, problem.colours).reshape(problem.shape)


def closest(pixels: Floats, colours: Floats) -> Indices:
    """For each row of ``pixels``, the first closest row of ``colours``."""
    out = np.empty(len(pixels), np.uint8)
    _search(pixels, colours, out)
    return out


def matches(indices: Indices, colours: Floats, target: Floats) -> Mask:
    """Where the target already has the given colour, to well within one step of 16 bits."""
    out = np.empty(indices.shape, np.bool_)
    rows = max(1, (1 << 15) // indices.shape[1])
    for top in range(0, len(out), rows):
        band = slice(top, top + rows)
        apart = np.abs(colours.take(indices[band], axis=0) - target[band])
        out[band] = reduce(np.maximum, np.moveaxis(apart, 2, 0)) < 2e-7
    return out


@without_numba(whole_arrays.closest)
@uncounted
def _search(pixels: Floats, colours: Floats, out: Indices) -> None:
    for i in range(len(pixels)):
        least, choice = np.inf, 0
        for k in range(len(colours)):
            difference = pixels[i, 0] - colours[k, 0]
            distance = difference * difference
            if pixels.shape[1] == 3:
                green, blue = pixels[i, 1] - colours[k, 1], pixels[i, 2] - colours[k, 2]
                distance = distance + green * green + blue * blue
            if distance < least:
                least, choice = distance, k
        out[i] = choice
