"""The colour spaces in which distances can be measured."""

from collections.abc import Callable
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import file_hooks
from .result import Quantized
from .validation import Floats, as_image, as_shades, one_of

Space = Literal["srgb", "linear", "oklab"]
SPACES = ("srgb", "linear", "oklab")

_LUMA = np.array([0.299, 0.587, 0.114])
_LUMINANCE = np.array([0.2126, 0.7152, 0.0722])  # IEC 61966-2-1
# Björn Ottosson, "A perceptual color space for image processing" (2020).
_TO_CONES = np.array(
    [
        [0.4122214708, 0.5363325363, 0.0514459929],
        [0.2119034982, 0.6806995451, 0.1073969566],
        [0.0883024619, 0.2817188376, 0.6299787005],
    ]
)
_TO_OKLAB = np.array(
    [
        [0.2104542553, 0.7936177850, -0.0040720468],
        [1.9779984951, -2.4285922050, 0.4505937099],
        [0.0259040371, 0.7827717662, -0.8086757660],
    ]
)
_BLOCK = 1 << 16


def to_grey(image: ArrayLike, *, space: Space = "srgb") -> Floats:
    """Turn a picture grey, as every method does on a grey palette.

    Parameters
    ----------
    image
        As for :func:`nearest`.
    space
        ``"srgb"`` takes 0.299 R + 0.587 G + 0.114 B of the stored values, the weights of Pillow's
        ``convert("L")``. ``"linear"`` keeps the luminance, which is 0.2126 R + 0.7152 G +
        0.0722 B in linear light. ``"oklab"`` keeps Oklab's lightness.

    Returns
    -------
    ndarray
        sRGB greys in [0, 1], shape (H, W).

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.to_grey([[[1.0, 0.0, 0.0], [1.0, 1.0, 1.0]]]).round(3).tolist()
    [[0.299, 1.0]]
    """
    image = as_image(image)
    one_of(space, SPACES, "colour space")
    if image.ndim == 2:
        return image
    grey = grey_in(image, space)
    return grey[..., 0] if space == "srgb" else from_space(grey, space)[..., 0]


def grey_in(image: Floats, space: Space) -> Floats:
    """Return the grey of a checked picture as ``space`` measures it, with shape (H, W, 1)."""
    if image.ndim == 2:
        return to_space(image[..., None], space)
    if one_of(space, SPACES, "colour space") == "srgb":
        return _weighted(image, _LUMA)
    rows = image.reshape(-1, 3)
    out = np.empty((len(rows), 1))
    for start in range(0, len(rows), _BLOCK):
        block = rows[start : start + _BLOCK]
        out[start : start + _BLOCK] = (
            _weighted(_decode(block), _LUMINANCE) if space == "linear" else _lightness(block)
        )
    return out.reshape(*image.shape[:2], 1)


def _weighted(colours: Floats, weights: Floats) -> Floats:
    # Measured from green, so that a pixel which is already grey keeps its value exactly.
    red, green, blue = np.split(colours, 3, axis=-1)
    return green + weights[0] * (red - green) + weights[2] * (blue - green)


def _lightness(rows: Floats) -> Floats:
    # Oklab's matrices are rounded, and a grey pixel must equal the same grey of a palette exactly.
    neutral = (rows == rows[:, :1]).all(axis=1, keepdims=True)
    return np.where(neutral, _srgb_to_oklab(rows[:, :1]), _srgb_to_oklab(rows)[:, :1])


def to_space(colours: ArrayLike, space: Space) -> Floats:
    """Convert sRGB values in [0, 1] to linear light or Oklab, keeping their shape.

    Parameters
    ----------
    colours
        If the last axis has length 3 it holds red, green and blue. Anything else is read as
        grey levels, whose Oklab form is the lightness alone. (Give a grey picture that is
        three pixels wide the shape (H, 3, 1).) A Pillow image, or an 8- or 16-bit array that
        goes above 1, is first scaled as a picture is.
    space
        ``"srgb"`` (unchanged), ``"linear"`` (IEC 61966-2-1) or ``"oklab"`` (Ottosson, 2020).

    Returns
    -------
    ndarray
        The same colours in ``space``. Oklab's channels are L, a and b.

    References
    ----------
    - Ottosson (2020). A perceptual color space for image processing.
      https://bottosson.github.io/posts/oklab/

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> round(float(sq.to_space(128 / 255, "linear")), 3)
    0.216
    """
    return _convert(colours, space, _decode, _srgb_to_oklab)


def from_space(colours: ArrayLike, space: Space) -> Floats:
    """Undo :func:`to_space`, clipping to the colours that sRGB can show.

    Parameters
    ----------
    colours
        Values in ``space``, laid out as for :func:`to_space`.
    space
        ``"srgb"``, ``"linear"`` or ``"oklab"``.

    Returns
    -------
    ndarray
        sRGB values in [0, 1], in the same shape.

    References
    ----------
    - Ottosson (2020). A perceptual color space for image processing.
      https://bottosson.github.io/posts/oklab/

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> round(float(sq.from_space(0.5, "linear")), 3)
    0.735
    """
    return np.clip(_convert(colours, space, _encode, _oklab_to_srgb), 0, 1)


def _convert(
    colours: ArrayLike,
    space: Space,
    linear: Callable[[Floats], Floats],
    oklab: Callable[[Floats], Floats],
) -> Floats:
    values = as_shades(colours)
    if one_of(space, SPACES, "colour space") == "srgb":
        return values
    is_picture = file_hooks.is_pillow(colours) or isinstance(colours, Quantized)
    grey_picture = is_picture and values.ndim == 2
    rows = values.reshape(-1, 3 if values.shape[-1:] == (3,) and not grey_picture else 1)
    convert = linear if space == "linear" else oklab
    out = np.empty(rows.shape)
    for start in range(0, len(rows), _BLOCK):  # in blocks, to keep the temporaries small
        out[start : start + _BLOCK] = convert(rows[start : start + _BLOCK])
    return out.reshape(values.shape)


def _decode(srgb: Floats) -> Floats:
    return np.where(srgb <= 0.04045, srgb / 12.92, ((np.abs(srgb) + 0.055) / 1.055) ** 2.4)


def _encode(light: Floats) -> Floats:
    return np.where(light <= 0.0031308, light * 12.92, 1.055 * np.abs(light) ** (1 / 2.4) - 0.055)


def _times(matrix: Floats, rows: Floats) -> Floats:
    # Not a BLAS product: equal colours must convert to equal bits wherever they sit in an array.
    return rows[:, :1] * matrix[:, 0] + rows[:, 1:2] * matrix[:, 1] + rows[:, 2:] * matrix[:, 2]


def _srgb_to_oklab(rows: Floats) -> Floats:
    if rows.shape[1] == 1:
        return np.cbrt(_decode(rows))
    return _times(_TO_OKLAB, np.cbrt(_times(_TO_CONES, _decode(rows))))


def _oklab_to_srgb(rows: Floats) -> Floats:
    if rows.shape[1] == 1:
        return _encode(rows**3)
    return _encode(_times(np.linalg.inv(_TO_CONES), _times(np.linalg.inv(_TO_OKLAB), rows) ** 3))
