"""Tell which column of a class list holds what: by its heading, or else by what is in it."""

import re
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from spinquant_teaching.course.classlist import LOGIN, ClassError, as_login, plain

EMAIL = re.compile(r"(?:mailto:)?([^\s@<>,;]+@[^\s@<>,;]+\.\w+)")
NAMED_EMAIL = re.compile(rf"(.*?) ?<{EMAIL.pattern}>[,;]?")  # as a mail program copies it
MANGLED = re.compile(r"\d(?:[.,]\d+E\+?|E\+)\d+", re.IGNORECASE)
IDENTIFIERS = ("username", "email", "number")  # The first that a list has gives the logins.
_NOTHING = {"-", "–", "n/a", "#n/a", "na", "null", "none", "nan"}


class Row(NamedTuple):
    """A row, and the line on which it starts."""

    line: int
    cells: list[str]

    def at(self, place: int | None) -> str:
        """The cell in a column that the row may not reach, or that the list may not have."""
        return self.cells[place] if place is not None and place < len(self.cells) else ""

    def identifier(self, place: int | None) -> str:
        """The same, but empty if it only says that there is nothing."""
        return "" if self.at(place).lower() in _NOTHING else self.at(place)


@dataclass
class Table:
    """A class list cut into what is above the students, and the students."""

    title: list[Row]
    header: Row | None
    body: list[Row]
    columns: dict[str, int]  # from a kind in headings.toml to its place

    def describe(self, place: int) -> str:
        """A column as the lecturer would point to it."""
        heading = self.header.at(place) if self.header else ""
        return f"column {place + 1}" + (f" ({heading!r})" if heading else "")

    def chosen(self, wanted: str) -> str:
        """The kind of the column with this heading, kind or place. It may become the user name."""
        headings = [_key(cell) for cell in self.header.cells] if self.header else []
        width = max(len(row.cells) for row in self.body)
        kind = _HEADINGS.get(_key(wanted), ("", 0))[0]
        if _key(wanted) in headings:
            place = headings.index(_key(wanted))
        elif kind in self.columns:
            place = self.columns[kind]
        elif kind == "name" and {"given", "surname"} & set(self.columns):
            return kind
        elif wanted.isdecimal() and 1 <= int(wanted) <= width:
            place = int(wanted) - 1
        else:
            choices = ", ".join(map(self.describe, range(width)))
            raise ClassError(f"There is no column {wanted!r}. The list has {choices}.")
        for kind in (*IDENTIFIERS, "name"):
            if self.columns.get(kind) == place:
                return kind
        self.columns["username"] = place
        return "username"


def _key(heading: str) -> str:
    return re.sub(r"\(.*?\)|[^\w#]|_", "", plain(heading))


_HEADINGS = {
    _key(heading): (kind, rank)
    for kind, headings in tomllib.loads(
        Path(__file__).with_name("headings.toml").read_text("utf-8")
    ).items()
    for rank, heading in enumerate(headings)
}


def is_email(cell: str) -> bool:
    """Whether the cell holds one address."""
    return bool(EMAIL.fullmatch(cell) or NAMED_EMAIL.fullmatch(cell))


def is_number(cell: str) -> bool:
    """Whether the cell looks like a student number."""
    return bool(re.fullmatch(r"[A-Za-z]?\d[\d ,./-]{3,}[A-Za-z]?", cell) or MANGLED.fullmatch(cell))


def _is_username(cell: str) -> bool:
    return bool(LOGIN.fullmatch(as_login(cell))) and not (cell.istitle() and cell.isalpha())


def find_header(rows: list[Row]) -> tuple[int, int]:
    """The index of the row with most known headings, and how many it has."""
    counts = []
    for index, row in enumerate(rows[:50]):
        known = [(n, cell) for n, cell in enumerate(row.cells) if _key(cell) in _HEADINGS]
        if len(known) == 1:  # Perhaps a student's row, in which "Student" is the role.
            (place, cell), others = known[0], rows[:index] + rows[index + 1 :]
            repeated = sum(other.at(place) == cell for other in others) > len(others) / 2
            if repeated or any(is_email(cell) or is_number(cell) for cell in row.cells):
                known = []
        counts.append(len(known))
    most = max(counts, default=0)
    return (counts.index(most) if most else 0), most


def arrange(rows: list[Row]) -> Table:
    """Find the header, if there is one, and the columns."""
    index, known = find_header(rows)
    if not known:
        return _without_header(rows)
    header = rows[index]
    body = [row for row in rows[index + 1 :] if row.cells != header.cells]  # on each printed page
    found = [(*_HEADINGS[k], n) for n, c in enumerate(header.cells) if (k := _key(c)) in _HEADINGS]
    columns: dict[str, int] = {}
    for kind, _, place in sorted(found):
        cells = [row.identifier(place) for row in body]
        counting = cells == [str(n + 1) for n in range(len(body))]
        if any(cells) and not (counting and _key(header.cells[place]) in ("id", "number")):
            columns.setdefault(kind, place)
    unknown = set(range(len(header.cells))) - {place for _, _, place in found}
    if "email" not in columns and (places := _holding(is_email, body, unknown)):
        columns["email"] = places[0]
    return Table(rows[:index], header, body, columns)


def _holding(test: Callable[[str], bool], rows: list[Row], places: set[int]) -> list[int]:
    """The columns in which most cells pass the test, and differ from one another."""
    passing = {n: {row.at(n) for row in rows if test(row.at(n))} for n in sorted(places)}
    return [place for place, cells in passing.items() if len(cells) >= len(rows) / 2]


def _without_header(rows: list[Row]) -> Table:
    filled = sorted(sum(map(bool, row.cells)) for row in rows)
    start = 0
    while rows and filled[len(rows) // 2] > 1 and _is_title(rows[start]):
        start += 1
    body = rows[start:]
    places = set(range(max((len(row.cells) for row in body), default=0)))
    places -= set(_holding(lambda cell: cell.isdecimal() and len(cell) < 4, body, places))
    columns: dict[str, int] = {}
    for kind, test in (("email", is_email), ("number", is_number), ("username", _is_username)):
        candidates = _holding(test, body, places)
        places -= set(candidates) if kind != "username" else set()
        if kind == "username" and (columns or len(places) > 1):  # Surnames are often in capitals.
            candidates = _holding(lambda cell: cell.islower(), body, set(candidates))
        if candidates:
            columns[kind] = candidates[0]
            places.discard(candidates[0])
    if len(places) == 1 and not columns and not any(" " in row.at(min(places)) for row in body):
        columns["username"] = places.pop()
    names = _holding(lambda cell: any(map(str.isalpha, cell)), body, places)
    columns |= dict(zip(("given", "surname") if len(names) > 1 else ("name",), names, strict=False))
    start = 0
    while start < len(body) - 1 and _is_heading(body[start], columns):
        start += 1
    return Table(rows[: len(rows) - len(body) + start], None, body[start:], columns)


def _is_title(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell]
    return len(cells) == 1 and not is_email(cells[0]) and not is_number(cells[0])


def _is_heading(row: Row, columns: dict[str, int]) -> bool:
    """Whether the row has words wherever the others have an address, a number or a user name."""
    words = {"email": r"[^@]+", "number": r"\D+|.*[^\W\d]{3} .*", "username": r".+ .+"}
    kinds: list[str] = [kind for kind in ("email", "number") if kind in columns]
    kinds = kinds or ["username"]
    return all(re.fullmatch(words[kind], row.identifier(columns.get(kind))) for kind in kinds)
