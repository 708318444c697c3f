"""Colours as people type them: names, hex codes and triples."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import groupby, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import ImageColor

from .colour_names import (
    WORD,
    holds_several,
    is_blend,
    is_name,
    join_names,
    phrases_of,
    shade_pairs,
)
from .notices import notify

HEX = re.compile(r"(?:#|0x)?([0-9a-f]{6}|[0-9a-f]{3})", re.IGNORECASE)
# Six hex digits are a code, even if they could be a number: 124e89 is blue, not 1.24e91.
NUMBER = re.compile(
    r"(?![0-9a-f]{6}$|\de\d+$)[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?", re.IGNORECASE
)
SPREADSHEET_ADVICE = (
    "Put # before each hex code: a spreadsheet turns bare ones, such as 001020, into numbers."
)
_SPACED_BRACKET = re.compile(r"\d\) +[#\w]|\w +\(\d")
_SHORT_HEX = re.compile(r"(?<![#\w.])(?!\d{3})[0-9a-f]{3}(?![\w.])", re.IGNORECASE)


@dataclass(frozen=True)
class Line:
    """Some text, and where a message should say that it is."""

    text: str
    place: str

    def error(self, problem: str) -> ValueError:
        text = self.text.strip()
        shown = text if len(text) <= 60 else text[:57] + "..."
        return ValueError(f"{self.place} ({shown!r}): {problem}")


@dataclass(frozen=True)
class _Triple:
    """Three numbers whose scale is not known until the whole palette has been read."""

    values: tuple[float, ...]
    line: Line


def read_colour(colour: Any, place: str) -> NDArray[np.float64]:
    """One colour, given as text, a triple or a grey level, as three floats in [0, 1]."""
    line = as_line(colour, place)
    colours = read_colours([line], itemised=True)
    if len(colours) != 1:
        raise line.error('give one colour, such as "white", "#ffd700" or (255, 215, 0).')
    return colours[0]


def as_line(colour: Any, place: str) -> Line:
    """Spell out a triple or a grey level, so that it is checked as typed colours are."""
    if isinstance(colour, str):
        return Line(colour, place)
    try:
        values = np.ravel(colour).tolist()
    except ValueError:  # Ragged, like ("navy", (16, 32, 48)).
        return Line(str(colour), place)
    return Line(str(tuple(values * 3 if len(values) == 1 else values)), place)


def read_colours(lines: Iterable[Line], itemised: bool = False) -> NDArray[np.float64]:
    """Every colour on these lines, which hold no comments, as (K, 3) floats in [0, 1].

    They are `itemised` if each is a cell or a list's item, so that even one is likely one colour.
    """
    lines = list(lines)
    _raise_doubts_about_names(lines, itemised)
    texts = zip(lines, with_names_joined(lines, itemised), strict=True)
    short_hex = any(_SHORT_HEX.search(line.text) for line in lines)
    found = [colour for line, text in texts for colour in _colours_on(line, text, short_hex)]
    scale = _scale([colour for colour in found if isinstance(colour, _Triple)])
    rows = [np.divide(c.values, scale) if isinstance(c, _Triple) else c for c in found]
    return np.array(rows, float).reshape(-1, 3)


def with_names_joined(lines: list[Line], itemised: bool = False) -> list[str]:
    """The text of each line, with every colour's name as one word."""
    spaces_part_colours = _spaces_part_colours(lines, itemised)
    return [join_names(line.text, spaces_part_colours) for line in lines]


def _spaces_part_colours(lines: list[Line], itemised: bool) -> bool:
    phrases = [phrase for line in lines for phrase in phrases_of(line.text)]
    has_other_separators = itemised or len(phrases) > 1
    spaced_triple = any(_SPACED_BRACKET.search(line.text) for line in lines)
    return not has_other_separators or spaced_triple or any(map(holds_several, phrases))


def _raise_doubts_about_names(lines: list[Line], itemised: bool) -> None:
    """Refuse "blue green, white", and say how "navy blue white" is read."""
    spaces_part_colours = _spaces_part_colours(lines, itemised)
    for line in lines:
        for words in phrases_of(line.text):
            if not spaces_part_colours and is_blend(words):
                raise line.error(
                    f"is {' '.join(words)!r} one colour or two? Give one colour as a hex code, "
                    "or put a comma between two."
                )
            if spaces_part_colours and (pairs := shade_pairs(words)):
                notify(
                    f"{line.place}: {' '.join(pairs[0])!r} is read as two colours. Put commas "
                    "between all the colours to say whether it is one or two."
                )


def _colours_on(line: Line, text: str, short_hex: bool) -> Iterator[_Triple | NDArray[np.float64]]:
    text = re.sub(r"\brgb\s*\(", "(", text, flags=re.IGNORECASE)
    for numeric, group in groupby(WORD.finditer(text), lambda w: bool(NUMBER.fullmatch(w[0]))):
        words = list(group)
        # Beside "fff", "123" is a hex code too; and "000" is black however it is read.
        codes = all(re.fullmatch(r"\d{3}", word[0]) for word in words) and (
            short_hex or (len(words) % 3 and all(_only_hex(word[0]) for word in words))
        )
        if codes and len(words) % 3 == 0 and all(int(word[0]) <= 255 for word in words):
            codes = _are_short_codes(words, line)
        if numeric and not codes:
            yield from _triples(words, line)
        else:
            yield from (_named(word[0], line) for word in words)


def _are_short_codes(words: list[re.Match[str]], line: Line) -> bool:
    """Whether "255 128 100" is three hex codes, in a palette that has one such as "fff"."""
    text = words[0].string
    groups = [group.span() for group in re.finditer(r"[(\[]\s*\d+(?:[\s,]+\d+){2}\s*[)\]]", text)]
    if all(any(start < word.start() < end for start, end in groups) for word in words):
        return False
    gaps = {text[a.end() : b.start()].strip() for a, b in pairwise(WORD.finditer(text))}
    padded = any(word[0].startswith("0") for word in words)
    if (
        padded
        or all(len(set(word[0])) == 1 for word in words)
        or (len(gaps) == 1 and _SHORT_HEX.search(text))
    ):
        return True
    raise line.error(
        "are these numbers hex codes or triples? Put # before a hex code, and brackets round "
        "a triple."
    )


def _only_hex(digits: str) -> bool:
    return len(set(digits)) == 1 and not 0 < int(digits) <= 255


def _named(word: str, line: Line) -> NDArray[np.float64]:
    if code := HEX.fullmatch(word):
        return np.divide(ImageColor.getrgb(f"#{code[1]}"), 255)
    if is_name(word):
        return np.divide(ImageColor.getrgb(word), 255)
    if re.fullmatch(r"#?[0-9a-f]{8}|#[0-9a-f]{4}", word, re.IGNORECASE):
        raise line.error(f"{word} seems to include opacity. Give a hex code of 3 or 6 digits.")
    close = get_close_matches(word.lower(), ImageColor.colormap, n=1, cutoff=0.8)
    advice = f"Did you mean {close[0]}?" if close else "Start a comment with '# '."
    raise line.error(
        f"{word[:30]!r} is not a colour name, a hex code of 3 or 6 digits, or a number. {advice}"
    )


def _triples(words: list[re.Match[str]], line: Line) -> Iterator[_Triple]:
    """Group numbers in threes, provided that the separators group them so too."""
    text = words[0].string
    gaps = [text[a.end() : b.start()].strip() for a, b in pairwise(words)]
    if len(words) == 1 and re.fullmatch(r"0|\d{4,5}|[\d.]+E\+\d+", words[0][0]):
        raise line.error(f"this number is not a colour. {SPREADSHEET_ADVICE}")
    if len(words) % 3 or gaps[0::3] != gaps[1::3] or set(gaps[0::3]) & set(gaps[2::3]):
        raise line.error(
            "these numbers do not fall into triples. Write a colour as (red, green, blue), with a "
            "point for decimals, and put # before a hex code."
        )
    for start in range(0, len(words), 3):
        values = tuple(float(word[0]) for word in words[start : start + 3])
        if not 0 <= min(values) <= max(values) <= 255:
            raise line.error("numbers run from 0 to 255, or 0 to 1. Put # before a hex code.")
        yield _Triple(values, line)


def _scale(triples: list[_Triple]) -> int:
    """255 if any number is above 1, and otherwise 1."""
    large = next((triple for triple in triples if max(triple.values) > 1), None)
    if large is None:
        return 1
    for triple in triples:
        fraction = any(value % 1 for value in triple.values)
        if fraction and max(triple.values) < 2:
            raise triple.line.error(
                f"this looks like the scale 0 to 1, but the palette also has "
                f"{max(large.values):g}. Use 0 to 1 or 0 to 255 throughout."
            )
    return 255
