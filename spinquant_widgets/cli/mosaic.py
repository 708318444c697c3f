"""One picture that stands for many, from which to learn a palette for them all."""

import math
from collections.abc import Iterable

import numpy as np

from ..engine.validation import Floats, Mask
from ..io.rendering import Picture

_PIXELS = 1 << 20
"""About the most that a mosaic holds, unless that leaves a picture less than a tile."""
_TILE = 32


def mosaic(pictures: Iterable[Picture], count: int) -> tuple[Floats, Mask] | None:
    """Tiles of up to `count` pictures, and which pixels are opaque; None if there are none.

    A large picture gives every nth pixel, since averaging would invent colours.
    """
    tiles = [tile for picture in pictures for tile in _tiles(picture, _PIXELS / count)]
    if not tiles:
        return None
    side = math.ceil(math.sqrt(len(tiles)))
    whole = np.zeros((math.ceil(len(tiles) / side) * _TILE, side * _TILE, 4))
    for number, tile in enumerate(tiles):
        top, left = (_TILE * place for place in divmod(number, side))
        whole[top : top + tile.shape[0], left : left + tile.shape[1]] = tile
    grey = not np.ptp(whole[..., :3], axis=2).any()
    return whole[..., 0] if grey else whole[..., :3], whole[..., 3] > 0


def _tiles(picture: Picture, share: float) -> list[Floats]:
    """Pieces with red, green, blue and opacity, each with something to show."""
    image, opaque, _ = picture
    opaque = np.ones(image.shape[:2], np.bool_) if opaque is None else opaque
    step = max(1, math.ceil(math.sqrt(opaque.sum() / max(share, _TILE**2))))
    sample = np.dstack([np.atleast_3d(image)[::step, ::step] * np.ones(3), opaque[::step, ::step]])
    rows, columns = (range(0, length, _TILE) for length in sample.shape[:2])
    pieces = (sample[y : y + _TILE, x : x + _TILE] for y in rows for x in columns)
    return [piece.copy() for piece in pieces if piece[..., 3].any()]
