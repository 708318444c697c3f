"""The address of a Coolors palette, and its "Code" export, which repeats it in many forms."""

import re

from ...engine.validation import Floats
from ..colours import Line, read_colours
from .text import Text

_CODES = re.compile(
    r"\s*https?://coolors\.co/(?:palette/)?((?:[0-9a-f]{6}-?)+)/?\s*$"
    r"|(?:\s*/\*[^*]*\*/)*?\s*/\* CSV \*/\s*([^\r\n]+)",
    re.IGNORECASE,
)


def claims(text: Text) -> bool:
    return bool(_CODES.match(text.whole))


def read(text: Text) -> Floats:
    address, row = _CODES.findall(text.whole)[0]
    return read_colours([Line(address.replace("-", " ") or row, text.name)])
