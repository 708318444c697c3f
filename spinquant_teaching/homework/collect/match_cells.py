"""Tell which cell of the assignment each cell of a student's notebook stands for."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from nbformat import NotebookNode
from nbgrader.utils import is_solution

from spinquant_teaching.course.chapters.exercise_labels import part_label
from spinquant_teaching.course.chapters.notebook import heading, tags
from spinquant_teaching.homework.released_notebook import (
    FUNCTION,
    answer_cells,
    cell_name,
    part_of,
)


class Match(NamedTuple):
    """A student's cell either fills the assignment's cell called `name`, or was added after it."""

    cell: NotebookNode
    name: str
    fills: bool


def match_assignment(cells: list[NotebookNode], release: NotebookNode) -> Iterator[Match]:
    """In a copy of the assignment, a cell is known by its name, or else by its unchanged text."""
    given = {cell_name(cell): cell for cell in release.cells if "nbgrader" in cell.metadata}
    name_of_text = {cell.source: cell_name(cell) for cell in release.cells}
    previous = cell_name(release.cells[0])
    filled = set()
    for cell in cells:
        name = cell_name(cell)
        if name in given and name not in filled:
            previous = name
            if is_solution(given[name]):
                filled.add(name)
                yield Match(cell, name, fills=True)
        elif cell.source in name_of_text:
            previous = name_of_text[cell.source]
        else:
            yield Match(cell, previous, fills=False)


def match_download(cells: list[NotebookNode], release: NotebookNode) -> Iterator[Match]:
    """In a download from the book: the reader's editors, and the cells added straight after one."""
    slots = answer_cells(release)
    unfilled = set(slots)
    previous = None
    for cell, part in _with_parts(cells):
        if _is_editor(cell):
            slots_here = {name: slot for name, slot in slots.items() if part_of(slot) == part}
            fitting = [name for name in _fitting_names(cell, slots_here) if name in unfilled]
            if fitting:
                previous = fitting[0]
                unfilled.remove(previous)
                yield Match(cell, previous, fills=True)
            elif slots_here:
                previous = list(slots_here)[-1]
                yield Match(cell, previous, fills=False)
            else:  # an exercise that was not set
                previous = None
        elif previous is not None and _may_be_added(cell):
            yield Match(cell, previous, fills=False)
        else:
            previous = None


def _with_parts(cells: list[NotebookNode]) -> Iterator[tuple[NotebookNode, str | None]]:
    """Each cell, with the label of the last exercise or lettered part that has begun."""
    exercise, part = None, None
    for cell in cells:
        if "exercise" in tags(cell):
            exercise = cell
        begins_part = "exercise" in tags(cell) or "part" in tags(cell)
        if exercise is not None and begins_part:
            part = part_label(exercise, cell)
        yield cell, part


def _is_editor(cell: NotebookNode) -> bool:
    is_for_the_reader = "stub" in tags(cell) or "answer" in tags(cell)
    return is_for_the_reader and "solution" not in tags(cell)


def _may_be_added(cell: NotebookNode) -> bool:
    return not tags(cell) and not heading(cell)


def _fitting_names(editor: NotebookNode, slots: dict[str, NotebookNode]) -> list[str]:
    """The cells of the assignment that an editor could fill, given those of its own part."""
    same_type = [name for name, slot in slots.items() if slot.cell_type == editor.cell_type]
    if "stub" not in tags(editor):
        return [name for name in same_type if not name.endswith(FUNCTION)]
    if same_type:
        return same_type
    # An assignment of the first release knows no parts, only checks.
    checks = re.findall(r"""sq\.check\(\s*["']([\w-]+)""", editor.source)
    return [check + FUNCTION for check in checks]
