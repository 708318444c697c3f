"""The picture from which a solver starts."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import file_hooks
from ..colour_spaces import to_grey
from ..distances import squared_distances
from ..problem import Problem
from ..result import Quantized
from ..validation import Floats, Indices, as_image
from .closest import closest, nearest_indices

Start = Quantized | ArrayLike | None

_SAME = 1e-12
"""The squared distance within which two colours are one."""
_EIGHT_BITS = 0.51 / 255
"""How far saving to a file may move a channel."""


def starting_indices(problem: Problem, start: Start) -> Indices:
    """A private copy of the caller's starting picture, or else the nearest colours."""
    if start is None:
        return nearest_indices(problem)
    if isinstance(start, Quantized):
        indices = _checked(start.indices, problem, len(start.palette))
        return _matched(indices, start.palette, problem.palette)[indices]
    if file_hooks.is_pillow(start):
        found = _in_picture(as_image(start), problem.palette)
        if found is not None:
            return _checked(found, problem, len(problem.palette))
        # A picture without colours of its own may simply be carrying indices.
        if getattr(start, "mode", None) not in ("L", "I", "I;16"):
            raise ValueError(
                "start has colours that are not in the palette. Pass nearest(start, palette)."
            )
    return _checked(start, problem, len(problem.palette))


def _checked(start: ArrayLike, problem: Problem, count: int) -> Indices:
    indices = np.asarray(start)
    if indices.shape != problem.shape:
        raise ValueError(f"start has shape {indices.shape}; it must be {problem.shape}.")
    if indices.dtype.kind not in "bui" or indices.min() < 0 or indices.max() >= count:
        raise ValueError(
            f"start must be a result, or whole numbers from 0 to {count - 1}. "
            "To start from a picture, pass nearest(picture, palette)."
        )
    return indices.astype(np.uint8, order="C")


def _in_picture(picture: Floats, palette: Floats) -> Indices | None:
    """The indices of a picture's colours, if every one is in the palette."""
    pixels, colours = (
        _as_rgb(picture.reshape(picture.shape[0] * picture.shape[1], -1)),
        _as_rgb(palette),
    )
    indices = closest(pixels, colours)
    if np.abs(pixels - colours[indices]).max() > _EIGHT_BITS:
        return None
    return indices.reshape(picture.shape[:2])


def _matched(indices: Indices, old: Floats, new: Floats) -> NDArray[np.uint8]:
    """For each colour of a result's palette, the colour of the new one that takes its place.

    That is the nearest. But palettes of one length may be one palette that has moved, so they are
    paired off, with the least movement in all; if no pairing beats their order, it stands.
    """
    table = np.arange(len(old)).astype(np.uint8)
    if np.array_equal(old, new):
        return table
    used = np.flatnonzero(np.bincount(indices.ravel()))
    colours = _as_rgb(old)[used]
    if new.shape[1] == 1:
        colours = to_grey(colours[:, None])
    costs = squared_distances(colours, new)
    choice = costs.argmin(axis=1)
    if costs.min(axis=1).max() > _SAME:
        if len(used) > len(new):
            raise ValueError(
                f"start uses {len(used)} colours, and this palette has only {len(new)}. "
                "Pass nearest(start, palette)."
            )
        if len(old) == len(new):
            from scipy.optimize import linear_sum_assignment

            choice = linear_sum_assignment(costs)[1]
    rows = np.arange(len(used))
    if used[-1] >= len(new) or costs[rows, used].sum() > costs[rows, choice].sum() + _SAME:
        table[used] = choice
    return table


def _as_rgb(colours: ArrayLike) -> Floats:
    rows = np.asarray(colours, np.float64)
    return np.array(np.broadcast_to(rows.reshape(len(rows), -1), (len(rows), 3)), order="C")
