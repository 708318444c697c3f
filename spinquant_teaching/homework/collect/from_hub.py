"""The lecturer's side of nbgrader's exchange, for a class that cannot all be trusted.

The files and their places are nbgrader's own, so students use its Assignment List unchanged.
"""

import contextlib
import os
import re
import stat
from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path

from nbgrader.api import Gradebook
from nbgrader.exchange import default
from nbgrader.utils import notebook_hash, parse_utc

from spinquant_teaching.course import classlist
from spinquant_teaching.homework.nbgrader_settings import class_folder, isolated
from spinquant_teaching.homework.server_settings import prepare
from spinquant_widgets.io.atomic import write_atomically

from . import submitted
from .submitted import Delivery

_DEEPEST = 3


class Release(default.ExchangeReleaseAssignment):
    """Release, without opening the top of the exchange to everybody."""

    def ensure_root(self) -> None:
        prepare(class_folder(self.config))


class Collect(default.ExchangeCollect):
    """Collect each student's last sound submission.

    A student writes their submission's name, and so its author and its time. In an isolated class
    those are checked against what only the system can write: each file's owner and time of change.
    """

    def init_src(self) -> None:
        self.data = class_folder(self.config)
        self.inbound = Path(self.root, self.coursedir.course_id, "inbound")
        self.claims: dict[str, list[tuple[datetime, Path]]] = defaultdict(list)
        self.collected: list[str] = []
        enrolled = {student.login for student in classlist.students(self.data)}
        for entry in self.inbound.glob(f"*+{self.coursedir.assignment_id}+*"):
            login, _, time, *_ = entry.name.split("+")
            try:
                claimed = parse_utc(time).replace(tzinfo=UTC)
            except (ValueError, OverflowError):
                self.log.warning("Left %r in the exchange: its name has no date.", entry.name)
                continue
            if login not in enrolled:
                self.log.warning("Left %r in the exchange: no student has that login.", entry.name)
            elif self.coursedir.student_id in ("*", login):
                self.claims[login].append((claimed, entry))

    def copy_files(self) -> None:
        assignment = self.coursedir.assignment_id
        with Gradebook(self.coursedir.db_url, self.coursedir.course_id) as book:
            due = book.find_assignment(assignment).duedate
        for login in sorted(self.claims):
            offered = self._deliveries(login)
            if self.before_duedate and due:
                offered = self._punctual_first(login, due.replace(tzinfo=UTC))
            if submitted.take(self.coursedir, assignment, login, offered):
                self.collected.append(login)
                self.log.info("Collected %s from %s", assignment, login)
            root = Path(self.coursedir.root)
            files = submitted.files_in(root / "submitted" / login / assignment)
            if reason := submitted.fault(files, root, assignment):
                self.log.info("The work of %s cannot be marked: %s", login, reason)

    def _punctual_first(self, login: str, due: datetime) -> Iterator[Delivery]:
        for late in (False, True):
            yield from (d for d in self._deliveries(login) if d.time and (d.time > due) == late)

    def _deliveries(self, login: str) -> Iterator[Delivery]:
        """The newest first."""
        uid = None
        if isolated(self.data):
            from spinquant_teaching.sandbox.isolation import uid_of

            uid = uid_of(self.data, login)
        for claimed, entry in sorted(self.claims[login], reverse=True):
            try:
                yield _read(entry, claimed, uid)
            except OSError as error:
                self.log.warning("Left %r in the exchange: %s.", entry.name, error.strerror)


class ReleaseFeedback(default.ExchangeReleaseFeedback):
    """Return feedback under each name that a notebook had. Skip work from outside the hub."""

    def copy_files(self) -> None:
        root = Path(self.coursedir.root)
        pattern = f"feedback/{self.coursedir.student_id}/{self.coursedir.assignment_id}/*.html"
        for page in sorted(root.glob(pattern)):
            login, assignment = page.parts[-3:-1]
            folder = root / "submitted" / login / assignment
            if not (folder / submitted.SECRET).exists():
                continue
            secret, names = (folder / submitted.SECRET).read_text(), {page.stem}
            if submitted.released(root, assignment):
                names |= set(submitted.Record.read(folder).notebooks)
            for name in names:
                file = Path(
                    self.dest_path, f"{notebook_hash(secret=secret, notebook_id=name)}.html"
                )
                write_atomically(file, page.read_bytes())
                file.chmod(0o644)
            self.log.info("Returned %s to %s", assignment, login)


def _read(entry: Path, claimed: datetime, uid: int | None) -> Delivery:
    """Read a submission through open descriptors, so that nothing can be swapped for a link."""
    delivery = Delivery(time=claimed)
    with _opened(entry, os.O_DIRECTORY) as folder:
        about = os.fstat(folder)
        if about.st_uid == entry.parent.stat().st_uid:
            uid = None  # handed in before the class was isolated
        if uid not in (None, about.st_uid):
            raise PermissionError(0, "it was made by somebody else than its name says")
        changed = _gather(delivery, folder, about.st_uid, 0)
    if uid is not None:
        delivery.time = datetime.fromtimestamp(changed, UTC)
    return delivery


def _gather(delivery: Delivery, folder: int, owner: int, depth: int) -> float:
    """Add a folder's files and then its subfolders', and return the time of the last change."""
    changed, subfolders = os.fstat(folder).st_ctime, []
    for name in sorted(os.listdir(folder)):
        status = os.stat(name, dir_fd=folder, follow_symlinks=False)
        secret = name == submitted.SECRET and not depth
        if stat.S_ISDIR(status.st_mode):
            subfolders += [name] * (not name.startswith("."))
        elif not stat.S_ISREG(status.st_mode) or status.st_nlink > 1:
            delivery.leave_out(name, "a link, or not a plain file")
        elif depth and name.lower().endswith(".ipynb"):
            delivery.leave_out(name, "a notebook in a subfolder")
        elif secret or delivery.room_for(name, status.st_size):
            with _opened(name, os.O_NONBLOCK, folder) as file:
                if not os.path.samestat(status, os.fstat(file)) or status.st_uid != owner:
                    delivery.leave_out(name, "not the student's own file")
                    continue
                content = os.read(file, min(status.st_size, submitted.MOST_BYTES))
                changed = max(changed, os.fstat(file).st_ctime)
            if not secret:
                delivery.add(name, content)
            elif re.fullmatch(rb"\w{1,256}", content):
                delivery.secret = content.decode()
    for name in subfolders:
        if depth == _DEEPEST:
            delivery.leave_out(name, "a folder inside too many others")
            continue
        try:
            with _opened(name, os.O_DIRECTORY, folder) as inner:
                changed = max(changed, _gather(delivery, inner, owner, depth + 1))
        except OSError:
            delivery.leave_out(name, "a folder that cannot be read")
    return changed


@contextlib.contextmanager
def _opened(path: Path | str, flags: int, folder: int | None = None) -> Iterator[int]:
    descriptor = os.open(path, os.O_RDONLY | os.O_NOFOLLOW | flags, dir_fd=folder)
    try:
        yield descriptor
    finally:
        os.close(descriptor)
