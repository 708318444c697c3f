"""JSON with an object in it: Lospec's ``{"colors": [...]}``, names with their codes, or records."""

import json
import re
from collections.abc import Mapping
from typing import Any

from ...engine.validation import Floats
from ..colours import Line, as_line, read_colour, read_colours
from . import table
from .text import Text

_START = re.compile(r'\s*(?:(?:/\*[^*]*\*/|//.*\n)\s*)?(?=(?:\[\s*)?\{\s*"[^"]*"\s*:)')
_LISTS = ("colors", "colours", "palette")


def claims(text: Text) -> bool:
    return bool(_START.match(text.whole))


def read(text: Text) -> Floats:
    body = _START.sub("", text.whole, count=1)
    try:
        return from_data(json.loads(body), text.name)
    except (json.JSONDecodeError, RecursionError) as error:
        raise ValueError(
            f"{text.name} is truncated or damaged JSON ({error}). Save or download it again."
        ) from None


def from_data(data: Any, name: str) -> Floats:
    """The colours of a mapping or of a list, as `json.loads` gives them."""
    if isinstance(data, Mapping):
        for key, value in data.items():
            if str(key).lower() in _LISTS and isinstance(value, list | Mapping):
                return from_data(value, name)
        items = [(f"{name}, entry {key!r}", value) for key, value in data.items()]
    else:
        items = [(f"{name}, item {number}", value) for number, value in enumerate(data, start=1)]
    if items and all(isinstance(value, Mapping) for _, value in items):
        heads = list(items[0][1])
        rows = [
            table.Row(Line(str(record), place), [str(record.get(head, "")) for head in heads])
            for place, record in items
        ]
        return table.read_headed([str(head) for head in heads], rows)
    lines = [as_line(value, place) for place, value in items]
    for line, (_, value) in zip(lines, items, strict=True):
        if isinstance(value, int | float) or value is None:
            raise line.error("give each colour as a hex code, a name or [red, green, blue].")
        read_colour(line.text, line.place)
    return read_colours(lines, itemised=True)
