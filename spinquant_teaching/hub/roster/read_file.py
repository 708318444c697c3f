"""Read a class list, in text or as a workbook, into numbered rows of cells."""

import csv
import io
import re
import unicodedata
import warnings
from collections import Counter
from pathlib import Path
from typing import Any

import click

from spinquant_teaching.course.classlist import ClassError

from .columns import Row, find_header
from .encodings import decode

_SEPARATORS = "\t;,|"  # A tie goes to the earlier, since names hold commas.
_OTHER_FORMAT = "is neither a text file nor an .xlsx workbook. Save it as CSV UTF-8 or as .xlsx."


def read_rows(file: Path, encoding: str | None) -> tuple[list[Row], str]:
    """The rows that are not empty, and a sentence on any choice that was made in reading them."""
    raw = file.read_bytes()
    if raw.startswith(b"PK\x03\x04"):
        return _workbook(file, raw)
    if raw.startswith((b"\xd0\xcf\x11\xe0", b"%PDF", b"{\\rtf")):
        raise ClassError(f"{file} {_OTHER_FORMAT}")
    text, note = decode(raw, encoding)
    text = text.rstrip("\0\x1a")  # Old programs end a file so.
    markup = re.match(r"\s*<(\?xml|!doctype|html|table|meta)", text, re.IGNORECASE)
    if markup or text.count("\0") > 1 + len(text) / 500:
        raise ClassError(f"{file} {_OTHER_FORMAT}")
    lines, separators = list(io.StringIO(text, newline=None)), _SEPARATORS
    if declared := re.match(r'\ufeff?"?sep=([^\r\n"])', text, re.IGNORECASE):
        lines[0], separators = "\n", declared[1]
    separator = max(separators, key=lambda mark: _merit(_split(lines, mark)[0]))
    rows, unclosed = _split(lines, separator)
    if unclosed:
        raise ClassError(f"{file}, line {unclosed}: a quotation mark is not closed. Remove it.")
    return rows, note


def _split(lines: list[str], separator: str) -> tuple[list[Row], int | None]:
    """The rows, as far as the line of any stray quotation mark that would swallow others."""
    rows, start = [], 0
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            if cells and (reader.line_num > start + 1 or "\n" in cells[-1]):
                record = lines[start : reader.line_num]
                list(csv.reader(record, reader.dialect, strict=True))
            if any(tidy := [_tidy(cell) for cell in cells]):
                rows.append(Row(start + 1, tidy))
            start = reader.line_num
    except csv.Error:
        return rows, start + 1
    return rows, None


def _merit(rows: list[Row]) -> tuple[int, int]:
    """How many headings are known and found, or else how many rows are cut alike."""
    index, known = find_header(rows)
    if known:
        return known, len(rows[index].cells)
    widths = Counter(len(row.cells) for row in rows if len(row.cells) > 1)
    alike = max(widths.values(), default=0)
    return 0, alike if 2 * alike >= len(rows) else 0


def _tidy(cell: str) -> str:
    """Without stray spaces, invisible characters, or the marks that keep a number as text."""
    joiners = "\N{ZERO WIDTH NON-JOINER}\N{ZERO WIDTH JOINER}"  # Some scripts spell with these.
    seen = "".join(c for c in click.unstyle(cell) if c.isprintable() or c.isspace() or c in joiners)
    text = unicodedata.normalize("NFC", " ".join(seen.split()))
    return re.sub(r"""^="([^"]*)"$|^'(\d+)$""", r"\1\2", text)


def _workbook(file: Path, raw: bytes) -> tuple[list[Row], str]:
    import openpyxl

    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter
            book = openpyxl.load_workbook(io.BytesIO(raw), data_only=True)
    except Exception:  # openpyxl lets the errors of zip files and of XML through
        raise ClassError(f"{file} {_OTHER_FORMAT}") from None
    sheets = {}
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet is not book.active):
        rows = (Row(n, [_shown(c) for c in cells]) for n, cells in enumerate(sheet.iter_rows(), 1))
        if sheet.sheet_state == "visible" and (filled := [row for row in rows if any(row.cells)]):
            sheets[sheet.title] = filled
    if len(sheets) < 2:
        return next(iter(sheets.values()), []), ""
    title = max(sheets, key=lambda title: find_header(sheets[title])[1] > 0)
    others = ", ".join(repr(other) for other in sheets if other != title)
    return sheets[title], f"Read the sheet {title!r}, and not {others}."


def _shown(cell: Any) -> str:
    """A cell as the spreadsheet shows it: zeros in front of a number may be only its format."""
    value = cell.value
    if type(value) in (int, float) and value == int(value):
        if value >= 1e15:  # A spreadsheet keeps fifteen digits.
            return f"{value:.5E}"
        padded = re.fullmatch("0+", cell.number_format)
        return str(int(value)).zfill(len(cell.number_format) if padded else 0)
    return "" if value is None else _tidy(str(value))
