"""Our steps in nbgrader's Autograde. `nbgrader_settings` puts them in place."""

import logging
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell
from nbgrader import preprocessors
from nbgrader.api import Gradebook

from spinquant_teaching.course.chapters.chapter import notebook_of, write_notebook
from spinquant_teaching.homework.collect import answers, submitted_folder
from spinquant_teaching.homework.collect.collection_record import CollectionRecord
from spinquant_teaching.homework.collect.read_notebook import UnmarkableError
from spinquant_teaching.homework.personal import cells as personal
from spinquant_teaching.homework.personal.mark_typed_numbers import judge
from spinquant_teaching.homework.released_notebook import (
    answer_cells,
    cell_name,
    read_released,
)

from .rebuild import rebuild

#: In the metadata of the copy that nbgrader files before it runs it, and until the marks are saved.
UNMARKED = "spinquant_unmarked"
#: The id of the cell that shows the marker the key to the personal part.
KEY_CELL = "personal-key"
_STAND_IN = "nbgrader needs a file of this name. What is marked is the notebook beside it."


class Where(NamedTuple):
    """How the gradebook finds one student's notebook."""

    notebook: str
    assignment: str
    student: str


def admit(notebooks: list[str], **_: str) -> None:
    """Before marking: see that the work is where nbgrader looks, or else leave it nothing to mark.

    nbgrader ignores what this hook raises, but goes by the list that it passed.
    """
    folder = Path(notebooks[0]).parent
    notebooks[:], offered = [], list(notebooks)
    if links := [path.name for path in folder.rglob("*") if path.is_symlink()]:
        raise _refusal(folder, f"{links[0]} is a link, so remove it")
    released = read_released(folder.parents[2], folder.name)
    if released is None:
        notebooks[:] = offered
        return
    try:
        answers.find_work(submitted_folder.files_in(folder), released.notebook, folder.name)
    except UnmarkableError as error:
        raise _refusal(folder, str(error)) from None
    expected = folder / released.file_name
    if not _opens(expected):
        aside = expected
        while aside.exists():
            aside = aside.with_stem(f"{aside.stem}_")
        if expected.exists():
            expected.rename(aside)
        write_notebook(notebook_of([new_markdown_cell(_STAND_IN)], answers.STAND_IN), expected)
    notebooks[:] = [str(expected)]


def _refusal(folder: Path, reason: str) -> UnmarkableError:
    logging.getLogger(__name__).error("%s is not marked: %s", folder.parent.name, reason)
    return UnmarkableError(reason)


def _opens(file: Path) -> bool:
    try:
        nbformat.validate(nbformat.read(file, 4))
    except Exception:
        return False
    return True


class Rebuild(preprocessors.NbGraderPreprocessor):
    """Mark a clean copy of the assignment, into which the student's answers have been set."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        folder = Path(resources["metadata"]["path"])
        if released := read_released(folder.parents[2], folder.name):
            files = submitted_folder.files_in(folder)
            works = answers.find_work(files, released.notebook, folder.name)
            lacks_a_file = CollectionRecord.read(folder).lacks_a_file
            nb = rebuild(released.notebook, works, answers.has_other_files(files) or lacks_a_file)
        nb.metadata[UNMARKED] = True
        return nb, resources


class SaveMarks(preprocessors.SaveAutoGrades):
    """Save the marks of the tests and of the personal part.

    What was given by hand stays as it is, and so does its flag for another look.
    """

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        ids = resources["nbgrader"]
        where = Where(ids["notebook"], ids["assignment"], ids["student"])
        with Gradebook(ids["db_url"]) as book:
            grades = book.find_submission_notebook(*where).grades
            flags = {g.name: g.needs_manual_grade for g in grades if g.manual_score is not None}
        nb, resources = super().preprocess(nb, resources)
        with Gradebook(ids["db_url"]) as book:
            for cell in list(nb.cells):
                ours = cell.metadata.get("spinquant", {})
                if ours.get("attempted"):
                    _leave_to_marker(book, cell, where)
                elif "personal" in ours:
                    _mark_personal_part(book, nb, cell, where)
            for name, flag in flags.items():
                book.find_grade(name, *where).needs_manual_grade = flag
            book.db.commit()
        nb.metadata.pop(UNMARKED, None)
        return nb, resources


def _leave_to_marker(book: Gradebook, cell: NotebookNode, where: Where) -> None:
    """nbgrader gives 0 if this one cell is untouched, though the answer may be elsewhere."""
    grade = book.find_grade(cell_name(cell), *where)
    grade.auto_score = None
    grade.needs_manual_grade = True
    book.find_comment(cell_name(cell), *where).auto_comment = None


def _mark_personal_part(
    book: Gradebook, notebook: NotebookNode, cell: NotebookNode, where: Where
) -> None:
    """Mark the typed numbers, and put the key below them for the marker."""
    working = answer_cells(notebook).get(personal.WORK, cell).source
    verdict = judge(cell.metadata.spinquant.personal, where.student, cell.source, working)
    grade = book.find_grade(cell_name(cell), *where)
    grade.auto_score = round(verdict.share * grade.max_score, 2)
    grade.needs_manual_grade = verdict.doubtful
    book.find_comment(cell_name(cell), *where).auto_comment = verdict.comment
    key = ", ".join(f"`{name}` = {value:.5g}" for name, value in verdict.key.items())
    note = new_markdown_cell(f"**For the marker only.** The key: {key}.", id=KEY_CELL)
    notebook.cells.insert(notebook.cells.index(cell) + 1, note)
