"""CSV files in which text stays text when a spreadsheet opens them."""

import csv
import io
import re
from collections.abc import Iterable

# Where a formula could start: at the beginning, or after what another locale takes as a separator.
_FORMULA = re.compile(r"(?:^|(?<=[;\t\r\n]))(?=[\s\"]*[=+\-@＝＋－＠])")


def cell(value: object) -> object:
    """Put an apostrophe before text that would be run as a formula. Numbers pass unchanged."""
    return _FORMULA.sub("'", value) if isinstance(value, str) else value


def as_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """The rows, made safe by ``cell``, in UTF-8 with the mark that Excel needs to read accents."""
    text = io.StringIO()
    csv.writer(text).writerows(map(cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")
