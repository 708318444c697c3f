"""CSS or SCSS variables, such as ``--navy: #102030ff;``. One name is one colour."""

import re

import numpy as np
from PIL import ImageColor

from ...engine.validation import Floats
from ..colour_names import is_name, one_name
from ..colours import Line
from .text import Text

_VARIABLE = re.compile(r"(?:^|[{;])\s*(?:--|\$)([^\s:;{}]+)\s*:\s*([^;}]+)")
_COLOUR = re.compile(r"#|(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color(-mix)?)\(", re.IGNORECASE)
_HSL_ROUNDING = 8  # Whole degrees and percentages can move a channel by several levels.


def claims(text: Text) -> bool:
    return any(not _is_comment(line) and _VARIABLE.search(line.text) for line in text.lines)


def read(text: Text) -> Floats:
    blanked = re.sub(r"(?s)/\*.*?(\*/|\Z)", lambda found: re.sub(".", " ", found[0]), text.whole)
    colours: dict[str, tuple[int, ...]] = {}
    for line in Text(blanked, text.name).lines:
        for name, value in [] if _is_comment(line) else _VARIABLE.findall(line.text):
            value = value.partition("!")[0].strip().lower()
            value = one_name(value.split()) or value
            if not (_COLOUR.match(value) or is_name(value)):
                continue  # A length, a font or a gradient.
            colour = _colour(value, line)
            gap = np.abs(np.subtract(colours.setdefault(name, colour), colour)).max()
            if gap > (_HSL_ROUNDING if value.startswith("hsl") else 0):
                raise line.error(f"{name} was another colour above. Remove or rename one of them.")
    return np.reshape(list(colours.values()), (-1, 3)) / 255


def _is_comment(line: Line) -> bool:
    return line.text.lstrip().startswith(("#", ";", "//"))


def _colour(value: str, line: Line) -> tuple[int, ...]:
    opaque = True
    if call := re.fullmatch(r"(rgb|hsl)a?\((.*)\)", value):
        parts = re.split(r"[\s,/]+", call[2].strip())
        opaque = bool(re.fullmatch(r"|1(\.0*)?|100%", " ".join(parts[3:])))
        value = f"{call[1]}({','.join(parts[:3])})"
    try:
        colour = ImageColor.getrgb(value)
    except ValueError:
        colour = None
    if colour is None or max(colour) > 255:
        raise line.error("write this colour as a hex code, a name, rgb(...) or hsl(...).")
    if not opaque or colour[3:] not in ((), (255,)):
        raise line.error("this colour is partly transparent. Remove it, or its opacity.")
    return colour[:3]
