"""A palette given as a picture of its colours."""

from typing import IO

import numpy as np
from numpy.typing import NDArray

from . import formats
from .colour_profiles import to_srgb
from .notices import notify
from .rendering import upright


def swatch_colours(stream: IO[bytes], name: str) -> NDArray[np.float64]:
    """The distinct 8-bit colours of the opaque pixels, in reading order, as floats in [0, 1]."""
    if formats.identify(stream) == "JPEG":
        raise ValueError(
            f"{name} is a JPEG, whose compression invents colours. Save the swatch as a PNG from "
            "its original, or type its colours."
        )
    raster = to_srgb(formats.decode(stream, name))
    for note in raster.notes:
        notify(f"{name} {note}")
    pixels = upright(raster.colours, raster)
    if raster.alpha is not None:
        pixels = pixels[upright(raster.alpha, raster) == raster.peak]
    levels = (pixels.reshape(-1, pixels.shape[-1]) * np.float32(255 / raster.peak)).round()
    levels = np.broadcast_to(levels.astype(np.uint8), (len(levels), 3))
    _, first = np.unique(levels @ np.array([1 << 16, 1 << 8, 1], np.uint32), return_index=True)
    return levels[np.sort(first)] / 255
