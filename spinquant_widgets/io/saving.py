"""Write a result as a true indexed picture."""

import io
import os
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from ..engine.palettes import MAX_COLOURS
from ..engine.result import Quantized
from ..engine.validation import Floats, as_opaque, non_negative
from .atomic import write_atomically
from .encoders import ENCODERS, Indexed
from .raster import DPI_RANGE, Dpi
from .sources import name_of

FORMATS = tuple(ENCODERS)
_LOSSY = ("jpg", "jpeg", "jpe", "jfif", "jp2", "jxl", "webp", "avif", "heic", "heif")
_CLEAR = np.full(3, 255, np.uint8)
"""What a program that ignores transparency shows instead."""


def save_image(
    result: Quantized,
    target: str | os.PathLike[str] | IO[bytes],
    format: str | None = None,
    *,
    dpi: float | tuple[float, float] | None = None,
) -> None:
    """Write a result as an indexed PNG, GIF, BMP or PBM. ``result.save(target)`` does the same.

    The file's colour table is the palette, in its order and with unused or repeated colours kept,
    and its pixels are ``result.indices``. Two colours give a 1-bit file. If saving to a path
    fails, a file that was already there is left whole.

    A BMP has 1, 4 or 8 bits a pixel, the fewest that will do. A PBM has no table: the darker of its
    two colours is written as black. Where ``result.opaque`` is false, a PNG or GIF gets one more
    entry, which is clear.

    Parameters
    ----------
    result : Quantized
    target : path or binary file
    format : {"png", "gif", "bmp", "pbm"}, optional
        By default the target's extension decides, and an open file without one gets PNG.
    dpi : number or (across, down), optional
        Dots per inch. GIF and PBM have no place for them.

    Returns
    -------
    None

    Raises
    ------
    ValueError
        For any other format. A lossy one would blur the pattern and add colours.

    Examples
    --------
    >>> import io
    >>> import spinquant_widgets as sq
    >>> from PIL import Image
    >>> file = io.BytesIO()
    >>> sq.save_image(sq.nearest(sq.sample_image("camera"), "white, red, black"), file)
    >>> Image.open(file).getpalette()
    [255, 255, 255, 255, 0, 0, 0, 0, 0]
    """
    if not isinstance(result, Quantized):
        raise TypeError(
            f"save_image takes the result of a method, not {type(result).__name__}. "
            "Pass result itself, or make one with nearest(image, palette)."
        )
    if isinstance(target, str | os.PathLike):
        path = Path(os.path.expanduser(target))  # noqa: PTH111 (pathlib's raises on "~draft.png")
        write_atomically(path, _encode(result, choose_format(str(target), format), dpi))
    elif hasattr(target, "write") and not isinstance(target, io.TextIOBase):
        name = name_of(target, "The file")
        known = Path(name).suffix[1:].lower() in FORMATS + _LOSSY
        chosen = choose_format(name, format or (None if known else "png"))
        target.write(_encode(result, chosen, dpi))
    else:
        raise TypeError('The target must be a path, or a file opened in binary mode ("wb").')


def choose_format(name: str, format: str | None = None) -> str:
    """The format in which to save the file `name`, or an error that says why there is none."""
    extension = Path(name).suffix[1:].lower()
    chosen = format.lower().lstrip(".") if format else extension
    if lossy := {chosen, extension}.intersection(_LOSSY):
        raise ValueError(
            f"{name} cannot be saved: {min(lossy).upper()} is a lossy format, which would blur the "
            "pattern and add colours that are not in the palette. Use .png or .gif."
        )
    if chosen not in FORMATS:
        raise ValueError(f"{name} cannot be saved: only .png, .gif, .bmp and .pbm are written.")
    if extension in FORMATS and extension != chosen:
        raise ValueError(f"{name} ends in .{extension}, but the format is {chosen}. Change one.")
    return chosen


def check_room(format: str, colours: int, clear: bool) -> None:
    """Refuse a format that cannot hold this many colours, and a clear entry if one is wanted."""
    if clear and format not in ("png", "gif"):
        raise ValueError(f"A {format.upper()} file has no clear entry. Use .png or .gif.")
    if clear and colours == MAX_COLOURS:
        raise ValueError(
            f"The palette's {MAX_COLOURS} colours leave no room for a clear entry. Remove one."
        )
    if format == "pbm" and colours > 2:
        raise ValueError(f"A PBM file holds two colours, not {colours}. Use .bmp or .png.")


def eight_bits(palette: Floats) -> NDArray[np.uint8]:
    """A palette as (K, 3) bytes."""
    return (np.broadcast_to(palette, (len(palette), 3)) * 255).round().astype(np.uint8)


def _encode(result: Quantized, format: str, dpi: Any) -> bytes:
    indices, table = np.asarray(result.indices, np.uint8), eight_bits(result.palette)
    opaque, clear = as_opaque(result.opaque, indices.shape), None
    check_room(format, len(table), opaque is not None)
    if opaque is not None:
        clear = len(table)
        indices, table = np.where(opaque, indices, np.uint8(clear)), np.vstack([table, _CLEAR])
    return ENCODERS[format](Indexed(indices, table, clear, None if dpi is None else _as_dpi(dpi)))


def _as_dpi(dpi: Any) -> Dpi:
    least, most = DPI_RANGE
    pair = dpi if np.shape(dpi) == (2,) else (dpi, dpi)
    across, down = (non_negative(dots, "dpi") for dots in pair)
    if min(across, down) < least or max(across, down) > most:
        raise ValueError(f"dpi runs from {least} to {most:,}, and {dpi} does not. Try 300.")
    return across, down
