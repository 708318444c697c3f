"""Passwords. Each has a file in ``accounts``, which holds only its Argon2 hash."""

import secrets
from pathlib import Path

import argon2

from spinquant_teaching.course import classlist
from spinquant_teaching.course.classlist import TEACHER, ClassError, Student
from spinquant_widgets.io.atomic import OWNER_ONLY, replace_file

# One lane, so that checking a password takes one core. A hash names its own costs, so those
# made with other costs are still checked.
_HASHER = argon2.PasswordHasher(time_cost=2, memory_cost=19 * 1024, parallelism=1)
_PREFIX = "argon2:"
_LETTERS, _DIGITS = "abcdefghjkmnpqrstuvwxyz", "23456789"  # none that is mistaken for another


def new_password() -> str:
    """Twelve random characters, the first a letter so that no spreadsheet reads a number."""
    rest = (secrets.choice(_LETTERS + _DIGITS) for _ in range(11))
    return secrets.choice(_LETTERS) + "".join(rest)


def hashed(password: str) -> str:
    """A salted hash of the password. It is slow on purpose."""
    return _PREFIX + _HASHER.hash(password)


def store(data: Path, login: str, password_hash: str) -> None:
    """Keep this hash in place of any other."""
    replace_file(data / "accounts" / login, password_hash.encode(), mode=OWNER_ONLY)


def stored(data: Path, login: str) -> str:
    """The hash of a login's password, or nothing if it has none."""
    try:
        return (data / "accounts" / login).read_text("ascii", "replace").strip()
    except FileNotFoundError:
        return ""


def matches(password_hash: str, password: str) -> bool:
    """Whether this is the password that was hashed."""
    try:
        return _HASHER.verify(password_hash.removeprefix(_PREFIX), password)
    except (argon2.exceptions.VerificationError, ValueError):
        return False


def add(data: Path, login: str, *, lecturer: bool = False) -> str:
    """Give a login a new random password, and return it. A new login gets an account."""
    password = new_password()
    with classlist.changing(data) as everyone:
        if (known := everyone.find(login)) not in (None, login):
            raise ClassError(f"{login} differs from the login {known} only by leading zeros.")
        if lecturer and login in everyone.students:
            raise ClassError(f"{login} is a student. Choose another login, or --remove it first.")
        store(data, login, hashed(password))
        if login not in everyone:
            if lecturer or login == TEACHER:
                everyone.lecturers.append(login)
            else:
                everyone.students[login] = Student(login)
            classlist.save(data, everyone)
    return password


def remove(data: Path, logins: tuple[str, ...]) -> None:
    """Close these accounts, or none if one is unknown. Their owners' files stay."""
    with classlist.changing(data) as everyone:
        if unknown := [login for login in logins if login not in everyone]:
            raise ClassError(f"There is no account {', '.join(unknown)}. Nobody was removed.")
        everyone.lecturers = [login for login in everyone.lecturers if login not in logins]
        everyone.students = {k: v for k, v in everyone.students.items() if k not in logins}
        classlist.save(data, everyone)
        for login in logins:
            (data / "accounts" / login).unlink(missing_ok=True)
