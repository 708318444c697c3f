"""Compiled loops for many colours: each looks only at a few colours and a few pixels around it.

Colours are rows of four single-precision numbers, of which at most three are used, so that a row
of pixels is a row of whole vectors.
"""

from typing import NamedTuple

import numpy as np

from ..distances import squared_distances
from ..runtime.jit import Double, Int, U, called, inlined, uncounted, without_numba
from ..validation import Floats, Indices, Mask
from . import whole_arrays
from .whole_arrays import GAIN, Singles

DEPTH = 4
"""Numbers kept for each colour."""


class Atlas(NamedTuple):
    """A palette, with each colour's rivals from the closest to the furthest."""

    colours: Singles
    rivals: Indices
    halfway: Singles  # the squared distance from a colour to the midpoint with each rival


def widened(values: Floats) -> Singles:
    """Colours of one or three channels, filled out with zeros."""
    out = np.zeros((*values.shape[:-1], DEPTH), np.float32)
    out[..., : values.shape[-1]] = values
    return out


def atlas_of(colours: Floats) -> Atlas:
    """Sort a palette for ``_closest``."""
    halfway = (squared_distances(colours, colours) / 4).astype(np.float32)
    np.fill_diagonal(halfway, np.inf)
    rivals = halfway.argsort(axis=1)
    return Atlas(widened(colours), rivals.astype(np.uint8), np.take_along_axis(halfway, rivals, 1))


@inlined
def _distance(a: Atlas, k: int, red: float, green: float, blue: float) -> float:
    first, second, third = a.colours[k, 0] - red, a.colours[k, 1] - green, a.colours[k, 2] - blue
    return first * first + second * second + third * third


@inlined
def _closest(a: Atlas, guess: int, red: float, green: float, blue: float) -> int:
    """The closest colour. None can beat the guess from more than twice the point's distance."""
    reach = _distance(a, guess, red, green, blue)
    least, choice = reach * GAIN, guess
    for n in range(len(a.colours)):
        if a.halfway[guess, n] >= reach:
            break
        rival = U(a.rivals[guess, n])
        distance = _distance(a, rival, red, green, blue)
        choice = rival if distance < least else choice
        least = min(least, distance)
    return choice


@without_numba(whole_arrays.assign)
@uncounted
def assign(a: Atlas, points: Singles, owners: Indices, fresh: bool) -> None:
    """Give each point its closest colour, guessing its last one or, if fresh, the last point's."""
    choice = U(0)
    for i in range(len(points)):
        guess = choice if fresh else U(owners[i])
        choice = _closest(a, guess, points[i, 0], points[i, 1], points[i, 2])
        owners[i] = choice


@without_numba(whole_arrays.add_blurred)
@called
def _add_blurred(out: Singles, values: Singles, start: int, step: int, line: Singles) -> None:
    """Blur a ring of values by symmetric taps, ``step`` apart, and add it from ``start`` on."""
    reach = len(line) // 2
    tap, middle = line[reach], values[start:]
    for i in range(len(out)):
        out[i] += tap * middle[i]
    for n in range(1, reach + 1):
        tap = line[reach + n]
        if tap == 0:
            continue
        before = values[(start - n * step) % len(values) :]
        after = values[(start + n * step) % len(values) :]
        for i in range(len(out)):
            out[i] += tap * (before[i] + after[i])


@uncounted
def measure(
    a: Atlas,
    target: Singles,
    indices: Indices,
    shown: Mask,
    taps: Singles,
    errors: Singles,
    scratch: Singles,
    field: Singles,
    pulls: Floats,
) -> float:
    """Work out the field g = J ⊛ e afresh, and return the summed loss e·g.

    J is the sum of the outer squares of the rows of ``taps``. The ``field`` has their reach as a
    margin all round. ``errors`` is a flat ring of as many such rows as taps, all zero, and
    ``scratch`` is one more. ``pulls`` gets each colour's sum of g, and then its number of pixels.
    A pixel that is not ``shown`` has no error.
    """
    height, width = indices.shape
    span, stride = taps.shape[1], len(scratch)
    reach, length = span // 2, width * DEPTH
    margin, loss = reach * DEPTH, 0.0
    for ahead in range(height + reach):
        start = ahead % span * stride
        row = errors[start : start + stride]
        row[:] = 0
        for x in range(width if ahead < height else 0):
            if shown[ahead, x]:
                for c in range(DEPTH):
                    error = a.colours[indices[ahead, x], c] - target[ahead, x, c]
                    row[U(margin + DEPTH * x + c)] = error
        y = ahead - reach
        if y < 0:
            continue
        out, own = field[y + reach, margin : margin + length], y % span * stride
        out[:] = 0
        for line in taps:
            scratch[:] = 0
            _add_blurred(scratch, errors, own, stride, line)  # down
            _add_blurred(out, scratch, margin, Int(DEPTH), line)  # and across
        for x in range(width):
            if shown[y, x]:
                k, here = indices[y, x], 0.0
                for c in range(DEPTH - 1):
                    pulls[k, c] += Double(out[U(DEPTH * x + c)])
                    here += Double(out[U(DEPTH * x + c)] * errors[U(own + margin + DEPTH * x + c)])
                pulls[k, DEPTH - 1] += 1
                loss += here
    return loss


@without_numba(whole_arrays.stamp)
@inlined
def _stamp(field: Singles, top: int, left: int, stencil: Singles, change: Singles) -> None:
    for i in range(len(stencil)):
        for j in range(len(change)):
            field[U(top + i), U(left + j)] += stencil[i, j] * change[j]


@uncounted
def sweep(
    a: Atlas,
    indices: Indices,
    shown: Mask,
    stencil: Singles,
    field: Singles,
    change: Singles,
) -> int:
    """Give each pixel in turn the colour that lowers the loss most: the closest to c − g.

    Returns the number changed. A row of ``stencil`` has each value of J four times over, and
    ``change`` is scratch of that length.
    """
    reach, made = len(stencil) // 2, 0
    for y in range(indices.shape[0]):
        for x in range(indices.shape[1]):
            if not shown[y, x]:
                continue
            old, at = U(indices[y, x]), (x + reach) * DEPTH
            red = a.colours[old, 0] - field[U(y + reach), U(at)]
            green = a.colours[old, 1] - field[U(y + reach), U(at + 1)]
            blue = a.colours[old, 2] - field[U(y + reach), U(at + 2)]
            new = _closest(a, old, red, green, blue)
            if new == old:
                continue
            indices[y, x] = new
            made += 1
            for j in range(len(change)):
                change[j] = a.colours[new, j & 3] - a.colours[old, j & 3]
            _stamp(field, y, x * DEPTH, stencil, change)
    return made
