"""Make a student of each row of a class list, or say what is wrong with the row."""

import re
from dataclasses import dataclass

from spinquant_teaching.course.classlist import LOGIN, LOGIN_RULE, Student, as_login, identity

from .columns import EMAIL, IDENTIFIERS, MANGLED, NAMED_EMAIL, Row, Table


class BadRow(ValueError):
    """The row cannot be enrolled. The message gives the cause and the fix."""


@dataclass(frozen=True)
class Person:
    """A row's student, whose login is empty or unchecked until they prove to be new."""

    student: Student
    spelling: str  # the login as the list has it
    identities: frozenset[str]  # of the user name, address and number: any may be a login already

    @property
    def keys(self) -> set[str]:
        """The identities, with that of a login made from the name."""
        return {*self.identities, identity(self.student.login)} - {""}

    def check_login(self, source: str) -> None:
        """Refuse a login that is missing or unsafe."""
        if not self.spelling:
            raise BadRow(
                f"there is nothing in {source} to make a login from. Fill it in, delete the row, "
                "or choose another column with --login-column."
            )
        if not LOGIN.fullmatch(self.student.login):
            raise BadRow(f"{self.spelling!r} cannot be a login. {LOGIN_RULE}")


def is_nobody(row: Row, table: Table) -> bool:
    """Whether this is one of the rows that Canvas adds to a grade book."""
    name = row.at(table.columns.get("name"))
    rest = (row.at(place) for kind, place in table.columns.items() if kind != "name")
    below_header = name in ("", "Points Possible") and not any(rest)
    return below_header or name in ("Student, Test", "Test Student")


def person(row: Row, table: Table, login_kind: str) -> Person:
    """Read a row, taking the login from the column of this kind."""
    if table.header and any(row.cells[len(table.header.cells) :]):
        raise BadRow(
            "it has more cells than the header. Put a name that holds a comma in quotation marks."
        )
    username, email, number = (row.identifier(table.columns.get(kind)) for kind in IDENTIFIERS)
    name = _name(*(row.at(table.columns.get(kind)) for kind in ("name", "given", "surname")))
    if named := NAMED_EMAIL.fullmatch(email):
        name, email = name or named[1].strip('"'), named[2]
    elif address := EMAIL.fullmatch(email):
        email = address[1]
    elif email:
        raise BadRow(f"{email!r} is not an e-mail address. Correct it, or delete the row.")
    username, number = _digits(username), _digits(number)
    if number and (not any(map(str.isdigit, number)) or re.search(r"[:@]|[^\W\d]{4} ", number)):
        raise BadRow(f"{number!r} is not a student number. Correct it, or delete the row.")
    given = {"username": username, "email": email, "number": number}
    spelling = given.get(login_kind, name)
    login = as_login(spelling) if login_kind in given else ".".join(words(name))
    identities = frozenset(identity(text) for text in given.values() if text)
    return Person(Student(login, name, email, number), spelling, identities)


def words(name: str) -> list[str]:
    """The plain words of a name, the given name first if a comma shows which it is."""
    return re.findall(r"[^\W_]+", as_login(" ".join(reversed(name.split(",", 1)))))


def _name(whole: str, given: str, surname: str) -> str:
    if given and surname:
        return f"{given} {surname}"
    if f" {given or surname} " in f" {whole.replace(',', ' ')} " and whole != (given or surname):
        return whole
    return " ".join(filter(None, (given, whole, surname)))


def _digits(text: str) -> str:
    """Undo what a spreadsheet does to a number, where that can be undone."""
    if MANGLED.fullmatch(text):
        raise BadRow(
            f"a spreadsheet has rounded a number to {text}. Use the registry's file as it came, "
            "or format the column as text and enter the number again."
        )
    if re.fullmatch(r"\d{1,3}([ ,.'’])\d{3}(\1\d{3})*", text):
        return re.sub(r"\D", "", text)
    return re.sub(r"^(\d+)[.,]00?$", r"\1", text)
