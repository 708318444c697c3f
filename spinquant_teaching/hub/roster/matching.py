"""Tell whether a row is someone who is enrolled already, perhaps under another column."""

from collections.abc import Collection
from dataclasses import replace

from spinquant_teaching.course.classlist import Student, identity

from .people import BadRow, Person, words


def label(student: Student) -> str:
    """A student's login, and name if it is known."""
    return f"{student.login} ({student.name})" if student.name else student.login


def identities(student: Student) -> set[str]:
    """All that points to this student and to no other."""
    return {identity(text) for text in (student.login, student.email, student.number) if text}


def recognise(row: Person, enrolled: Collection[Student], listed: set[str]) -> Student | None:
    """The student whom the row means, or None for a newcomer. Raise ``BadRow`` if in doubt.

    ``listed`` has the identities in all the rows: a student with a row of their own is not this.
    """
    new = row.student
    found = [old for old in enrolled if row.keys & identities(old)]
    if not found:  # An account made by --add may have been named after the address.
        mailbox = identity(new.email.partition("@")[0])
        found = [old for old in enrolled if old == Student(old.login) and old.login == mailbox]
    if len(found) > 1:
        both = " and ".join(map(label, found))
        raise BadRow(f"it has details of both {both}. Correct it, or --remove one account.")
    if not found:
        _check_is_new(row, [old for old in enrolled if not listed & identities(old)])
        return None
    old = found[0]
    if old.number and new.number and identity(old.number) != identity(new.number):
        raise BadRow(
            f"it clashes with {label(old)}, whose number is {old.number} and not {new.number}. "
            "Correct the row."
        )
    names = [set(words(student.name)) for student in (old, new)]
    same_address = bool(old.email) and identity(old.email) == identity(new.email)
    other_address = bool(old.email and new.email) and not same_address
    same_number = bool(old.number and new.number)
    if all(names) and not (same_number and same_address):
        renamed = not (names[0] <= names[1] or names[1] <= names[0])
        if names[0].isdisjoint(names[1]) or (renamed and other_address and not same_number):
            raise BadRow(
                f"it gives {new.name!r} the login, address or number of {label(old)}. Correct "
                "the row; or, for a change of name, --remove the account and enrol it again."
            )
    return old


def updated(old: Student, new: Student) -> Student:
    """The old login with the latest details. Zeros that a spreadsheet dropped are kept."""
    number = max(old.number, new.number, key=len)
    return replace(old, name=new.name or old.name, email=new.email or old.email, number=number)


def _check_is_new(row: Person, enrolled: Collection[Student]) -> None:
    """Only a differing number, user name or name shows that two people are two."""
    new = row.student
    has_username = bool(row.identities - identities(replace(new, login="")))
    for old in enrolled:
        by_username = identity(old.login) not in identities(replace(old, login=""))
        by_username &= old.login != ".".join(words(old.name))
        if (old.number and new.number) or (by_username and has_username):
            continue
        if old.name and new.name:
            if sorted(words(old.name)) == sorted(words(new.name)):
                raise BadRow(
                    f"it may be {label(old)}, who is enrolled. Add the column that holds "
                    f"{old.login}; if they are two people, put both on the list."
                )
        elif old != Student(old.login) and not (old.email and new.email):
            raise BadRow(
                f"nothing shows whether this is {label(old)}, who is enrolled. Add names, or the "
                f"column that holds {old.login}."
            )
