"""From sRGB samples to the array that the engine takes: flattened, scaled and upright."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ..engine.colour_spaces import to_grey
from ..engine.validation import Floats, Mask, as_opaque
from .raster import Dpi, Raster

# For each EXIF orientation: whether to transpose, then the step along rows and along columns.
_TURNS = {
    2: (False, 1, -1),
    3: (False, -1, -1),
    4: (False, -1, 1),
    5: (True, 1, 1),
    6: (True, 1, -1),
    7: (True, -1, -1),
    8: (True, -1, 1),
}
_UNTURNED = (False, 1, 1)


class Panel(NamedTuple):
    """An exact size. The picture is scaled to cover it and cropped, or to fit in it and padded."""

    width: int
    height: int
    pad: bool = False


class Picture(NamedTuple):
    """The array, with what else a saved file should keep."""

    image: Floats
    opaque: Mask | None
    dpi: Dpi | None


def render(
    raster: Raster, grey: bool, background: Floats | None, size: int | Panel | None
) -> Picture:
    """Lay the picture on a background or, with none, cut it out. A plain size is a maximum."""
    if grey:
        raster = replace(raster, colours=_grey(raster.colours, raster.peak))
        background = None if background is None else _grey(background[None, None], 1)[0, 0]
    turned = _TURNS.get(raster.orientation, _UNTURNED)[0]
    if isinstance(size, Panel):
        stored = Panel(size.height, size.width, size.pad) if turned else size
        raster, shape = _framed(raster, stored)
    else:
        shape = _fit(raster.full_shape or raster.colours.shape[:2], size)
    image, opaque = _flattened(raster, background, shape)
    image, opaque = upright(image, raster), None if opaque is None else upright(opaque, raster)
    if isinstance(size, Panel) and image.shape[:2] != (size.height, size.width):
        image, opaque = _padded(image, opaque, background, size)
    return Picture(
        np.ascontiguousarray(image if image.shape[2] == 3 else image[..., 0]),
        as_opaque(opaque, image.shape),
        (raster.dpi[1], raster.dpi[0]) if raster.dpi and turned else raster.dpi,
    )


def _flattened(
    raster: Raster, background: Floats | None, shape: tuple[int, int]
) -> tuple[Floats, Mask | None]:
    """Work one channel at a time, so that a huge picture is never all in floats at full size."""
    colours, peak = raster.colours, raster.peak
    solid = raster.alpha is None or raster.alpha.min() == peak
    tinted = not solid and background is not None and np.ptp(background) > 0
    channels = 3 if tinted else colours.shape[2]
    colours = np.broadcast_to(colours, (*colours.shape[:2], channels))
    scaled = shape != colours.shape[:2]
    precision: Any = np.float32 if scaled else np.float64
    opacity = None if solid else np.asarray(raster.alpha, precision) / peak

    def resized(plane: NDArray[Any]) -> NDArray[Any]:
        if not scaled:
            return plane
        return np.asarray(Image.fromarray(plane).resize(shape[::-1], Image.Resampling.LANCZOS))

    image = np.empty((*shape, channels))
    for channel in range(channels):
        plane: Any = colours[..., channel].astype(precision)
        if opacity is not None:
            behind = 0.0 if background is None else float(background[channel] * peak)
            plane = plane * opacity + behind * (1 - opacity)
        image[..., channel] = resized(plane)
    image /= peak
    if opacity is None or background is not None:
        return image.clip(0, 1, out=image), None
    # Colours were weighted by their opacity, so that no hidden one bled in. Dividing that out
    # leaves a trace of rounding, which must not take a pixel off its palette colour.
    cover = resized(opacity)[..., None]
    image = np.where(cover >= 0.5, image / np.maximum(cover, 0.5), 1).clip(0, 1)
    return (image * 65535).round() / 65535, cover[..., 0] >= 0.5


def _framed(raster: Raster, panel: Panel) -> tuple[Raster, tuple[int, int]]:
    """The part of the picture that goes on the panel, and the shape that it is scaled to."""
    height, width = raster.colours.shape[:2]
    scales = panel.height / height, panel.width / width
    if panel.pad:
        return raster, _times((height, width), min(scales))
    rows, columns = _times((panel.height, panel.width), 1 / max(scales))
    top, left = (height - rows) // 2, (width - columns) // 2
    middle = np.s_[top : top + rows, left : left + columns]
    alpha = None if raster.alpha is None else raster.alpha[middle]
    return replace(raster, colours=raster.colours[middle], alpha=alpha), (panel.height, panel.width)


def _padded(
    image: Floats, opaque: Mask | None, background: Floats | None, panel: Panel
) -> tuple[Floats, Mask | None]:
    """The picture in the middle of the panel. With no background, the margin is clear."""
    height, width, channels = image.shape
    top, left = (panel.height - height) // 2, (panel.width - width) // 2
    middle = np.s_[top : top + height, left : left + width]
    margin = np.ones(1) if background is None else background
    margin = margin if np.ptp(margin) else margin[:1]
    whole = np.full((panel.height, panel.width, max(channels, len(margin))), margin)
    whole[middle] = image
    shown = np.full(whole.shape[:2], background is not None)
    shown[middle] = True if opaque is None else opaque
    return whole, shown


def upright(samples: NDArray[Any], raster: Raster) -> NDArray[Any]:
    """A view of the samples, turned as the raster's EXIF orientation asks."""
    transpose, rows, columns = _TURNS.get(raster.orientation, _UNTURNED)
    return (samples.swapaxes(0, 1) if transpose else samples)[::rows, ::columns]


def _grey(colours: NDArray[Any], peak: float) -> NDArray[Any]:
    if colours.shape[2] == 1:
        return colours
    if colours.dtype == np.uint8 and peak == 255:
        return np.asarray(Image.fromarray(colours).convert("L"))[..., None]
    return to_grey(colours / np.float64(peak))[..., None] * peak


def _fit(shape: tuple[int, ...], max_size: int | None) -> tuple[int, int]:
    return _times(shape, min(1, max_size / max(shape)) if max_size else 1)


def _times(shape: tuple[int, ...], scale: float) -> tuple[int, int]:
    return max(1, round(shape[0] * scale)), max(1, round(shape[1] * scale))
