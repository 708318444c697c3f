"""Photoshop's swatches, ``.aco``: a version, a count, then five 16-bit numbers a colour."""

import colorsys

from ...engine.validation import Floats
from . import act
from .binary import Binary
from .models import to_colours

_FULL = 65535


def claims(file: Binary) -> bool:
    """Its first bytes are a weak signature, so the name or the layout must bear them out."""
    if file.content[:2] not in (b"\0\1", b"\0\2") or act.is_certain(file):
        return False
    end = 4 + 10 * int.from_bytes(file.content[2:4])
    laid_out = len(file.content) == end or file.content[end : end + 2] == b"\0\2"
    return file.name.lower().endswith(".aco") or (end > 4 and laid_out)


def read(file: Binary) -> Floats:
    """Version 1 is followed by the same colours with names, as version 2, which may stand alone."""
    (version, count), at, swatches = file.unpack(">HH", 0), 4, []
    for _ in range(count):
        swatches.append(_swatch(file, at))
        at += 10 if version == 1 else 14 + 2 * file.unpack(">I", at + 10)[0]
    return to_colours(swatches, file)


def _swatch(file: Binary, at: int) -> tuple[str, tuple[float, ...]]:
    space, *numbers = file.unpack(">5H", at)
    shares = tuple(number / _FULL for number in numbers)
    match space:
        case 0:
            return "RGB", shares[:3]
        case 1:
            return "RGB", colorsys.hsv_to_rgb(*shares[:3])
        case 2:
            return "CMYK", tuple(1 - share for share in shares)
        case 7:
            lightness, a, b = file.unpack(">Hhh", at + 2)
            return "LAB", (lightness / 10000, a / 100, b / 100)
    # Descriptions of the format differ on whether its grey counts ink or light.
    raise ValueError(
        f"{file.name} has a swatch that is not RGB, HSB, CMYK or Lab (its colour space is {space})."
        " In Photoshop, export the swatches for exchange, as .ase."
    )
