"""The cells of a table, and its colours once it is known which columns hold them."""

import csv
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ....engine.validation import Floats
from ...colour_names import words_of
from ...colours import HEX, NUMBER, SPREADSHEET_ADVICE, Line, read_colour, read_colours

DELIMITERS = ("\t", ";", ",", "|", " ")
Reader = Callable[[], Floats]
Form = tuple[int, ...]
"""Where a row gives its colour: one column, or the columns of red, green and blue."""


@dataclass(frozen=True)
class Row:
    line: Line
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def split(text: str, delimiter: str) -> list[str]:
    """The cells of a line, less any empty ones at its end. Quotes and ``(...)`` keep one whole."""
    if delimiter == " ":
        return re.findall(r'(?:"[^"]*"|\([^()]*\)|\S)+', text)
    text = re.sub(r"\([^()]*\)", lambda group: group[0].replace(delimiter, " "), text)
    row = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True), [])
    cells = [cell.strip() for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def number(cell: str) -> float | None:
    """The cell's value, with a decimal point or comma, or None if it is not one number."""
    cell = cell.strip("\"'").replace(",", ".")
    return float(cell) if NUMBER.fullmatch(cell) else None


def is_opaque(cells: Sequence[str]) -> list[bool]:
    """Which cells of an opacity column are full, on its scale of 1, 100 or 255."""
    values = [number(cell.removesuffix("%")) for cell in cells]
    full = max((value for value in values if value in (1, 100, 255)), default=255)
    return [value == full for value in values]


def colours_in(rows: Sequence[Row], form: Form) -> Floats:
    """Each row's colour in this form."""
    lines = []
    for row in rows:
        cells = [row.cell(column) for column in form]
        if len(form) == 3:
            values = [number(cell) for cell in cells]
            if None in values:
                raise row.line.error("expected a number for each of red, green and blue.")
            cells = [str(tuple(values))]
        elif not HEX.fullmatch(cells[0]) or re.fullmatch(r"\d{3}", cells[0]):
            if not words_of(cells[0]) or number(cells[0]) is not None:
                raise row.line.error(f"column {form[0] + 1} holds no colour. {SPREADSHEET_ADVICE}")
            read_colour(cells[0], row.line.place)
        lines.append(Line(cells[0], row.line.place))
    return read_colours(lines, itemised=True)


def agreement(rows: Sequence[Row], forms: Sequence[Form]) -> list[bool]:
    """For each row, whether all its forms give one colour, to two decimals on the scale 0 to 1."""
    readings = np.array([colours_in(rows, form) for form in forms]) * 255
    whole = np.allclose(readings, readings.round())
    return (np.ptp(readings, axis=0).max(axis=1) < (0.5 if whole else 1.3)).tolist()


def read_rows(rows: Sequence[Row], forms: Sequence[Form], opacity: int | None = None) -> Floats:
    """One colour a row, on which every form must agree."""
    for row, agrees in zip(rows, agreement(rows, forms), strict=True):
        if not agrees:
            given = " and ".join(" ".join(map(row.cell, form)) for form in forms)
            raise row.line.error(
                f"the columns disagree: {given} are not one colour. Correct the row, or remove a "
                "column. If they are meant as several colours, put each on a line of its own."
            )
    if opacity is not None:
        for row, opaque in zip(rows, is_opaque([row.cell(opacity) for row in rows]), strict=True):
            if not opaque:
                raise row.line.error("this colour is not opaque. Remove its row, or the opacities.")
    return colours_in(rows, min(forms, key=len))
