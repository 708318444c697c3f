"""A plain list of names, hex codes and triples, as people type it. A Lospec ``.hex`` is one."""

import re

from PIL import ImageColor

from ...engine.validation import Floats
from ..colour_names import is_name, words_of
from ..colours import HEX, NUMBER, Line, read_colours, with_names_joined
from .text import Text, uncommented

_WITH_OPACITY = re.compile(r"#([0-9a-f]{6})([0-9a-f]{2})\b", re.IGNORECASE)


def claims(text: Text) -> bool:
    return True


def read(text: Text) -> Floats:
    return read_lines(text.lines, several=len(text.lines) > 1)


def read_lines(lines: list[Line], several: bool) -> Floats:
    """The colours on these lines. Only in a text of `several` lines can ``;`` start a label."""
    lines = [Line(uncommented(line.text.strip(), several).strip(), line.place) for line in lines]
    lines = _without_full_opacity([line for line in lines if words_of(line.text)])
    colours = read_colours(lines)
    for line, text in zip(lines, with_names_joined(lines), strict=True):
        words = words_of(text)
        if len(lines) > 1:
            _check_is_no_table_row(line, words)
        if len(colours) == 1 and len(words) == 3 and "(" not in line.text:
            raise line.error(
                "is this one colour or three? Write one colour as (red, green, blue), and greys "
                "as hex codes such as #000, #888, #fff."
            )
    return colours


def _without_full_opacity(lines: list[Line]) -> list[Line]:
    """Shorten #RRGGBBff, unless the codes could as well be #ffRRGGBB."""
    codes = [code for line in lines for code in _WITH_OPACITY.findall(line.text.lower())]
    if any(end != "ff" for _, end in codes) or all(start[:2] == "ff" for start, _ in codes):
        return lines
    return [Line(_WITH_OPACITY.sub(r"#\1", line.text), line.place) for line in lines]


def _check_is_no_table_row(line: Line, words: list[str]) -> None:
    """Refuse a line that may describe one colour, though the other lines form no table with it."""
    others = [word for word in words if not is_name(word)]
    numbers = [word for word in others if NUMBER.fullmatch(word)]
    if len(words) - len(others) == 1 and (len(others) == 1 or len(others) == len(numbers) == 3):
        raise line.error(
            "is the name a label or another colour? Put '# ' before a label, or a header such as "
            "Name,Hex above a table; put another colour on a line of its own."
        )
    if len(others) == 4 and len(numbers) == 3:
        code = HEX.fullmatch(next(word for word in others if word not in numbers))
        if code and ImageColor.getrgb(f"#{code[1]}") == tuple(map(float, numbers)):
            raise line.error(
                "this gives one colour twice, as a table would, but the other lines have other "
                "columns. Give every line the same columns."
            )
