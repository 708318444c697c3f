"""How an exercise and its lettered parts are named."""

import re

from nbformat import NotebookNode

from .numbering import ANCHOR

#: What a lettered part begins with, such as ``**(b)**``.
PART_MARK = re.compile(r"\A\*\*\((\w)\)(?:\*\*)?")


def exercise_number(heading: NotebookNode) -> str:
    """The number in an exercise's first cell, such as ``3.8``. It is empty if there is none."""
    found = re.search(r"Exercise (\d+(?:\.\d+)*)", heading.source)
    return found[1] if found else ""


def part_letter(cell: NotebookNode) -> str:
    """The letter of the part that a cell begins. It is empty if the cell begins none."""
    found = PART_MARK.match(cell.source)
    return found[1] if found else ""


def part_label(heading: NotebookNode, first: NotebookNode) -> str:
    """Name the part that starts with `first`, such as ``ex-race-b``. It outlasts renumbering.

    An exercise that has no label goes by its number.
    """
    anchor = ANCHOR.search(heading.source)
    label = anchor[1] if anchor else "-".join(["ex", *re.findall(r"\d+", heading.source)[:2]])
    letter = part_letter(first)
    return f"{label}-{letter}" if letter else label
