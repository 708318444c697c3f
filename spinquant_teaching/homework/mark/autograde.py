"""Our steps in nbgrader's making, marking and feedback. `settings` puts them in place."""

import logging
import re
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell
from nbgrader import preprocessors
from nbgrader.api import Gradebook
from nbgrader.utils import is_locked

from spinquant_teaching.course.chapters.chapter import notebook_of, write_notebook
from spinquant_teaching.homework.collect import answers, submitted
from spinquant_teaching.homework.personal import cells as personal
from spinquant_teaching.homework.personal.verdict import judge

#: In the metadata of the copy that nbgrader files before it runs it, and until the marks are saved.
UNMARKED = "spinquant_unmarked"
_KEY = "personal-key"
_SCHEME = re.compile(r"=== BEGIN MARK SCHEME ===.*=== END MARK SCHEME ===\n", re.DOTALL)
_STAND_IN = "nbgrader needs a file of this name. What is marked is the notebook beside it."


def admit(notebooks: list[str], **_: str) -> None:
    """Before marking: see that the work is where nbgrader looks, or else leave it nothing to mark.

    nbgrader ignores what this hook raises, but goes by the list that it passed.
    """
    folder = Path(notebooks[0]).parent
    notebooks[:], offered = [], list(notebooks)
    if links := [path.name for path in folder.rglob("*") if path.is_symlink()]:
        raise _refusal(folder, f"{links[0]} is a link, so remove it")
    if not (release := submitted.released(folder.parents[2], folder.name)):
        notebooks[:] = offered
        return
    name, given = release
    try:
        answers.find(submitted.files_in(folder), given, folder.name)
    except answers.UnmarkableError as error:
        raise _refusal(folder, str(error)) from None
    expected = folder / name
    if not _opens(expected):
        aside = expected
        while aside.exists():
            aside = aside.with_stem(f"{aside.stem}_")
        if expected.exists():
            expected.rename(aside)
        write_notebook(notebook_of([new_markdown_cell(_STAND_IN)], answers.STAND_IN), expected)
    notebooks[:] = [str(expected)]


def _refusal(folder: Path, reason: str) -> answers.UnmarkableError:
    logging.getLogger(__name__).error("%s is not marked: %s", folder.parent.name, reason)
    return answers.UnmarkableError(reason)


def _opens(file: Path) -> bool:
    try:
        nbformat.validate(nbformat.read(file, 4))
    except Exception:
        return False
    return True


class PlaceRubrics(preprocessors.NbGraderPreprocessor):
    """Move each rubric to the locked cell below its answer, which is restored for the marker."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        cells = {answers.name_of(cell): cell for cell in nb.cells}
        for name, cell in cells.items():
            below = cells.get(f"{name.removesuffix('-words')}-rubric")
            if below and (scheme := _SCHEME.search(cell.source)):
                cell.source = cell.source.replace(scheme[0], "")
                below.source += f"\n\n{scheme[0].strip()}"
        return nb, resources


class Rebuild(preprocessors.NbGraderPreprocessor):
    """Mark a clean copy of the assignment, into which the student's answers have been set."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        folder = Path(resources["metadata"]["path"])
        if release := submitted.released(folder.parents[2], folder.name):
            files = submitted.files_in(folder)
            found = answers.find(files, release[1], folder.name)
            elsewhere = answers.has_other_files(files) or submitted.Record.read(folder).incomplete
            nb = answers.rebuild(release[1], found, elsewhere)
        nb.metadata[UNMARKED] = True
        return nb, resources


class SaveMarks(preprocessors.SaveAutoGrades):
    """Save the marks of the tests and of the personal part.

    What was given by hand stays as it is, and so does its flag for another look.
    """

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        ids = resources["nbgrader"]
        where = ids["notebook"], ids["assignment"], ids["student"]
        with Gradebook(ids["db_url"]) as book:
            grades = book.find_submission_notebook(*where).grades
            flags = {g.name: g.needs_manual_grade for g in grades if g.manual_score is not None}
        nb, resources = super().preprocess(nb, resources)
        cells = {answers.name_of(cell): cell for cell in nb.cells}
        with Gradebook(ids["db_url"]) as book:
            for name, cell in cells.items():
                ours = cell.metadata.get("spinquant", {})
                if not ours.get("attempted") and "personal" not in ours:
                    continue
                grade, comment = book.find_grade(name, *where), book.find_comment(name, *where)
                if ours.get("attempted"):  # nbgrader gives 0 if this one cell is untouched
                    grade.auto_score, grade.needs_manual_grade = None, True
                    comment.auto_comment = None
                    continue
                working = cells.get(personal.WORK, cell).source
                verdict = judge(ours["personal"], ids["student"], cell.source, working)
                grade.auto_score = round(verdict.share * grade.max_score, 2)
                grade.needs_manual_grade, comment.auto_comment = verdict.doubtful, verdict.comment
                key = ", ".join(f"`{name}` = {value:.5g}" for name, value in verdict.key.items())
                note = new_markdown_cell(f"**For the marker only.** The key: {key}.", id=_KEY)
                nb.cells.insert(nb.cells.index(cell) + 1, note)
            for name, flag in flags.items():
                book.find_grade(name, *where).needs_manual_grade = flag
            book.db.commit()
        nb.metadata.pop(UNMARKED, None)
        return nb, resources


class HideMarking(preprocessors.ClearMarkScheme, preprocessors.ClearHiddenTests):
    """Keep rubrics, solutions, hidden tests and the personal key out of the feedback."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        nb.cells = [cell for cell in nb.cells if cell.get("id") != _KEY]
        for cell in filter(is_locked, nb.cells):
            self._remove_mark_scheme_region(cell)
            self._remove_hidden_test_region(cell)
        return nb, resources
