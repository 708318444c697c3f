"""A table without a header, whose columns are known by what they hold.

Lines of several colours look much like one. So lines are a table only if they have the same
columns, and also labels, an index, opacities or the same colour in two forms.
"""

import re
from collections.abc import Sequence
from functools import partial
from itertools import groupby

import numpy as np
from PIL import ImageColor

from ...colour_names import is_blend, is_name, one_name, phrases_of, words_of
from ...colours import HEX, NUMBER, Line
from ..text import uncommented
from .rows import (
    DELIMITERS,
    Form,
    Reader,
    Row,
    agreement,
    colours_in,
    is_opaque,
    number,
    read_rows,
    split,
)

_SLIGHT = 4.5  # In steps of 255.


def find(lines: Sequence[Line]) -> Reader | None:
    """A reader for these lines, if they are a table."""
    for delimiter in DELIMITERS:
        texts = [(line, _without_remark(line.text, delimiter, len(lines) > 1)) for line in lines]
        rows = [Row(line, _cells(text, delimiter)) for line, text in texts if words_of(text)]
        if len(rows) > 2 and _is_title(rows[0], delimiter, len(rows[1].cells)):
            del rows[0]
        widths = {len(row.cells) for row in rows}
        if len(widths) == 1 and widths != {1} and (reader := _reader(rows)):
            return reader
    return None


def _is_title(row: Row, delimiter: str, width: int) -> bool:
    """A spreadsheet pads a title with empty cells, to the table's width."""
    padded = width > 2 and row.line.text.endswith(delimiter * (width - 1))
    return padded and list(map(_kind, row.cells)) == ["label"]


def _without_remark(text: str, delimiter: str, several: bool) -> str:
    """Where ``;`` parts the cells, only a last one with a space before it starts a remark."""
    text = uncommented(text, semicolons=several and delimiter != ";")
    cells, _, last = text.rpartition(" ;")
    return cells if cells and _kind(last) == "label" else text


def _cells(text: str, delimiter: str) -> list[str]:
    cells = split(text, delimiter)
    if delimiter != " ":
        return cells
    runs = groupby(cells, lambda cell: _kind(cell) in ("label", "name"))
    return [cell for words, run in runs for cell in ([" ".join(run)] if words else run)]


def _kind(cell: str) -> str:
    words = words_of(re.sub(r"(?i)\brgb\s*\(", "(", cell))
    if not words:
        return "empty"
    if number(cell) is not None:
        return "number"
    if len(words) == 3 and all(map(NUMBER.fullmatch, words)):
        return "triple"
    if len(words) == 1 and re.fullmatch(r"(?i)#.+|0x\w+|(?=.*\d)[0-9a-f]{6}|(\w)\1{5}", words[0]):
        return "code"
    is_one_phrase = phrases_of(cell) == [words]
    if is_one_phrase and all(map(is_name, words)) and one_name(words):
        return "name"
    if is_one_phrase and is_blend(words):
        return "label"
    known = [is_name(w) or HEX.fullmatch(w) or NUMBER.fullmatch(w) for w in words]
    return "colours" if all(known) or any(word.startswith("#") for word in words) else "label"


def _column_kind(cells: Sequence[str]) -> str:
    """A mistyped code or number must not turn its column into labels, which are passed over."""
    kinds = set(map(_kind, cells))
    if "number" not in kinds and all(map(HEX.fullmatch, cells)):
        return "code"
    for kind in ("code", "triple", "number"):
        if kind in kinds:
            return kind if kinds <= {kind, "label", "empty"} else "colours"
    return next(kind for kind in ("label", "colours", "name", "empty") if kind in kinds)


def _reader(rows: list[Row]) -> Reader | None:
    columns = list(zip(*(row.cells for row in rows), strict=True))
    kinds = [_column_kind(column) for column in columns]
    short = any(re.fullmatch(r"(?i)(?!\d+$)[0-9a-f]{3}", cell) for cell in rows[0].cells)
    if "colours" in kinds or (short and not {"label", "name"} & set(kinds)):
        return None  # Beside "fff", "123" may be a code too.
    forms: list[Form] = [(at,) for at, kind in enumerate(kinds) if kind in ("code", "triple")]
    extras = False
    for kind, group in groupby(range(len(kinds)), kinds.__getitem__):
        run = list(group)
        if kind == "number":
            channels = _channels(run, columns)
            if channels is None:
                return None
            forms += [channels] if channels else []
            extras |= len(channels) < len(run)
    if not forms:
        return None
    spread = any(len(form) == 3 for form in forms)
    written = {(kinds[form[0]], columns[form[0]][0].startswith("#")) for form in forms}
    if len(rows) == 1:
        is_table = spread and len(written) > 1 and _nearly_agree(rows, forms)
    elif len(forms) == 1:
        is_table = (extras or bool({"label", "name"} & set(kinds))) and _names_fit(rows, forms[0])
    elif len(written) == 1:
        is_table = "label" in kinds
    else:
        labelled = len(forms) == 2 and "name" in kinds and "triple" in kinds
        is_table = spread or extras or labelled or "label" in kinds or any(agreement(rows, forms))
    return partial(read_rows, rows, forms) if is_table else None


def _channels(run: list[int], columns: list[tuple[str, ...]]) -> Form | None:
    """Red, green and blue among neighbouring columns of numbers: () if none, None if unclear."""
    if len(run) == 3:
        return tuple(run)
    first = [number(cell) for cell in columns[run[0]]]
    indexed = first in (list(range(len(first))), list(range(1, len(first) + 1)))
    opaque = all(is_opaque(columns[run[-1]]))
    if len(run) == 1:
        return () if indexed else None
    return tuple(run[indexed:][:3]) if len(run) == 3 + indexed + opaque else None


def _nearly_agree(rows: list[Row], forms: list[Form]) -> bool:
    """Whether the forms are so alike that they are more likely one colour, mistyped, than two."""
    readings = np.array([colours_in(rows, form) for form in forms]) * 255
    return bool(np.ptp(readings, axis=0).max() < _SLIGHT)


def _names_fit(rows: list[Row], form: Form) -> bool:
    """Whether each CSS name is near enough to its row's colour to be a label for it."""
    return all(
        any(np.abs(colour * 255 - ImageColor.getrgb(word)).max() < 128.5 for word in words_of(cell))
        for row, colour in zip(rows, colours_in(rows, form), strict=True)
        for cell in row.cells
        if _kind(cell) == "name"
    )
