"""Who is in the class: the versioned file ``class.json`` in the class folder.

Format 1 had no such file. Every file in ``accounts`` was a person, and ``teacher`` the lecturer.
"""

import json
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from functools import lru_cache
from pathlib import Path

import click

from spinquant_widgets.io.atomic import OWNER_ONLY, replace_file

FORMAT = 2
TEACHER = "teacher"  # The first lecturer's login, which no student may have.
# Safe as a folder's name, as part of an address, and in nbgrader's file names and patterns.
LOGIN = re.compile(r"(?!.*\.\.)[a-z0-9][a-z0-9._@-]{0,63}(?<!\.)")
LOGIN_RULE = (
    "Start with a letter or a digit, and use at most 64 lower-case letters, digits, hyphens, "
    "underscores, @ signs and single dots."
)
# The letters that Unicode does not take apart into a plain letter and an accent.
_PLAIN = str.maketrans(
    {"æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "ı": "i"}
)


class ClassError(click.ClickException):
    """Something that the lecturer can put right. The message says how."""


@dataclass(frozen=True)
class Student:
    """An enrolled student. What the class list did not give is empty."""

    login: str
    name: str = ""
    email: str = ""
    number: str = ""


@dataclass
class Class:
    """Everyone who has an account."""

    lecturers: list[str] = field(default_factory=list)
    students: dict[str, Student] = field(default_factory=dict)

    def __contains__(self, login: str) -> bool:
        return login in self.students or login in self.lecturers

    def find(self, typed: str) -> str | None:
        """The login that is meant, whatever the capitals, accents and leading zeros."""
        login = as_login(typed)
        if login in self:
            return login
        everyone = [*self.lecturers, *self.students]
        return next((known for known in everyone if identity(known) == identity(login)), None)


def plain(text: str) -> str:
    """The text in lower case, without accents."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(c for c in letters if not unicodedata.combining(c)).translate(_PLAIN)


def as_login(text: str) -> str:
    """Spell an address or a user name as a login. The result may still break ``LOGIN``."""
    return re.sub(r"\+|(?<=\d)/(?=\d)", "-", re.sub("['’]", "", plain(text.strip())))


@lru_cache(4096)  # Enrolling compares every row with every student.
def identity(text: str) -> str:
    """What two spellings of one login, address or number share. Spreadsheets drop zeros."""
    login = as_login(text)
    return login.lstrip("0") or "0" if login.isdigit() else login


def read(data: Path) -> Class:
    """The class kept in this folder, which is empty if there is none."""
    file = data / "class.json"
    if not file.exists():
        logins = sorted(p.name for p in data.glob("accounts/*") if LOGIN.fullmatch(p.name))
        if not file.exists():  # or it was written meanwhile, and other accounts may be half made
            return Class(
                [login for login in logins if login == TEACHER],
                {login: Student(login) for login in logins if login != TEACHER},
            )
    try:
        stored = json.loads(file.read_bytes())
        if stored["format"] > FORMAT:
            raise ClassError(
                f"{data} is a class folder of format {stored['format']}, and this SpinQuant reads "
                f"formats up to {FORMAT}. Update SpinQuant."
            )
        enrolled = {row["login"]: Student(**row) for row in stored["students"]}
        return Class(list(stored["lecturers"]), enrolled)
    except OSError as error:
        raise ClassError(
            f"{file} cannot be read: {error.strerror}. Use the account that runs the hub."
        ) from None
    except (ValueError, LookupError, TypeError) as error:
        raise ClassError(f"{file} is damaged ({error}). Restore it from a backup.") from None


def students(data: Path) -> list[Student]:
    """Every enrolled student, in order of login. Lecturers are left out."""
    return sorted(read(data).students.values(), key=lambda student: student.login)


def is_lecturer(data: Path, login: str) -> bool:
    """Whether this login is a lecturer's or an assistant's."""
    return login in read(data).lecturers


@contextmanager
def changing(data: Path) -> Iterator[Class]:
    """Give the class to one writer at a time. Nothing changes until it calls ``save``."""
    import fcntl  # Windows has none, and only reads a class.

    read(data)  # A folder that is refused is left as it was.
    (data / "accounts").mkdir(mode=0o700, parents=True, exist_ok=True)
    with (data / "accounts" / ".lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        everyone = read(data)
        if not (data / "class.json").exists():
            save(data, everyone)  # From now on, a password's file alone is not an account.
        yield everyone


def save(data: Path, everyone: Class) -> None:
    """Replace the list in one step."""
    rows = [asdict(student) for student in everyone.students.values()]
    stored = {"format": FORMAT, "lecturers": everyone.lecturers, "students": rows}
    text = json.dumps(stored, indent=1, ensure_ascii=False)
    replace_file(data / "class.json", f"{text}\n".encode(), mode=OWNER_ONLY)
