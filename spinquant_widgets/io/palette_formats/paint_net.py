"""Paint.NET ``.txt``: comments after ``;``, and one AARRGGBB code a line."""

import re
from itertools import takewhile

from ...engine.validation import Floats
from ..colours import Line, read_colours
from .text import Text, note_transparent, uncommented

_CODE = re.compile(r"([0-9a-f]{2})([0-9a-f]{6})\b", re.IGNORECASE)


def claims(text: Text) -> bool:
    """The header is only a comment, and may be translated or missing. Then the codes must tell."""
    comments = list(takewhile(lambda line: line.text.lstrip().startswith(";"), text.lines))
    codes = [_CODE.match(line.text) for line in text.content]
    if not any(codes):
        return bool(comments) and comments[0].text.strip().lower().startswith(";paint.net")
    if any(re.search(r"(?i)paint\.net|aarrggbb", line.text) for line in comments):
        return True
    opaque_first = all(code and code[1].lower() == "ff" for code in codes)
    opaque_last = all(code and code[2].lower().endswith("ff") for code in codes)
    return opaque_first and not opaque_last and len(text.lines) > 1


def read(text: Text) -> Floats:
    lines, clear = [], []
    for line in text.lines:
        row = uncommented(line.text, semicolons=True).strip()
        if code := _CODE.match(row):
            clear.append(code[1].lower() != "ff")
            row = row[2:]
        if not row.startswith("#"):
            lines.append(Line(row, line.place))
    colours = read_colours(lines)
    note_transparent(clear, text.name)
    return colours
