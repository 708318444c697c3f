"""Work out what a class list would change, and find all its faults before anything is done."""

from collections import Counter

from spinquant_teaching.course.classlist import TEACHER, Class, ClassError, Student, identity

from .columns import IDENTIFIERS, Row, Table, is_email, is_number
from .matching import recognise, updated
from .people import BadRow, Person, is_nobody, person

_KINDS = {"username": "user names", "email": "e-mail addresses", "number": "student numbers"}


class Plan:
    """The newcomers, the students known already, and sentences on how the list was read.

    If any row is bad or clashes, making the plan raises a ``ClassError`` that names them all.
    """

    def __init__(self, table: Table, column: str | None, everyone: Class) -> None:
        self.newcomers: list[Student] = []
        self.known: list[Student] = []
        kind = table.chosen(column) if column else _login_kind(table, everyone)
        self._source = table.describe(table.columns[kind]) if kind in _KINDS else "the name"
        logins = (
            f"the {_KINDS[kind]} in {self._source}" if kind in _KINDS else "made from the names"
        )
        self.notes = [f"New logins are {logins}."]
        self._everyone = everyone
        self._seen: dict[str, tuple[int, Person]] = {}

        faults, people = {}, {}
        for row in table.title:
            self.notes.append(f"Line {row.line} is taken as a title: {_quoted(row)}.")
            if _is_student(row, table):
                faults[row.line] = "a student is above the header. Move the row below it."
        for row in table.body:
            try:
                if is_nobody(row, table):
                    self.notes.append(f"Line {row.line} is not a student: {_quoted(row)}.")
                else:
                    people[row.line] = person(row, table, kind)
            except BadRow as fault:
                faults[row.line] = str(fault)
        listed = {key for entry in people.values() for key in entry.keys}
        for line, entry in people.items():
            try:
                self._place(entry, line, listed)
            except BadRow as fault:
                faults[line] = str(fault)
        if faults:
            lines = (f"line {line}: {fault}" for line, fault in sorted(faults.items()))
            raise ClassError("\n  ".join([f"Nobody was enrolled. {self.notes[0]}", *lines]))

    def _place(self, entry: Person, line: int, listed: set[str]) -> None:
        keys, new = entry.keys, entry.student
        if staff := keys & {identity(login) for login in (TEACHER, *self._everyone.lecturers)}:
            raise BadRow(f"{min(staff)} is kept for a lecturer. Change or delete the row.")
        if old := recognise(entry, self._everyone.students.values(), listed):
            keys.add(identity(old.login))
        else:
            entry.check_login(self._source)
        if shared := min(keys & self._seen.keys(), default=None):
            first, other = self._seen[shared]
            if other != entry or not entry.identities:
                raise BadRow(f"it shares {shared} with line {first}. Each student needs their own.")
            self.notes.append(f"Line {line} repeats line {first}.")
            return
        self._seen |= dict.fromkeys(keys, (line, entry))
        if old:
            self.known.append(updated(old, new))
            if old == Student(old.login) and old.login != new.login:
                self.notes.append(f"Line {line} is taken to be {old.login}, who keeps that login.")
        else:
            self.newcomers.append(new)
            if entry.identities and new.login != entry.spelling.lower():
                self.notes.append(f"Line {line}: {entry.spelling} logs in as {new.login}.")


def _login_kind(table: Table, everyone: Class) -> str:
    """The kind of login that most of the class has, or else the best that the list offers."""
    used = Counter(
        kind
        for student in everyone.students.values()
        for kind in ("email", "number")
        if identity(getattr(student, kind)) == identity(student.login)
    )
    offered = [kind for kind in IDENTIFIERS if kind in table.columns]
    return max(offered, key=lambda kind: 2 * used[kind] > len(everyone.students), default="name")


def _is_student(row: Row, table: Table) -> bool:
    """Whether a row has all that the students' rows have, as it will if the sheet was sorted."""
    tests = {"email": is_email, "number": is_number}
    shapes = [test(row.at(table.columns[k])) for k, test in tests.items() if k in table.columns]
    return bool(shapes) and all(shapes) and all(map(row.at, table.columns.values()))


def _quoted(row: Row) -> str:
    return repr(", ".join(filter(None, row.cells))[:60])
