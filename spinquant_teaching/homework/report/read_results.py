"""Read the evidence that `final_mark` decides on, from the course's folders and its gradebook."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import nbformat
from nbgrader.api import Gradebook, MissingEntry, SubmittedAssignment

from spinquant_teaching.homework.collect.collection_record import CollectionRecord
from spinquant_teaching.homework.collect.submitted_folder import files_in
from spinquant_teaching.homework.collect.unmarkable import missing_exercises, why_unmarkable
from spinquant_teaching.homework.mark.autograde import UNMARKED
from spinquant_teaching.homework.nbgrader_course import NbgraderCourse
from spinquant_teaching.homework.released_notebook import (
    cell_name,
    is_test,
)

from .final_mark import Evidence, Grade, Result, Run, Status, result_of, status_of
from .late_penalty import update_late_penalty


def results_of(course: NbgraderCourse, assignment: str, logins: Iterable[str]) -> dict[str, Result]:
    """Each student's result. Late penalties are brought up to date in the gradebook."""
    results = {}
    with course.gradebook() as book:
        for login in logins:
            evidence = _evidence(course, book, assignment, login)
            penalty = 0.0
            if status_of(evidence) is Status.MARKED:
                entry = book.find_submission(assignment, login)
                penalty = update_late_penalty(course.config, book, entry)
            results[login] = result_of(evidence, penalty)
    return results


def _evidence(course: NbgraderCourse, book: Gradebook, assignment: str, login: str) -> Evidence:
    folder = course.student_folder("submitted", login, assignment)
    record = CollectionRecord.read(folder)
    fault = missing = ""
    if folder.is_dir():
        files = files_in(folder)
        fault = why_unmarkable(files, course.folder, assignment)
        if not fault:
            missing = missing_exercises(files, course.folder, assignment)
    marked_copies = course.student_folder("autograded", login, assignment).glob("*.ipynb")
    from_folders = Evidence(
        has_folder=folder.is_dir(),
        collected_by_us=record.collected_by_us,
        collection_notes=tuple(record.notes),
        fault=fault,
        missing_exercises=missing,
        handed_in_at=course.time_of(folder),
        due=book.find_assignment(assignment).duedate,
        runs=tuple(map(_run, marked_copies)),
    )
    try:
        entry = book.find_submission(assignment, login)
    except MissingEntry:
        return from_folders
    return replace(
        from_folders,
        in_gradebook=True,
        handed_in_at=from_folders.handed_in_at or entry.timestamp,
        due=entry.duedate,  # with any extension of this student's
        grades=_grades(entry),
        score=entry.score,
    )


def _grades(entry: SubmittedAssignment) -> tuple[Grade, ...]:
    return tuple(
        Grade(grade.auto_score, grade.manual_score, grade.needs_manual_grade)
        for notebook in entry.notebooks
        for grade in notebook.grades
    )


def _run(file: Path) -> Run:
    try:
        notebook = nbformat.read(file, 4)
    except ValueError:
        return Run(finished=False)
    if UNMARKED in notebook.metadata:
        return Run(finished=False)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    tests = filter(is_test, notebook.cells)
    return Run(
        finished=True,
        errors=frozenset(output["ename"] for output in outputs if "ename" in output),
        tests_with_name_error=tuple(
            cell_name(test) for test in tests if "NameError" in str(test.get("outputs"))
        ),
    )
