"""``--roster``: enrol everyone on a class list, or nobody."""

import csv
import itertools
from collections.abc import Iterator
from pathlib import Path

from spinquant_teaching.course import classlist
from spinquant_teaching.course.classlist import Class, ClassError, Student
from spinquant_teaching.course.spreadsheet import as_csv
from spinquant_teaching.hub.login import accounts
from spinquant_widgets.io.atomic import OWNER_ONLY, replace_file

from .columns import arrange
from .matching import label
from .plan import Plan
from .read_file import read_rows

_DRAFT = ".unfinished.csv"


def enrol(
    data: Path, file: Path, column: str | None = None, encoding: str | None = None
) -> Iterator[str]:
    """Add the newcomers on a class list, and say what was done."""
    rows, note = read_rows(file, encoding)
    table = arrange(rows)
    if not table.body:
        raise ClassError(f"{file} lists nobody.")
    if not table.columns and not column:
        raise ClassError(f"No column of {file} is recognised. Name one with --login-column.")
    if note:
        yield note
    Plan(table, column, classlist.read(data))  # A list that is refused makes no folder.
    with classlist.changing(data) as everyone:
        if recovered := _finish_list(data, everyone):
            yield f"An earlier enrolment was interrupted. Its passwords are in {recovered}"
        plan = Plan(table, column, everyone)
        listed = {student.login: student for student in (*plan.known, *plan.newcomers)}
        absent = [label(old) for login, old in everyone.students.items() if login not in listed]
        _make_passwords(data, plan.newcomers)
        everyone.students |= listed
        classlist.save(data, everyone)  # This one step makes all the accounts.
        password_list = _finish_list(data, everyone)
    yield from plan.notes
    if absent:
        yield f"Not on this list, and still enrolled: {', '.join(absent)}."
    yield f"Enrolled {len(plan.newcomers)}; {len(plan.known)} had an account already."
    if password_list:
        yield f"The new passwords are in {password_list}"


def _make_passwords(data: Path, newcomers: list[Student]) -> None:
    """Write a draft of the list to hand out, and the hashes. Neither counts yet."""
    if not newcomers:
        return
    rows = [("Login", "Password", "Name", "E-mail", "Student number")]
    for student in newcomers:
        password = accounts.new_password()
        accounts.store(data, student.login, accounts.hashed(password))
        rows.append((student.login, password, student.name, student.email, student.number))
    (data / "passwords").mkdir(mode=0o700, exist_ok=True)
    replace_file(data / "passwords" / _DRAFT, as_csv(rows), mode=OWNER_ONLY)


def _finish_list(data: Path, everyone: Class) -> Path | None:
    """Give the draft a name of its own if its accounts were made, and delete it if not."""
    draft = data / "passwords" / _DRAFT
    if not draft.exists():
        return None
    _, *rows = csv.reader(draft.read_text("utf-8-sig").splitlines())
    if not any(
        login in everyone and accounts.matches(accounts.stored(data, login), password)
        for login, password, *_ in rows
    ):
        draft.unlink()
        return None
    names = (draft.with_name(f"passwords-{number}.csv") for number in itertools.count(1))
    return draft.rename(next(name for name in names if not name.exists()))
