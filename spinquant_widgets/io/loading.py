"""Read a picture as a photo viewer shows it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PIL import Image

from ..engine.validation import Floats, Mask, as_image, whole_number
from . import formats
from .colour_profiles import to_srgb
from .colours import read_colour
from .notices import notify
from .raster import Raster, Refusal
from .rendering import Panel, Picture, render
from .sources import FileSource, is_file_source, name_of, opened

MAX_SIZE = 10**20
"""Above any 64-bit number, which a program may pass to mean "do not scale"."""


def load_image(
    source: FileSource | Image.Image | ArrayLike,
    grey: bool = False,
    *,
    max_size: int | None = None,
    background: str | float | Sequence[float] = "white",
) -> NDArray[np.float64]:
    """Read a picture: upright, in sRGB, and with 0 for black and 1 for white.

    Parameters
    ----------
    source : path, bytes, binary file, Pillow image or array
        A PNG, JPEG, TIFF, WebP, GIF, BMP, AVIF, HEIC or PNM file of up to 250 megapixels,
        recognised by its content. An array is uint8, uint16, bool, or float in [0, 1], with shape
        (H, W), (H, W, 1), (H, W, 3) or (H, W, 4). A Pillow image may have any mode, and is
        not changed. An open file or a pipe may hold up to 4 GiB.
    grey : bool
        Turn colour into grey, 0.299 R + 0.587 G + 0.114 B. For 8-bit data this is rounded to
        8 bits, exactly as in Pillow's ``convert("L")``.
    max_size : int, optional
        Scale the picture down (Lanczos filter) if its longer side has more pixels than this.
        At most 10^20.
    background : colour
        What shows through transparent pixels: a name, a hex code, a triple or a grey level.

    Returns
    -------
    ndarray
        Floats in [0, 1]: (H, W) for a grey picture, (H, W, 3) for a colour one.

    Raises
    ------
    ValueError
        If the file is empty, truncated, too large or not a picture.
    OSError
        If the file cannot be opened.

    Warns
    -----
    ImageNotice
        If something was left out, such as the later frames of an animation, or a colour tag that
        cannot be used.

    References
    ----------
    W3C, *Portable Network Graphics Specification*, third edition, section 4.3, for which colour
    tag takes precedence. The colour spaces that PNG, AVIF and HEIC name by number are those of
    ITU-T H.273, with the constants that libavif tabulates.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> from PIL import Image
    >>> clear = Image.new("RGBA", (40, 30), (0, 0, 0, 0))
    >>> image = sq.load_image(clear, background="red", max_size=20)
    >>> image.shape, image[0, 0].tolist()
    ((15, 20, 3), [1.0, 0.0, 0.0])
    """
    return load(source, grey, read_colour(background, "background"), _as_size(max_size)).image


def load_cutout(
    source: FileSource | Image.Image | ArrayLike, grey: bool = False, *, max_size: int | None = None
) -> tuple[Floats, Mask]:
    """Read a picture and keep its transparency, as a mask for any method's ``opaque``.

    A pixel is opaque if it is at least half so, and then has its own colour in full, with no
    fringe of a background. The colours hidden under clear pixels have no effect, even in scaling.

    Parameters
    ----------
    source, grey, max_size
        As for :func:`load_image`.

    Returns
    -------
    image : ndarray
        As from :func:`load_image`, and white where it is clear.
    opaque : ndarray
        Shape (H, W), false where the picture is clear.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> image, opaque = sq.load_cutout([[[0.2, 0.2, 0.2, 0.9], [0.2, 0.2, 0.2, 0.1]]])
    >>> sq.error_diffusion(image, "bw", opaque=opaque).opaque.tolist()
    [[True, False]]
    """
    image, opaque, _ = load(source, grey, None, _as_size(max_size))
    return image, np.ones(image.shape[:2], np.bool_) if opaque is None else opaque


def load(source: Any, grey: bool, background: Floats | None, size: int | Panel | None) -> Picture:
    """Decode a picture, give its notices, and `render` it."""
    name = name_of(source, "The picture")
    raster = to_srgb(_raster(source, name, None if isinstance(size, Panel) else size))
    for note in raster.notes:
        notify(f"{name} {note}")
    return render(raster, grey, background, size)


def _as_size(max_size: int | None) -> int | None:
    if max_size is not None and (max_size := whole_number(max_size, "max_size")) > MAX_SIZE:
        raise ValueError("max_size is at most 10^20. Leave it out to keep the picture's own size.")
    return max_size


def _raster(source: Any, name: str, max_size: int | None) -> Raster:
    if isinstance(source, Image.Image):
        try:
            return formats.pillow.from_pillow(source)
        except Refusal as refusal:
            raise ValueError(f"{name} {refusal}") from None
    if is_file_source(source):
        with opened(source, name) as stream:
            return formats.decode(stream, name, max_size)
    return _from_array(source)


def _from_array(source: ArrayLike) -> Raster:
    samples: Any = np.asarray(source)
    alpha = None
    if samples.ndim == 3 and samples.shape[2] in (2, 4):
        samples, alpha = samples[..., :-1], as_image(samples[..., -1])
    checked = as_image(samples)
    if samples.dtype == np.uint8:  # Kept as it is, so that it turns grey as the same file would.
        return Raster(np.atleast_3d(samples), 255, None if alpha is None else alpha * 255)
    return Raster(np.atleast_3d(checked), 1, alpha)
