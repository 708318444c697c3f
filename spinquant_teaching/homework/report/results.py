"""Where each student stands with an assignment, and the table of everybody's marks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.utils import is_grade, is_solution

from spinquant_teaching.homework.assign.due_date import penalty
from spinquant_teaching.homework.collect import submitted
from spinquant_teaching.homework.mark.autograde import UNMARKED
from spinquant_teaching.homework.nbgrader_course import Office

_STOPPED = {
    "CellTimeoutError": "a cell ran out of time",
    "MemoryError": "a cell ran out of memory",
    "DeadKernel": "a cell killed the kernel",
    "TooMuchOutput": "a cell printed without end",
    "NotRun": "some cells were never run",
}


@dataclass
class Standing:
    """A `mark` of None is no mark at all, and the `notes` then say why."""

    mark: float | None = None
    #: Why what was handed in cannot be marked.
    fault: str = ""
    handed_in: bool = False
    #: How many marks wait for a person.
    by_hand: int = 0
    #: None if the time of handing in is not known, or nothing was due.
    hours_late: float | None = None
    notes: list[str] = field(default_factory=list)


def standing(office: Office, book: Gradebook, assignment: str, login: str) -> Standing:
    """Read one student's folder and their row of the gradebook."""
    folder = office.folder / "submitted" / login / assignment
    try:
        submission = book.find_submission(assignment, login)
    except MissingEntry:
        submission = None
    grades = [g for notebook in submission.notebooks for g in notebook.grades] if submission else []
    given = any(grade.manual_score is not None for grade in grades)
    scored = given or any(grade.auto_score is not None for grade in grades)
    if not folder.is_dir() and not scored:
        return Standing(notes=["nothing handed in"])

    record = submitted.Record.read(folder)
    result = Standing(handed_in=True, notes=list(record.notes))
    time = office.directory().get_existing_timestamp(str(folder))
    time = time or (submission and submission.timestamp)
    due = submission.duedate if submission else book.find_assignment(assignment).duedate
    if time and due:  # rounded up, so that a second late is not on time
        result.hours_late = max(0, -((due - time) // timedelta(hours=0.01))) / 100
    if folder.is_dir():
        files = submitted.files_in(folder)
        result.fault = submitted.fault(files, office.folder, assignment)
        if not result.fault and (lacking := submitted.lacking(files, office.folder, assignment)):
            result.notes.append(f"their copy has no place for {lacking}")
    copies = (office.folder / "autograded" / login / assignment).glob("*.ipynb")
    runs = [_finished(file) for file in copies]
    marked = all(runs) if runs else scored and not record.digest
    if result.fault:
        result.notes.insert(0, result.fault)
    if result.fault and not given:
        return result
    if not submission or not (result.fault or marked):
        result.notes.insert(0, "not marked yet")
        return result

    if deducted := penalty(office, book, submission):
        result.notes.append(f"{deducted:g} taken off for lateness")
    result.mark = round(submission.score - deducted, 2)
    waiting = [grade for grade in grades if grade.needs_manual_grade]
    result.by_hand = len(waiting)
    if any(grade.manual_score is not None for grade in waiting):
        result.notes.append("handed in again since it was marked by hand")
    if any(g.manual_score is None and g.auto_score is not None for g in waiting):
        result.notes.append("look at the personal part")
    cells = [cell for run in runs if run for cell in run.cells]
    errors = {output.get("ename") for cell in cells for output in cell.get("outputs", [])}
    result.notes += [note for name, note in _STOPPED.items() if name in errors]
    checks = [cell for cell in cells if is_grade(cell) and not is_solution(cell)]
    if failed := [
        c.metadata.nbgrader.grade_id for c in checks if "NameError" in str(c.get("outputs"))
    ]:
        result.notes.append(
            f"a name is not defined (NameError) in the check of {', '.join(failed)}"
        )
    return result


def _finished(file: Path) -> NotebookNode | None:
    """A marked notebook, unless its marking was interrupted."""
    try:
        notebook: NotebookNode = nbformat.read(file, 4)
    except ValueError:
        return None
    return None if UNMARKED in notebook.metadata else notebook


def table(office: Office, assignments: Sequence[str]) -> Iterator[list[object]]:
    """A header, and a row for each student."""
    students = office.students()
    with office.gradebook() as book:
        header: list[object] = ["login", "name", "email", "number"]
        for name in assignments:
            header.append(f"{name} (out of {book.find_assignment(name).max_score:g})")
            header += [f"{name}: {column}" for column in ("to mark by hand", "hours late", "notes")]
        yield [*header, "total"]
        for student in students:
            row: list[object] = [student.login, student.name, student.email, student.number]
            results = [standing(office, book, name, student.login) for name in assignments]
            for result in results:
                by_hand = None if result.mark is None else result.by_hand
                row += [result.mark, by_hand, result.hours_late, "; ".join(result.notes)]
            marks = [result.mark for result in results if result.mark is not None]
            yield [*row, round(sum(marks), 2) if marks else None]
