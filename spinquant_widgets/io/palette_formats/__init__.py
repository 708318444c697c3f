"""Decide the format of a whole palette, then hand it to that format's reader.

A format is a module with ``claims(source)`` and ``read(source)``. The first in its table to claim
a source reads it, as (K, 3) floats in [0, 1], or says what is wrong with it.
"""

from ...engine.validation import Floats
from . import aco, act, ase, coolors, css, gimp, jasc, json, paint_net, plain, riff, table
from .binary import Binary
from .text import Text

_BINARY = (ase, riff, aco, act)
_TEXT = (gimp, jasc, paint_net, coolors, json, css, table, plain)


def read_text(text: Text) -> Floats:
    """The colours of a text. What no other format claims is a plain list."""
    return next(format for format in _TEXT if format.claims(text)).read(text)


def read_file(file: Binary) -> Floats | None:
    """The colours of a file, or None if it is neither text nor in a binary format that we read."""
    for format in _BINARY:
        if format.claims(file):
            return format.read(file)
    return None if file.text is None else read_text(Text(file.text, file.name))
