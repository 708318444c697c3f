"""A table whose header names its columns. Titles may stand above the header."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import chain

from ....engine.validation import Floats
from ...colour_names import is_name, words_of
from ...colours import HEX, NUMBER, Line
from .. import plain
from ..text import uncommented
from .rows import DELIMITERS, Form, Reader, Row, number, read_rows, split

_MOST_TITLES = 50
_ROLES = {
    "r": r"r|red",
    "g": r"g|green",
    "b": r"b|blue",
    "opacity": r"a|alpha|opacity",
    "code": r"(colou?r|rgb)?(hex|hexadecimal|html)(colou?r|rgb|triplet)?\d?|s?rgb|rrggbb",
    "reversed": r"bgr",
    "colour": r"colou?rs?|",  # Which may as well hold a label.
}


def find(lines: Sequence[Line]) -> Reader | None:
    """A reader for these lines, if a header stands above the first colour."""
    lines = [line for line in lines if re.search(r"[^-\s,;|:\"]", line.text)]
    titles: list[list[str]] = []
    found = None
    for at, line in enumerate(lines[:-1][:_MOST_TITLES]):
        words = words_of(uncommented(line.text, semicolons=False).lower().replace("rgb(", "("))
        if found and _all_colours(words):
            break
        if _may_be_header(line.text, words, titles):
            readers = (_under(line, lines[at + 1 :], delimiter) for delimiter in DELIMITERS)
            reader = next(filter(None, readers), None)
            if found and (not reader or any(map(str.isdigit, line.text))):
                break
            found = reader  # Of a header in two rows, the second names the columns.
        elif found:
            break
        codes = [word for word in words if HEX.fullmatch(word) or NUMBER.fullmatch(word)]
        if 2 * len(codes) > len(words) or "#" in "".join(codes):
            break
        titles += [words] if words else []
    return found


def _may_be_header(text: str, words: list[str], titles: list[list[str]]) -> bool:
    """Colour names can make a title ("Gold") or a header ("Red, Green, Blue"), but only just."""
    named = sum(map(_all_colours, titles))
    if words and _all_colours(words):
        channels = sorted(words_of(text.lower())) == ["blue", "green", "red"]
        return channels and named <= (0 if text.islower() else 1)
    return named <= 1 if words else not titles


def _all_colours(words: list[str]) -> bool:
    numbers = [word for word in words if NUMBER.fullmatch(word)]
    others = [word for word in words if not (is_name(word) or HEX.fullmatch(word))]
    return not others or (len(numbers) > 1 and set(others) <= set(numbers))


def _under(header: Line, body: list[Line], delimiter: str) -> Reader | None:
    """A reader for the body, if the header fits it with this delimiter."""
    heads = split(uncommented(header.text, semicolons=False), delimiter)
    if delimiter == " ":
        heads = words_of(" ".join(heads))
    if commented := not heads:  # As in "#,Name,Hex", or NumPy's "# B G R".
        heads = split(re.sub(r"^#\s+(?=\w)", "", header.text), delimiter)
    roles = [_role(head) for head in heads]
    channels = _channels(roles)
    if not channels and not {"code", "reversed", "colour"} & set(roles):
        return None
    rows = [row for line in body if (row := _row(line, delimiter, len(heads))).cells]
    if not rows:
        return None
    fits = all(len(row.cells) == len(heads) for row in rows)
    numeric = [None not in (number(row.cell(at)) for at in chain(*channels)) for row in rows]
    coded = any(_holds_codes(rows[:1], at) for at in range(len(heads)))
    as_list = partial(plain.read_lines, body, several=True)
    if commented:
        is_header = fits and all(numeric) and (channels or (coded and heads[0] in ("#", "")))
    elif roles in (["code"], ["colour"]):
        return as_list
    elif roles == ["r", "g", "b"] and not (fits and all(numeric)):
        first = words_of(uncommented(rows[0].line.text, semicolons=True))
        three_colours = is_name(words_of(heads[0])[0]) and not all(map(NUMBER.fullmatch, first))
        return None if three_colours else as_list
    elif channels:
        is_header = (any(numeric) or "code" in roles) and (fits or delimiter != " ")
    elif delimiter == " ":
        is_header = fits and coded  # Not a title, such as "My colours".
    else:
        is_header = len(rows[0].cells) > 1
    return partial(read_headed, heads, rows) if is_header else None


def _row(line: Line, delimiter: str, width: int) -> Row:
    """A line's cells; none if it is a comment. With the header's width, ``;#fff`` is a row."""
    cells = split(line.text, delimiter)
    if len(cells) != width or re.match(r"\s*(#\s|//|;\s)", line.text) or delimiter == " ":
        cells = split(uncommented(line.text, semicolons=delimiter != ";"), delimiter)
    elif cells:
        cells[-1] = uncommented(cells[-1], semicolons=True).strip()
    return Row(line, cells)


def read_headed(heads: Sequence[str], rows: Sequence[Row]) -> Floats:
    """The colours of rows whose columns have these names."""
    roles = [_role(head) for head in heads]
    if "reversed" in roles:
        raise rows[0].line.error("give blue, green and red a column each, headed B, G and R.")
    for row in rows:
        if len(row.cells) < len(heads) and row.line.text.count('"') % 2:
            raise row.line.error(
                "a quoted cell runs past the end of the line. Keep it to one line."
            )
        if len(row.cells) > len(heads):
            raise row.line.error(
                f"{len(row.cells)} cells stand under {len(heads)} headings. Give each column a "
                "heading, and put quotes round a cell that has a comma in it."
            )
    channels = _channels(roles)
    vague = [at for at, role in enumerate(roles) if role == "colour"]
    forms: list[Form] = [(at,) for at, role in enumerate(roles) if role == "code"]
    forms += [(at,) for at in vague if _holds_codes(rows, at)]
    forms = [*forms, *channels] or [(at,) for at in vague]
    if not forms:
        raise rows[0].line.error("no field holds a colour. Call one hex, or three r, g and b.")
    beside = {at for form in channels for at in (min(form) - 1, max(form) + 1)}
    opacities = (
        at
        for at, role in enumerate(roles)
        if role == "opacity" and (at in beside or len(heads[at]) > 1)  # Lab has an "a" too.
    )
    return read_rows(rows, forms, next(opacities, None))


def _role(head: str) -> str | None:
    head = re.sub(r"[\s_\"'#()\[\]:]|0\s*[-–]\s*(255|1)|8.?bit", "", head.lower())
    stem = re.sub(r"(code|value|channel)s?$", "", head)
    return next((r for r, names in _ROLES.items() if head and re.fullmatch(names, stem)), None)


def _channels(roles: list[str | None]) -> list[Form]:
    """Each set of red, green and blue columns, in whatever order they stand."""
    if all(roles.count(channel) == 1 for channel in "rgb"):
        return [tuple(map(roles.index, "rgb"))]
    runs = {at: roles[at : at + 3] for at in range(len(roles))}  # Lab and HSB have a "b" too.
    return [
        tuple(at + run.index(channel) for channel in "rgb")
        for at, run in runs.items()
        if run in (["r", "g", "b"], ["b", "g", "r"])
    ]


def _holds_codes(rows: Sequence[Row], column: int) -> bool:
    return all(re.fullmatch(r"(?i)#\w+|(0x)?[0-9a-f]{6}", row.cell(column)) for row in rows)
