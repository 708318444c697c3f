"""Adobe Swatch Exchange ``.ase``: big-endian blocks, each a colour or the edge of a group."""

from ...engine.validation import Floats
from .binary import Binary
from .models import CHANNELS, to_colours

_COLOUR, _GROUP_START, _GROUP_END = 0x0001, 0xC001, 0xC002
_ASEPRITE = b"\xe0\xa5"


def claims(file: Binary) -> bool:
    sprite = file.content[4:6] == _ASEPRITE and file.unpack("<I", 0) == (len(file.content),)
    return sprite or file.content.startswith(b"ASEF")


def read(file: Binary) -> Floats:
    if not file.content.startswith(b"ASEF"):
        raise ValueError(
            f"{file.name} is an Aseprite sprite, not an Adobe swatch file. In Aseprite, save its "
            "palette as .gpl."
        )
    (blocks,), at, swatches = file.unpack(">I", 8), 12, []
    while blocks > 0 or file.content[at:].strip(b"\0"):  # Some writers count only the colours.
        kind, length = file.unpack(">HI", at)
        block = Binary(file.unpack(f"{length}s", at + 6)[0], file.name)
        if kind == _COLOUR:
            swatches.append(_swatch(block))
        elif kind not in (_GROUP_START, _GROUP_END):
            raise file.damaged(f"the block at byte {at} is neither a colour nor a group")
        blocks, at = blocks - 1, at + 6 + length
    return to_colours(swatches, file)


def _swatch(block: Binary) -> tuple[str, tuple[float, ...]]:
    """A name in UTF-16 after its length, four letters for the model, then the model's floats."""
    at = 2 + 2 * block.unpack(">H", 0)[0]
    model = block.unpack("4s", at)[0].decode("latin-1").strip().upper()
    if model not in CHANNELS:
        raise block.damaged(f"it has a colour in the unknown model {model!r}")
    return model, block.unpack(f">{CHANNELS[model]}f", at + 4)
