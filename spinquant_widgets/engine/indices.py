"""Telling palette indices from a dark picture. Both are small numbers in a ``uint8`` array.

A result's own arrays, and every slice of them, are recognised by the memory that they share. A
copy can only be judged by its values, so it is suspected only if it is all but black.
"""

import weakref
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .caller import warn_caller

_DARKEST_PICTURE = 4
"""The least value that the brightest pixel of a real picture is taken to have."""

_colours_behind: dict[int, int] = {}
"""The length of the palette, by the ``id`` of each living array of indices."""


def remember(indices: Any, colours: int) -> None:
    """Note that an array points into a palette of so many colours, for as long as it lives."""
    if isinstance(indices, np.ndarray) and (owner := _owner(indices)).size == indices.size:
        if id(owner) not in _colours_behind:
            weakref.finalize(owner, _colours_behind.pop, id(owner), None)
        _colours_behind[id(owner)] = colours


def look_like_indices(array: NDArray[Any]) -> bool:
    """Whether unsigned integers are a result's indices, or too dark to be anything else."""
    brightest = int(array.max())
    return brightest < _colours_behind.get(id(_owner(array)), 0) or 0 < brightest < _DARKEST_PICTURE


def warn_of_indices(array: NDArray[Any]) -> None:
    """Say how the array will be read, at the line of the caller's own code that passed it."""
    warn_caller(
        f"This {array.dtype} array looks like palette indices or a mask, but is read as a picture "
        f"in which white is {np.iinfo(array.dtype).max}, and its largest value is {array.max()}. "
        "Pass result.image rather than result.indices, Quantized(frame, result.palette) for a "
        "frame, or mask.astype(bool). If it is a picture, divide it by that white first."
    )


def _owner(array: NDArray[Any]) -> NDArray[Any]:
    while isinstance(array.base, np.ndarray):
        array = array.base
    return array
