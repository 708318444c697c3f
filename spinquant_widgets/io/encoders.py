"""The bytes of an indexed picture, in each format that is written."""

import io
import struct
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ..engine.colour_spaces import to_grey
from .raster import Dpi

_GIF_MAX_SIDE = 65535
_INCHES_IN_A_METRE = 1 / 0.0254


class Indexed(NamedTuple):
    """What a file holds."""

    indices: NDArray[np.uint8]
    table: NDArray[np.uint8]  # (K, 3)
    clear: int | None  # the entry that is transparent
    dpi: Dpi | None


def png(picture: Indexed) -> bytes:
    return _through_pillow(picture, "PNG", dpi=picture.dpi)


def gif(picture: Indexed) -> bytes:
    if max(picture.indices.shape) > _GIF_MAX_SIDE:
        raise ValueError(f"A GIF's sides are at most {_GIF_MAX_SIDE} pixels. Use .png.")
    content = bytearray(_through_pillow(picture, "GIF", optimize=False, interlace=False))
    if len(picture.table) <= 2:
        # Pillow pads the table, which starts at byte 13, to four colours; byte 10 gives its size.
        del content[13 + 6 : 13 + 3 * (2 << (content[10] & 7))]
        content[10] &= ~7
    return bytes(content)


def bmp(picture: Indexed) -> bytes:
    """Windows' plainest form, which small devices expect: uncompressed, and with a full table."""
    (height, width), count = picture.indices.shape, len(picture.table)
    bits = next(bits for bits in (1, 4, 8) if count <= 2**bits)
    table = np.zeros((2**bits, 4), np.uint8)
    table[:count, :3] = picture.table[:, ::-1]
    rows = np.pad(picture.indices[::-1], ((0, 0), (0, -width % (32 // bits))))
    if bits < 8:
        rows = (
            np.packbits(rows, axis=1) if bits == 1 else rows[:, ::2] << np.uint8(4) | rows[:, 1::2]
        )
    density = [round(dots * _INCHES_IN_A_METRE) for dots in picture.dpi or (0, 0)]
    start = 14 + 40 + table.size
    head = struct.pack("<2sI4xI", b"BM", start + rows.size, start)
    info = struct.pack("<IiiHHIIiiII", 40, width, height, 1, bits, 0, rows.size, *density, 0, 0)
    return head + info + table.tobytes() + rows.tobytes()


def pbm(picture: Indexed) -> bytes:
    """There is no table, and a set bit is black: here the darker colour, or a lone dark one."""
    height, width = picture.indices.shape
    greys = to_grey(picture.table[None] / 255)[0]
    inked = greys < 0.5 if np.ptp(greys) == 0 else greys < greys.max()
    return b"P4\n%d %d\n" % (width, height) + np.packbits(inked[picture.indices], axis=1).tobytes()


def _through_pillow(picture: Indexed, format: str, **options: Any) -> bytes:
    image = Image.fromarray(picture.indices)
    image.putpalette(picture.table.tobytes())
    if picture.clear is not None:
        options["transparency"] = picture.clear
    image.save(file := io.BytesIO(), format, **options)
    return file.getvalue()


ENCODERS = {"png": png, "gif": gif, "bmp": bmp, "pbm": pbm}
