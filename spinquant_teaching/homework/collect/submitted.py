"""The folders ``submitted/STUDENT/ASSIGNMENT`` of an nbgrader course."""

import hashlib
import json
import re
import shutil
import tempfile
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from pathlib import Path

import click
import nbformat
from nbformat import NotebookNode
from nbgrader.api import Gradebook, MissingEntry
from nbgrader.coursedir import CourseDirectory

from . import answers

#: Other kinds are left behind. A web page, for one, would run its scripts in Formgrader.
KINDS = (".ipynb", ".pdf", ".png", ".jpg", ".jpeg", ".heic", ".py", ".txt", ".csv", ".npy", ".npz")
MOST_BYTES, MOST_FILES = 50 * 2**20, 50
TIME, SECRET, RECORD, VERSION = "timestamp.txt", "submission_secret.txt", "collected.json", 1
_LEFT_OUT = " was left out "


@dataclass
class Delivery:
    """What one student handed in at one time, and what the lecturer should know about it."""

    files: dict[str, bytes] = field(default_factory=dict)
    time: datetime | None = None
    #: What nbgrader's exchange files the feedback under.
    secret: str = ""
    notes: list[str] = field(default_factory=list)
    #: The notebooks' names as the student had them, which the exchange needs too.
    notebooks: list[str] = field(default_factory=list)

    def room_for(self, name: str, size: int) -> bool:
        """Whether to read this file. If not, a note says why."""
        if name.startswith(".") or name in (TIME, SECRET):
            return False
        if not name.lower().endswith(KINDS):
            self.leave_out(name, "not a kind of file that is collected")
        elif (
            len(self.files) >= MOST_FILES or size + sum(map(len, self.files.values())) > MOST_BYTES
        ):
            self.leave_out(name, f"over {MOST_BYTES >> 20} MB or {MOST_FILES} files in all")
        else:
            return True
        return False

    def add(self, name: str, content: bytes) -> None:
        """Keep a file, under a name that is plain on every system and is not yet taken."""
        stem, suffix = _plain(Path(name).stem), Path(name).suffix.lower()
        while f"{stem}{suffix}".lower() in (TIME, SECRET, *map(str.lower, self.files)):
            stem += "_"
        self.files[stem + suffix] = content
        if suffix == ".ipynb" and name.isprintable():
            self.notebooks.append(Path(name).stem)

    def leave_out(self, name: str, reason: str) -> None:
        """Note a file that is not collected. A few notes are enough."""
        if len(self.notes) < 5:
            self.notes.append(f"{_plain(name)}{_LEFT_OUT}({reason})")

    def digest(self) -> str:
        """The same for the same files."""
        parts = [(n, hashlib.sha256(content).hexdigest()) for n, content in self.files.items()]
        return hashlib.sha256(repr(sorted(parts)).encode()).hexdigest()


@dataclass
class Record:
    """What is known of a collected folder: the digest of its files, and of the exchange's last."""

    digest: str = ""
    exchanged: str = ""
    notes: list[str] = field(default_factory=list)
    notebooks: list[str] = field(default_factory=list)
    #: For work from outside the hub, the time of handing in, or else of collecting, in seconds.
    posted: float | None = None

    @property
    def incomplete(self) -> bool:
        """Whether a file was left out, which may have held an answer."""
        return any(_LEFT_OUT in note for note in self.notes)

    @classmethod
    def read(cls, folder: Path) -> "Record":
        """An empty record if the folder was filled by hand."""
        if not (folder / RECORD).exists():
            return cls()
        try:
            stored = json.loads((folder / RECORD).read_bytes())
            if stored.pop("version") > VERSION:
                raise click.ClickException(f"{folder} is from a newer SpinQuant. Update this one.")
            return cls(**stored)
        except (ValueError, LookupError, TypeError, AttributeError):
            raise click.ClickException(f"{folder / RECORD} is damaged. Delete it.") from None

    def write(self, folder: Path) -> None:
        (folder / RECORD).write_text(json.dumps({"version": VERSION, **asdict(self)}), "ascii")


def files_in(folder: Path) -> dict[str, bytes]:
    """The student's own files. A link is never followed."""
    return {
        file.name: file.read_bytes()
        for file in sorted(folder.glob("[!.]*"))
        if not file.is_symlink() and file.is_file() and file.name not in (TIME, SECRET, RECORD)
    }


def released(root: Path, assignment: str) -> tuple[str, NotebookNode] | None:
    """The name and the cells of an assignment's notebook; None unless it has exactly one."""
    source, release = ((root / top / assignment).glob("*.ipynb") for top in ("source", "release"))
    names = [file.name for file in list(source) or release]
    if len(names) != 1 or not (file := root / "release" / assignment / names[0]).is_file():
        return None
    return names[0], nbformat.read(file, 4)


def fault(files: dict[str, bytes], root: Path, assignment: str) -> str:
    """Why these files cannot be marked, or nothing if they can."""
    if not (release := released(root, assignment)):
        return ""
    try:
        found = answers.find(files, release[1], assignment)
    except answers.UnmarkableError as error:
        return str(error)
    if any(each.answers or each.added for each in found) or answers.has_other_files(files):
        return ""
    return f"{found[0].file} has no answer in it, and perhaps was not saved"


def lacking(files: dict[str, bytes], root: Path, assignment: str) -> str:
    """The exercises that are missing from a sound copy, perhaps fetched before they were set."""
    if not (release := released(root, assignment)):
        return ""
    found = answers.find(files, release[1], assignment)
    if found[-1].from_book:
        return ""
    return answers.lacking(release[1], {*found[-1].slots, *found[0].answers})


def take(course: CourseDirectory, assignment: str, login: str, offered: Iterable[Delivery]) -> bool:
    """File the first delivery that can be marked, and say whether anything changed.

    A faulty one never displaces a sound one, and what is displaced moves to ``superseded``.
    """
    root = Path(course.root)
    folder = root / "submitted" / login / assignment
    record = Record.read(folder)
    sound, faulty, notes = None, None, []
    for delivery in offered:
        if not (reason := fault(delivery.files, root, assignment)):
            sound = delivery
            break
        if not faulty:
            reason = "; ".join([reason, *delivery.notes])
            faulty, notes = delivery, [f"an earlier submission counts, as in the last, {reason}"]
    chosen = sound or faulty
    if chosen is None:
        return False
    holds_work = folder.exists() and not fault(files_in(folder), root, assignment)
    time = (chosen.time or datetime.now(UTC)).timestamp()
    if not sound and holds_work:
        kept = True
    else:
        notes = (notes if sound else []) + chosen.notes
        known = (record.digest, record.exchanged) if chosen.secret else (record.digest,)
        kept = chosen.digest() in known
        if not kept and holds_work and chosen.secret and record.posted:
            kept = time < record.posted
            if kept:
                notes = ["the work collected with --from counts, and not older work on the hub"]
            else:
                notes.append("later work on the hub has replaced that collected with --from")
        elif (
            not kept
            and holds_work
            and not chosen.secret
            and record.exchanged == record.digest != ""
        ):
            notes.append("the work collected with --from has replaced that from the hub")
    if kept:
        record.notes = list(dict.fromkeys(record.notes + notes))
        record.write(folder)
        return False
    exchanged = chosen.digest() if chosen.secret else record.exchanged
    notebooks = chosen.notebooks if chosen.secret else record.notebooks
    posted = None if chosen.secret else time
    _replace(root, folder, chosen, Record(chosen.digest(), exchanged, notes, notebooks, posted))
    _reopen(course, assignment, login, chosen.time)
    return True


def _replace(root: Path, folder: Path, delivery: Delivery, record: Record) -> None:
    relative = folder.relative_to(root / "submitted")
    with tempfile.TemporaryDirectory(dir=root, prefix=".collecting-") as temporary:
        draft = Path(temporary, "draft")
        draft.mkdir()
        for name, content in delivery.files.items():
            (draft / name).write_bytes(content)
        if delivery.time:
            (draft / TIME).write_text(f"{delivery.time.astimezone(UTC):%Y-%m-%d %H:%M:%S.%f} UTC")
        if delivery.secret:
            (draft / SECRET).write_text(delivery.secret)
        elif (folder / SECRET).exists():  # so that feedback still reaches them on the hub
            shutil.copy(folder / SECRET, draft)
        record.write(draft)
        for derived in ("autograded", "feedback"):
            if (root / derived / relative).exists():
                (root / derived / relative).rename(Path(temporary, derived))
        if folder.exists():
            attic = root / "superseded" / relative
            attic.mkdir(parents=True, exist_ok=True)
            folder.rename(attic / f"{datetime.now(UTC):%Y-%m-%d-%H%M%S-%f}")
        folder.parent.mkdir(parents=True, exist_ok=True)
        draft.rename(folder)


def _reopen(course: CourseDirectory, assignment: str, login: str, time: datetime | None) -> None:
    """Marks given by hand to earlier work stay, but are flagged for another look."""
    with Gradebook(course.db_url, course.course_id) as book:
        try:
            submission = book.find_submission(assignment, login)
        except MissingEntry:
            return
        submission.timestamp = time and time.astimezone(UTC).replace(tzinfo=None)
        for notebook in submission.notebooks:
            for grade in notebook.grades:
                grade.auto_score, grade.needs_manual_grade = None, True
        book.db.commit()


def _plain(name: str) -> str:
    return re.sub(r"[^\w .()-]", "_", name)[:50].strip(" .") or "_"
