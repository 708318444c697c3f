"""Colour names of several words, such as "light blue" and "navy blue".

A space may join the words of one name, or part two colours. A *phrase* is a run of words with only
spaces between them. The playground's ``colour-names.js`` follows the same rules.
"""

import re
from collections.abc import Sequence
from itertools import pairwise

from PIL import ImageColor

#: Before each plain colour, the CSS names that only say which shade of it is meant.
SHADES = {
    "blue": "navy aqua azure cyan indigo teal turquoise",
    "brown": "chocolate sienna tan",
    "green": "aqua chartreuse khaki lime olive teal turquoise",
    "grey": "silver",
    "orange": "coral",
    "pink": "coral fuchsia magenta orchid salmon",
    "purple": "indigo lavender orchid plum",
    "red": "coral crimson firebrick maroon tomato",
    "white": "ivory linen snow",
    "yellow": "gold goldenrod",
}
#: Before each plain colour, the others with which people name a blend, as in "blue green".
BLENDS = {
    "black": "blue ivory",
    "blue": "green grey purple violet",
    "brown": "grey orange red yellow",
    "green": "blue grey yellow",
    "grey": "blue brown green",
    "orange": "pink red yellow",
    "pink": "orange purple red",
    "purple": "blue pink red",
    "red": "brown orange pink purple violet",
    "violet": "blue red",
    "yellow": "green orange",
}
WORD = re.compile(r"[^\s,;|()\[\]{}\"'“”‘’]+")
_PHRASE = re.compile(rf"{WORD.pattern}(?:[^\S\t\r\n]+{WORD.pattern})*")
_MOST_WORDS = 4  # As in "light golden rod yellow".


def is_name(word: str) -> bool:
    """Whether this is one of the CSS colour names."""
    return word.lower() in ImageColor.colormap


def words_of(text: str) -> list[str]:
    """The text without its separators, brackets and quotes."""
    return WORD.findall(text)


def phrases_of(text: str) -> list[list[str]]:
    """The words of each phrase."""
    return [phrase.split() for phrase in _PHRASE.findall(text)]


def one_name(words: Sequence[str]) -> str | None:
    """The CSS name that these words spell together, if there is one."""
    joined = re.sub(r"(?<=\w)[-_](?=\w)", "", "".join(words)).lower()
    if is_name(joined):
        return joined
    return words[0].lower() if _is_listed(words, SHADES) else None


def is_blend(words: Sequence[str]) -> bool:
    """Whether these words may name one colour, for which CSS has no name."""
    return _is_listed(words, BLENDS) and one_name(words) is None


def holds_several(words: Sequence[str]) -> bool:
    """Whether a phrase shows that spaces part colours, as "black white" does."""
    if one_name(words) or is_blend(words):
        return False
    colours = _join_where_certain(words)
    return len(colours) > 1 and any(map(is_name, colours))


def shade_pairs(words: Sequence[str]) -> list[tuple[str, str]]:
    """Neighbours in a list parted by spaces that are more often one name, as "navy blue" is."""
    return [pair for pair in pairwise(_join_where_certain(words)) if _is_listed(pair, SHADES)]


def join_names(text: str, spaces_part_colours: bool) -> str:
    """The text with each name of several words written as CSS writes it."""

    def joined(phrase: re.Match[str]) -> str:
        words = phrase[0].split()
        if not spaces_part_colours and (name := one_name(words)):
            return name
        return " ".join(_join_where_certain(words))

    return _PHRASE.sub(joined, text)


def _is_listed(words: Sequence[str], table: dict[str, str]) -> bool:
    if len(words) != 2:
        return False
    first, second = (word.lower().replace("gray", "grey") for word in words)
    return first in table.get(second, "").split()


def _join_where_certain(words: Sequence[str]) -> list[str]:
    """Join the names that have a word which is no colour by itself, such as "light" or "sky"."""
    joined, start = [], 0
    while start < len(words):
        run = words[start : start + _MOST_WORDS]
        while len(run) > 1 and (not one_name(run) or all(map(is_name, run))):
            run = run[:-1]
        joined.append(one_name(run) or run[0])
        start += len(run)
    return joined
