"""A picture and a palette, checked and brought to the same channels and colour space."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from . import palettes
from .colour_spaces import Space, grey_in, to_space
from .palettes import PaletteLike
from .validation import Floats, Mask, as_image, as_opaque


@dataclass(frozen=True)
class Problem:
    """``target`` (H, W, C) and ``colours`` (K, C) are in the working space; ``palette`` is sRGB.

    Where ``opaque`` is false the target is the first colour, so a pixel left at that has no error.
    """

    target: Floats
    colours: Floats
    palette: Floats
    opaque: Mask | None = None

    @property
    def shape(self) -> tuple[int, int]:
        return self.target.shape[0], self.target.shape[1]

    @property
    def pixels(self) -> Floats:
        """The target as one row a pixel."""
        return self.target.reshape(-1, self.target.shape[2])


def pose(
    image: ArrayLike, palette: PaletteLike, space: Space, opaque: ArrayLike | None = None
) -> Problem:
    """Check a picture and a palette, and make them comparable."""
    table = palettes.palette(palette)
    target, colours = in_channels(image, table.shape[1], space), to_space(table, space)
    if (mask := as_opaque(opaque, target.shape)) is not None:
        target = np.where(mask[..., None], target, colours[0])
    return Problem(target, colours, table, mask)


def in_channels(image: ArrayLike, channels: int, space: Space) -> Floats:
    """Return the picture in ``space`` with shape (H, W, channels), greyed or widened to fit."""
    values = as_image(image)
    if channels == 1:
        return grey_in(values, space)
    if values.ndim == 2:
        values = np.repeat(values[..., None], 3, axis=2)
    return to_space(values, space)


def pose_pair(image: ArrayLike, other: ArrayLike, space: Space) -> tuple[Floats, Floats]:
    """Return two pictures as (H, W, C) in ``space``, with the channels of the second."""
    first, second = as_image(image), as_image(other)
    if first.shape[:2] != second.shape[:2]:
        raise ValueError(
            f"The pictures differ in size: {first.shape[:2]} and {second.shape[:2]}. "
            "Compare a result with the picture it was made from."
        )
    channels = 1 if second.ndim == 2 else 3
    return in_channels(first, channels, space), in_channels(second, channels, space)
