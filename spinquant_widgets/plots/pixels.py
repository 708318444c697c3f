"""Pictures as the bytes that a browser shows."""

import base64
import io
import zlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from PIL import Image

from .. import engine
from ..engine import file_hooks
from ..engine.colour_spaces import Space
from ..engine.validation import as_image
from .numerals import numeral

_HEAT_LEVELS = 33
_FEW_LEVELS = 64


@dataclass(frozen=True, eq=False)
class Picture:
    """Eight-bit pixels, ready to show. A smooth picture is an average, and may be resampled.

    A heat map's `scale` is the words that go under its palette, evenly spaced from end to end.
    """

    pixels: Image.Image
    smooth: bool = False
    scale: tuple[str, ...] = ()

    @cached_property
    def png(self) -> bytes:
        """The exact pixels, encoded quickly."""
        return self._encode("PNG", compress_level=1, compress_type=zlib.Z_RLE)

    @cached_property
    def uri(self) -> str:
        """A small data URI: exact for a palette picture, a fine JPEG for a photograph."""
        forms = {"png": self._encode("PNG", compress_level=6)}
        if self.pixels.mode != "P" and (self.smooth or not self.pixels.getcolors(_FEW_LEVELS)):
            quality = 80 if self.smooth else 92
            forms["jpeg"] = self._encode("JPEG", quality=quality, subsampling=0, optimize=True)
        kind = min(forms, key=lambda kind: len(forms[kind]))
        return f"data:image/{kind};base64,{base64.b64encode(forms[kind]).decode()}"

    def _encode(self, kind: str, **options: Any) -> bytes:
        out = io.BytesIO()
        self.pixels.save(out, kind, **options)
        return out.getvalue()


def as_picture(source: Any) -> Picture:
    """Convert an array, a Pillow image or a quantized result."""
    if isinstance(source, Picture):
        return source
    if isinstance(source, engine.Quantized):
        return _indexed(source.indices, source.palette)
    return Picture(Image.fromarray(_bytes(as_image(source))))


def distant(picture: Any, factor: int | None = None, *, space: Space = "srgb") -> Picture:
    """Shrink a picture as stepping back does, averaging so that no moiré appears.

    Parameters
    ----------
    picture : array, Pillow image or Quantized
    factor : int, optional
        How many times smaller. The default leaves about 128 pixels, and is at least 2. However
        large it is, one pixel is left.
    space : {"srgb", "linear"}
        Average the stored values, as the convolved error does by default, or the light that a
        screen gives off, as an eye does.

    Returns
    -------
    object
        A picture for `pictures` or for an explorer's frame.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> chequers = np.indices((8, 8)).sum(axis=0) % 2 == 0
    >>> sq.plots.distant(chequers).pixels.size
    (4, 4)
    """
    pixels = as_picture(picture).pixels
    if factor is None:
        factor = max(2, round(max(pixels.size) / 128))
    if not factor >= 1:
        raise ValueError(f"factor says how many times smaller, so it is at least 1, not {factor}.")
    if space not in ("srgb", "linear"):
        raise ValueError(f'space must be "srgb" or "linear", not {space!r}.')
    if pixels.mode == "P":
        colours = np.reshape(pixels.getpalette() or [], (-1, 3))
        pixels = pixels.convert("RGB" if np.ptp(colours, axis=1).any() else "L")
    size = (max(1, round(pixels.width / factor)), max(1, round(pixels.height / factor)))
    # When it shrinks, Pillow's bilinear filter is a tent two output pixels wide.
    tent = Image.Resampling.BILINEAR
    if space == "srgb":
        return Picture(pixels.resize(size, tent), smooth=True)
    light = engine.to_space(np.atleast_3d(np.asarray(pixels)) / 255, space).astype(np.float32)
    bands = [Image.fromarray(band).resize(size, tent) for band in np.moveaxis(light, -1, 0)]
    small = _bytes(
        engine.from_space(np.dstack([np.asarray(b) for b in bands]).astype(float), space)
    )
    return Picture(Image.fromarray(small[..., 0] if len(bands) == 1 else small), smooth=True)


def heatmap(field: ArrayLike, low: float | None = None, high: float | None = None) -> Picture:
    """Colour a field of numbers: blue to red if the range spans zero, else dark to yellow.

    `pictures` draws a colour bar below it. An end is marked ≤ or ≥ if values lie beyond it.

    Parameters
    ----------
    field : array of shape (H, W)
    low, high : float, optional
        The ends of the scale. By default they are the field's own, made symmetric about zero if
        it takes both signs. Fix them when several pictures are to be compared.

    Returns
    -------
    object
        A picture for `pictures` or for an explorer's frame.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.plots.heatmap([[-1.0, 0.0, 2.0]]).pixels.size
    (3, 1)
    """
    from matplotlib import colormaps

    values = np.asarray(file_hooks.loaded(field), dtype=float)
    if values.ndim != 2 or not values.size or not np.isfinite(values).all():
        raise ValueError("A heatmap needs finite numbers in an array of shape (H, W).")
    least, most = values.min(), values.max()
    if least < 0 < most:
        least, most = -max(-least, most), max(-least, most)
    least, most = least if low is None else low, most if high is None else high
    if not np.isfinite([least, most]).all():
        raise ValueError(f"low and high must be finite, not {least:g} and {most:g}.")
    if least > most:
        raise ValueError(f"low ({least:g}) must not be above high ({most:g}).")
    signed = least < 0 < most
    ends, shades = ([least, 0, most], [0, 0.5, 1]) if signed else ([least, most], [0, 1])
    levels = np.rint(np.interp(values, ends, shades) * (_HEAT_LEVELS - 1))
    colours = colormaps["RdBu_r" if signed else "cividis"](np.linspace(0, 1, _HEAT_LEVELS))
    # Enough figures to tell the ends apart, as in 1.0001 to 1.0002.
    close = least != most and numeral(least) == numeral(most)
    figures = 2 + int(np.log10(max(abs(least), abs(most)) / (most - least))) if close else 0
    scale = [numeral(end, f".{figures + 1}g" if close else None) for end in ends]
    slack = (most - least) / (2 * (_HEAT_LEVELS - 1))  # less than this would not change a colour
    scale[0] = ("≤ " if values.min() < least - slack else "") + scale[0]
    scale[-1] = ("≥ " if values.max() > most + slack else "") + scale[-1]
    return Picture(_indexed(levels, colours[:, :3]).pixels, scale=tuple(scale))


def _bytes(values: np.ndarray) -> np.ndarray:
    return np.rint(np.clip(values, 0, 1) * 255).astype(np.uint8)


def _indexed(indices: np.ndarray, palette: np.ndarray) -> Picture:
    pixels = Image.fromarray(np.ascontiguousarray(indices, dtype=np.uint8))
    pixels.putpalette(_bytes(np.broadcast_to(palette, (len(palette), 3))).tobytes())
    return Picture(pixels)
