"""A table of one colour a row, perhaps in several forms, as a spreadsheet saves it."""

from ....engine.validation import Floats
from ...colours import Line
from ..text import Text
from . import headed, headless
from .headed import read_headed
from .rows import Reader, Row

__all__ = ["Row", "claims", "find", "read", "read_headed"]


def find(lines: list[Line]) -> Reader | None:
    """A reader for these lines, if they are a table."""
    return headed.find(lines) or headless.find(lines)


def claims(text: Text) -> bool:
    return find(text.lines) is not None


def read(text: Text) -> Floats:
    reader = find(text.lines)
    assert reader is not None
    return reader()
