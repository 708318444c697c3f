"""An assignment's due date, and what lateness costs."""

import json
from datetime import UTC, datetime

import click
from nbgrader.api import Gradebook, SubmittedAssignment
from nbgrader.preprocessors import AssignLatePenalties

from spinquant_teaching.homework.nbgrader_course import Office
from spinquant_widgets.io.atomic import write_atomically

#: The dates that came from the course file, as against those set in nbgrader itself.
RECORD, VERSION = "due.json", 1


def set_due(office: Office, assignment: str, due: datetime | None) -> None:
    """Follow the course file. With no date, take away only one that it gave."""
    file, given = office.folder / RECORD, {}
    try:
        if file.exists():
            stored = json.loads(file.read_bytes())
            if stored["version"] > VERSION:
                raise click.ClickException(f"{file} is from a newer SpinQuant. Update this one.")
            given = dict(stored["due"])
    except (ValueError, LookupError, TypeError):
        raise click.ClickException(f"{file} is damaged. Delete it.") from None
    if not due and assignment not in given:
        return
    with office.gradebook() as book:
        known, before = book.find_assignment(assignment), given.pop(assignment, None)
        if due:
            known.duedate = due.astimezone(UTC).replace(tzinfo=None)
            given[assignment] = str(known.duedate)
        elif before == str(known.duedate):
            known.duedate = None
        book.db.commit()
    write_atomically(file, json.dumps({"version": VERSION, "due": given}).encode())


def penalty(office: Office, book: Gradebook, submission: SubmittedAssignment) -> float:
    """Bring the deduction up to date with the marks and the date, and return it.

    nbgrader works it out only as it runs a notebook, which is before any marking by hand.
    """
    step, late = AssignLatePenalties(config=office.config), submission.total_seconds_late
    step.init_plugin()
    for notebook in submission.notebooks:
        points = None
        if late > 0:
            asked = step.plugin_inst.late_submission_penalty(
                submission.student.id, notebook.score, late
            )
            points = notebook.late_submission_penalty if asked is None else asked
        notebook.late_submission_penalty = points and min(max(points, 0), notebook.score)
    book.db.commit()
    return float(sum(notebook.late_submission_penalty or 0 for notebook in submission.notebooks))
