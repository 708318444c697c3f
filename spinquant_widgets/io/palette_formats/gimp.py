"""GIMP ``.gpl``, to which Aseprite adds ``Channels: RGBA`` and a fourth number."""

import re

from ...engine.validation import Floats
from .text import Text, byte_rows

_FIELD = re.compile(r"(name|columns|channels)\s*:", re.IGNORECASE)


def claims(text: Text) -> bool:
    return text.starts_with("gimp palette")


def read(text: Text) -> Floats:
    opacity = any(re.match(r"(?i)channels\s*:\s*rgba", line.text) for line in text.content)
    rows = [line for line in text.content[1:] if not _FIELD.match(line.text)]
    return byte_rows(rows, text.name, opacity)
