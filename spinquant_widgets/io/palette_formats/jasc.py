"""JASC ``.pal``: a header, a version, the number of colours, then the colours."""

import re

from ...engine.validation import Floats
from .text import Text, byte_rows


def claims(text: Text) -> bool:
    return text.starts_with("jasc-pal")


def read(text: Text) -> Floats:
    lines = text.content
    count = lines[:3][-1]
    declared = re.fullmatch(r"(\d{1,9})\s*(?:[#;].*)?", count.text)
    if len(lines) < 3 or declared is None:
        raise count.error("a JASC palette starts with JASC-PAL, 0100 and the number of colours.")
    colours = byte_rows(lines[3:], text.name, opacity=True)
    if int(declared[1]) != len(colours):
        raise count.error(f"{len(colours)} colours follow. Correct the count, or the colours.")
    return colours
