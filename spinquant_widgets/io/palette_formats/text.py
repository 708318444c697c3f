"""A palette's text, as the numbered lines that the text formats read."""

import re
import string
import unicodedata

import numpy as np

from ...engine.validation import Floats
from ..colour_names import is_name, join_names, one_name, phrases_of, words_of
from ..colours import HEX, NUMBER, Line
from ..notices import notify

MAX_LINES = 10_000
MAX_LINE_LENGTH = 50_000
# A Markdown fence round pasted text, and the line that tells a spreadsheet the delimiter.
_WRAPPING = re.compile(r"^(```\w*|sep=.)(?=\r|$)", re.MULTILINE)


class Text:
    """Text without invisible marks. `lines` are those not blank; `content`, those not comments."""

    def __init__(self, text: str, name: str) -> None:
        self.name = name
        self.whole = re.sub("[\ufeff\u200b\x1a]", "", unicodedata.normalize("NFKC", text))
        self.whole = _WRAPPING.sub("", self.whole)
        rows = enumerate(re.split(r"\r{0,3}\n|\r", self.whole), start=1)
        self.lines = [Line(row, f"{name}, line {n}") for n, row in rows if row.strip()]
        if len(self.lines) > MAX_LINES or any(len(x.text) > MAX_LINE_LENGTH for x in self.lines):
            raise ValueError(
                f"{name} is too long to be a palette: the limit is {MAX_LINES:,} lines, of "
                f"{MAX_LINE_LENGTH:,} characters each."
            )
        trimmed = (Line(line.text.strip(), line.place) for line in self.lines)
        self.content = [line for line in trimmed if not line.text.startswith(("#", ";", "//"))]

    def starts_with(self, header: str) -> bool:
        """Whether the first line that is no comment is this one, in any case and spacing."""
        return bool(self.content) and self.content[0].text.lower().split() == header.split()


def uncommented(text: str, semicolons: bool) -> str:
    """Cut a line at ``//``, or at a ``#`` or ``;`` that is not part of the list of colours.

    Without `semicolons`, a ``;`` starts a comment only at the start of the line.
    """
    for mark in re.finditer(r"//|#|;", text):
        before, after = text[: mark.start()], text[mark.end() : mark.end() + 200]
        if mark[0] == "#" and _meant_as_colour(before, after):
            continue
        if mark[0] == ";" and before.strip() and not (semicolons and _is_label(before, after)):
            continue
        return before
    return text


def _is_label(before: str, after: str) -> bool:
    """Whether a semicolon is followed by a remark, as in ``ff0000 ; red``, or by more colours."""
    left, right = words_of(join_names(before[-200:], spaces_part_colours=True)), words_of(after)
    if not left or not right or HEX.fullmatch(right[0]) or NUMBER.match(right[0]):
        return False
    if re.match(r"(?i)\s*rgb\s*\(", after):
        return False
    # "navy; light blue" is a list, while "maroon ; dark red" and "red; dark red ink" are remarks.
    is_long_name = not before.endswith((" ", "\t")) and one_name(phrases_of(after)[0])
    return not (is_name(left[-1]) and (is_name(right[0]) or is_long_name))


def _meant_as_colour(before: str, after: str) -> bool:
    """Whether a ``#`` starts a colour, perhaps mistyped, which must not vanish as a comment."""
    word = re.split(r"\W", after, maxsplit=1)[0]
    return bool(word) and (
        is_name(word)
        or 2 * sum(letter in string.hexdigits for letter in word) > len(word)
        or before.rstrip().endswith(",")
        or bool(re.match(r"\w{3}$|\w+,\s*#|N/A|[A-Z/0]+[!?]", after))  # The last two: spreadsheets.
    )


def byte_rows(lines: list[Line], name: str, opacity: bool) -> Floats:
    """Rows of three integers from 0 to 255, then perhaps an opacity, then perhaps a label."""
    rows, clear = [], []
    for line in lines:
        row = re.match(r"(\d{1,3})\s+(\d{1,3})\s+(\d{1,3})(?:\s+(\d+))?(?:[\s#;]|$)", line.text)
        if row is None or max(map(int, row.groups()[:3])) > 255:
            raise line.error("expected red, green and blue as whole numbers from 0 to 255.")
        rows.append([int(value) for value in row.groups()[:3]])
        clear.append(opacity and row[4] not in (None, "255"))
    note_transparent(clear, name)
    return np.reshape(rows, (-1, 3)) / 255


def note_transparent(clear: list[bool], name: str) -> None:
    """Say which entries lose their transparency. They stay, so that the others keep their index."""
    if any(clear):
        notify(
            f"{name} has transparency in {sum(clear)} of its {len(clear)} colours, first in colour "
            f"{clear.index(True) + 1}. They are used as opaque colours: remove any that you do "
            "not want."
        )
