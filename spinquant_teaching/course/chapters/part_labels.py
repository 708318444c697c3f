"""Names for a chapter's exercises and their parts, which outlast corrections to the chapter."""

import re

from nbformat import NotebookNode

from .numbering import ANCHOR


def place_of(heading: NotebookNode, first: NotebookNode) -> str:
    """Name the piece of an exercise that starts with `first`, such as ``ex-race-b``.

    An exercise that has no label goes by its number.
    """
    anchor = ANCHOR.search(heading.source)
    label = anchor[1] if anchor else "-".join(["ex", *re.findall(r"\d+", heading.source)[:2]])
    letter = re.match(r"\*\*\((\w)\)", first.source)
    return f"{label}-{letter[1]}" if letter else label
