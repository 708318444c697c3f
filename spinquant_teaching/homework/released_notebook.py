"""The assignment as students were given it, and what its cells are called.

`assign.source_notebook` gives a cell for an answer one of three endings to its name.
"""

import re
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

import nbformat
from nbformat import NotebookNode
from nbgrader.utils import is_grade, is_solution

#: The cell for a function that is checked, for optional calculations, and for a written answer.
FUNCTION, WORKING, WORDS = "-answer", "-work", "-words"
#: The locked cell below a written answer, in which the marker sees its rubric.
RUBRIC = "-rubric"


class Released(NamedTuple):
    """An assignment's notebook."""

    file_name: str
    notebook: NotebookNode


def read_released(root: Path, assignment: str) -> Released | None:
    """The notebook of an assignment of the course in `root`; None unless it has exactly one."""
    sources = list((root / "source" / assignment).glob("*.ipynb"))
    files = sources or list((root / "release" / assignment).glob("*.ipynb"))
    if len(files) != 1:
        return None
    file = root / "release" / assignment / files[0].name
    return Released(file.name, nbformat.read(file, 4)) if file.is_file() else None


def cell_name(cell: NotebookNode) -> str:
    """What nbgrader calls a cell. If it has no such name, its id."""
    return str(cell.metadata.get("nbgrader", {}).get("grade_id") or cell.get("id", ""))


def part_of(cell: NotebookNode) -> str:
    """The label of the exercise or lettered part that a cell belongs to. It may be empty."""
    return str(cell.metadata.get("spinquant", {}).get("place", ""))


def answer_cells(notebook: NotebookNode) -> dict[str, NotebookNode]:
    """The cells that a student fills in, by name. nbgrader calls them solutions."""
    return {cell_name(cell): cell for cell in notebook.cells if is_solution(cell)}


def is_test(cell: NotebookNode) -> bool:
    """Whether a cell earns points by being run."""
    return is_grade(cell) and not is_solution(cell)


def exercises_without_cells(release: NotebookNode, names: Collection[str]) -> str:
    """The exercises, in words, that a copy whose answer cells are `names` has no room for."""
    titles = []
    title = ""
    for cell in release.cells:
        if heading := re.search(r"(?m)^### (Exercise [\d.]*\d)", cell.source):
            title = heading[1]
        name = cell_name(cell)
        needs_answer = is_solution(cell) and not name.endswith(WORKING)
        if needs_answer and name not in names:
            titles.append("the personal part" if name.startswith("personal") else title or name)
    return " and ".join(dict.fromkeys(titles))
