"""An assignment's due date."""

import json
from datetime import UTC, datetime
from pathlib import Path

import click

from spinquant_teaching.homework.nbgrader_course import NbgraderCourse
from spinquant_widgets.io.atomic import write_atomically

#: The dates that came from the course file, as against those set in nbgrader itself.
RECORD, VERSION = "due.json", 1


def set_due(course: NbgraderCourse, assignment: str, due: datetime | None) -> None:
    """Follow the course file. With no date, take away only one that it gave."""
    file = course.folder / RECORD
    from_course_file = _read(file)
    if due is None and assignment not in from_course_file:
        return
    given_before = from_course_file.pop(assignment, None)
    with course.gradebook() as book:
        known = book.find_assignment(assignment)
        if due is not None:
            known.duedate = due.astimezone(UTC).replace(tzinfo=None)
            from_course_file[assignment] = str(known.duedate)
        elif str(known.duedate) == given_before:
            known.duedate = None
        book.db.commit()
    write_atomically(file, json.dumps({"version": VERSION, "due": from_course_file}).encode())


def _read(file: Path) -> dict[str, str]:
    if not file.exists():
        return {}
    try:
        stored = json.loads(file.read_bytes())
        if stored["version"] > VERSION:
            raise click.ClickException(f"{file} is from a newer SpinQuant. Update this one.")
        return dict(stored["due"])
    except (ValueError, LookupError, TypeError):
        raise click.ClickException(f"{file} is damaged. Delete it.") from None
