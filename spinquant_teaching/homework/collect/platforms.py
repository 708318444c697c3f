"""Read a folder or a zip of submissions, as Moodle, Canvas or Blackboard exports it."""

import io
import re
import stat
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, replace
from datetime import datetime, tzinfo
from functools import partial
from itertools import permutations
from pathlib import Path
from typing import IO

import click

from spinquant_teaching.course.classlist import Student, identity, plain

from .submission import MOST_BYTES, Submission

_MOST_ENTRIES = 20_000
_BROKEN = (OSError, EOFError, RuntimeError, ValueError, zipfile.BadZipFile, zlib.error)
_MOODLE = re.compile(r"(?P<who>.+?)_\d+_assignsubmission_[a-z]+_?(?P<file>.*)")
_BLACKBOARD = re.compile(r"(?P<who>.+)_attempt_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<file>.+)|\.txt)")
_CANVAS = re.compile(r"(?P<who>[^_\d]+?)(?P<late>_LATE|_late)?_\d+_\d+_(?P<file>.+)")


@dataclass(frozen=True)
class _Entry:
    """A file in the export. Its path is only ever read for names, and never written to."""

    parts: tuple[str, ...]
    size: int
    #: None for a link, or whatever else is not to be opened.
    open: Callable[[], IO[bytes]] | None


@dataclass(frozen=True)
class _Label:
    """What a platform's name for a file says. It may name the student in several ways."""

    who: list[str]
    file: str
    time: str = ""
    late: bool = False
    #: If the file lies in a folder of exactly that name.
    login: str = ""


def submissions_in(
    export: Path, students: Sequence[Student], zone: tzinfo | None, warn: Callable[[str], None]
) -> Iterator[tuple[str, Iterator[Submission]]]:
    """Each student's login, and their attempts from the last to the first."""
    known, enrolled = _spellings(students), {student.login for student in students}
    attempts: dict[str, dict[str, list[tuple[_Entry, _Label]]]] = defaultdict(dict)
    with ExitStack() as stack:
        for entry in _entries(export, stack):
            label = _label_in_folder(entry.parts, enrolled) or _label(entry.parts)
            if not label.file:
                continue  # Blackboard's receipt
            matches = (known.get(_squeezed(who)) for who in label.who)
            logins = {label.login} if label.login else next(filter(None, matches), set())
            if len(logins) == 1:
                attempts[min(logins)].setdefault(label.time, []).append((entry, label))
            else:
                whose = f"could be {' or '.join(sorted(logins))}" if logins else "fits no student"
                advice = "Put it in a folder named after the login, and collect that."
                warn(f"Not collected: {'/'.join(entry.parts)!r} {whose}. {advice}")
        for login, tries in sorted(attempts.items()):
            yield login, (_submission(tries[time], zone) for time in sorted(tries, reverse=True))


def _entries(export: Path, stack: ExitStack) -> list[_Entry]:
    if export.is_dir():
        entries = [
            _Entry(
                file.relative_to(export).parts,
                (status := file.lstat()).st_size,
                partial(io.FileIO, file) if stat.S_ISREG(status.st_mode) else None,
            )
            for file in sorted(export.rglob("*"))
            if file.is_symlink() or not file.is_dir()
        ]
        return [entry for entry in entries if not _is_litter(entry)]
    try:
        return _members(stack.enter_context(zipfile.ZipFile(export)))
    except _BROKEN as error:
        raise click.ClickException(
            f"{export} is not a folder, nor a zip file that can be read ({error})."
        ) from None


def _members(archive: zipfile.ZipFile) -> list[_Entry]:
    if len(archive.infolist()) > _MOST_ENTRIES:
        raise ValueError(f"it has more than {_MOST_ENTRIES} files")
    entries = []
    for member in archive.infolist():
        name = member.filename
        if not member.flag_bits & 0x800:  # macOS writes UTF-8 without saying so
            raw = name.encode("cp437", "replace")
            name = raw.decode() if raw.decode(errors="replace").encode() == raw else name
        parts = tuple(part for part in re.split(r"[/\\]", name) if part.strip("."))
        # Python unpacks other methods with no limit on memory.
        usable = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        usable = usable and not stat.S_ISLNK(member.external_attr >> 16)
        if parts and not member.is_dir():
            opener = partial(archive.open, member) if usable else None
            entries.append(_Entry(parts, member.file_size, opener))
    return [entry for entry in entries if not _is_litter(entry)]


def _is_litter(entry: _Entry) -> bool:
    return any(part.startswith(".") or part in ("__MACOSX", "Thumbs.db") for part in entry.parts)


def _label_in_folder(parts: tuple[str, ...], logins: Collection[str]) -> _Label | None:
    """A folder named after a login settles whose a file is, unless a platform's folder holds it."""
    for part in parts[:-1]:
        if part in logins:
            label = _label(parts)
            # Canvas's pattern also fits a student's own name for a file, such as run_1_2_b.npy.
            return replace(label, login=part, file=label.file if label.time else parts[-1])
        if any(form.fullmatch(part) for form in (_MOODLE, _BLACKBOARD)):
            break
    return None


def _label(parts: tuple[str, ...]) -> _Label:
    """The platform's part of a path comes first, so a student's own file name cannot outvote it."""
    for part in parts:
        found = filter(None, (form.fullmatch(part) for form in (_MOODLE, _BLACKBOARD, _CANVAS)))
        if match := min(found, key=lambda match: match.end("who"), default=None):
            fields = match.groupdict("")
            words = fields["who"].split("_")
            # Blackboard puts the assignment's title first, and Moodle may add a number or a group.
            who = ["_".join(words[start:]) for start in range(len(words))]
            who += words[:1] if match.re is _MOODLE else []
            file = fields["file"] if part is parts[-1] else parts[-1]
            return _Label(who, file, fields.get("time", ""), bool(fields.get("late")))
    stem = Path(parts[-1]).stem
    starts = [stem[: gap.start()] for gap in re.finditer("[_ ]", stem)]
    return _Label([*parts[:-1], stem, *reversed(starts)], parts[-1])


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", identity(plain(text)))


def _spellings(students: Sequence[Student]) -> dict[str, set[str]]:
    """From each way of naming a student to the logins that it fits. A login outranks the rest."""
    known = defaultdict(set)
    for student in students:
        words = re.findall(r"[^\s,]+", student.name)
        orders = ["".join(words[start:] + words[:start]) for start in range(len(words))]
        ends = ["".join(pair) for pair in permutations(words[:1] + words[-1:])]
        address = student.email or student.login
        for text in (student.number, address, address.partition("@")[0], *orders, *ends):
            known[_squeezed(text)].add(student.login)
    logins = defaultdict(set)
    for student in students:
        logins[_squeezed(student.login)].add(student.login)
    return {text: fits for text, fits in (known | logins).items() if text}


def _submission(files: list[tuple[_Entry, _Label]], zone: tzinfo | None) -> Submission:
    submission, label = Submission(), files[0][1]
    if label.late:
        submission.notes.append("Canvas says that it was late")
    try:
        if label.time:
            time = datetime.strptime(label.time, "%Y-%m-%d-%H-%M-%S")
            submission.time = time.replace(tzinfo=zone) if zone else time.astimezone()
    except ValueError:
        submission.notes.append(f"its time, {label.time}, is not a date")
    for entry, label in files:
        _add(submission, entry, label.file, unpack=True)
    return submission


def _add(submission: Submission, entry: _Entry, name: str, unpack: bool) -> None:
    """Read one file. A student's own zip is opened, but not a zip inside that."""
    packed = unpack and name.lower().endswith(".zip") and entry.size <= MOST_BYTES
    if entry.open is None:
        submission.leave_out(name, "a link, or packed in an unusual way")
    elif packed or submission.room_for(name, entry.size):
        try:
            with entry.open() as file:
                content = file.read(entry.size)
            if packed:
                for inner in _members(zipfile.ZipFile(io.BytesIO(content))):
                    _add(submission, inner, inner.parts[-1], unpack=False)
            else:
                submission.add(name, content)
        except _BROKEN:
            submission.leave_out(name, "damaged, or locked with a password")
