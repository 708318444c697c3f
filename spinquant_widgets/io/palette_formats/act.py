"""Adobe Color Table ``.act``: 256 RGB triples, then perhaps a count and a transparent index."""

import numpy as np

from ...engine.palettes import without_padding
from ...engine.validation import Floats
from .binary import Binary
from .text import note_transparent

_TABLE = 768
_SIZES = (_TABLE, _TABLE + 4)


def claims(file: Binary) -> bool:
    """It has no signature: only its name or its size can tell."""
    return is_certain(file) or ((_sized(file) or _named(file)) and file.text is None)


def is_certain(file: Binary) -> bool:
    return _sized(file) and _named(file)


def _sized(file: Binary) -> bool:
    return len(file.content) in _SIZES


def _named(file: Binary) -> bool:
    return file.name.lower().endswith(".act")


def read(file: Binary) -> Floats:
    if not _sized(file):
        raise file.damaged(f"an .act file has 768 or 772 bytes, not {len(file.content)}")
    colours = np.frombuffer(file.content, np.uint8, _TABLE).reshape(-1, 3) / 255
    if len(file.content) == _TABLE:
        return without_padding(colours, file.name)
    count, transparent = file.unpack(">HH", _TABLE)
    if not 1 <= count <= len(colours):
        raise file.damaged(f"it claims {count} colours, where an .act file has 1 to 256")
    note_transparent([index == transparent for index in range(count)], file.name)
    return colours[:count]
