"""Collect from nbgrader's exchange, for a class that cannot all be trusted.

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

from nbgrader.api import Gradebook, MissingEntry
from nbgrader.exchange import default
from nbgrader.utils import parse_utc

from spinquant_teaching.course import classlist
from spinquant_teaching.homework.nbgrader_settings import class_folder, isolated

from . import submitted_folder
from .select_submission import on_time_first
from .submission import MOST_BYTES, SECRET, Submission
from .unmarkable import why_unmarkable

_DEEPEST = 3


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
        for login in sorted(self.claims):
            offered = self._submissions(login)
            if self.before_duedate and (due := self._due(login)):
                offered = on_time_first(offered, due.replace(tzinfo=UTC))
            if submitted_folder.collect_best(self.coursedir, assignment, login, offered):
                self.collected.append(login)
                self.log.info("Collected %s from %s", assignment, login)
            root = Path(self.coursedir.root)
            files = submitted_folder.files_in(root / "submitted" / login / assignment)
            if reason := why_unmarkable(files, root, assignment):
                self.log.info("The work of %s cannot be marked: %s", login, reason)

    def _due(self, login: str) -> datetime | None:
        """The date in UTC, with any extension that the gradebook has for this student."""
        assignment = self.coursedir.assignment_id
        with Gradebook(self.coursedir.db_url, self.coursedir.course_id) as book:
            try:
                return book.find_submission(assignment, login).duedate
            except MissingEntry:
                return book.find_assignment(assignment).duedate

    def _submissions(self, login: str) -> Iterator[Submission]:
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


def _read(entry: Path, claimed: datetime, uid: int | None) -> Submission:
    """Read a submission through open descriptors, so that nothing can be swapped for a link."""
    submission = Submission(time=claimed)
    with _opened(entry, os.O_DIRECTORY) as folder:
        about = os.fstat(folder)
        if about.st_uid == entry.parent.stat().st_uid:
            uid = None  # handed in before the class was isolated
        if uid not in (None, about.st_uid):
            raise PermissionError(0, "it was made by somebody else than its name says")
        changed = _gather(submission, folder, about.st_uid, 0)
    if uid is not None:
        submission.time = datetime.fromtimestamp(changed, UTC)
    return submission


def _gather(submission: Submission, folder: int, owner: int, depth: int) -> float:
    """Add a folder's files and then its subfolders', and return the time of the last change."""
    changes, subfolders = [os.fstat(folder).st_ctime], []
    for name in sorted(os.listdir(folder)):
        status = os.stat(name, dir_fd=folder, follow_symlinks=False)
        if not stat.S_ISDIR(status.st_mode):
            changes.append(_add_file(submission, folder, name, status, owner, depth))
        elif not name.startswith("."):
            subfolders.append(name)
    for name in subfolders:
        if depth == _DEEPEST:
            submission.leave_out(name, "a folder inside too many others")
            continue
        try:
            with _opened(name, os.O_DIRECTORY, folder) as inner:
                changes.append(_gather(submission, inner, owner, depth + 1))
        except OSError:
            submission.leave_out(name, "a folder that cannot be read")
    return max(changes)


def _add_file(
    submission: Submission, folder: int, name: str, status: os.stat_result, owner: int, depth: int
) -> float:
    """Return the time of the file's last change, or 0 if it is left out."""
    is_secret = name == SECRET and depth == 0
    if not stat.S_ISREG(status.st_mode) or status.st_nlink > 1:
        submission.leave_out(name, "a link, or not a plain file")
        return 0
    if depth > 0 and name.lower().endswith(".ipynb"):
        submission.leave_out(name, "a notebook in a subfolder")
        return 0
    if not is_secret and not submission.room_for(name, status.st_size):
        return 0
    with _opened(name, os.O_NONBLOCK, folder) as file:
        was_swapped = not os.path.samestat(status, os.fstat(file))
        if was_swapped or status.st_uid != owner:
            submission.leave_out(name, "not the student's own file")
            return 0
        content = os.read(file, min(status.st_size, MOST_BYTES))
        changed = os.fstat(file).st_ctime
    if not is_secret:
        submission.add(name, content)
    elif re.fullmatch(rb"\w{1,256}", content):
        submission.secret = content.decode()
    return changed


@contextlib.contextmanager
def _opened(path: Path | str, flags: int, folder: int | None = None) -> Iterator[int]:
    descriptor = os.open(path, os.O_RDONLY | os.O_NOFOLLOW | flags, dir_fd=folder)
    try:
        yield descriptor
    finally:
        os.close(descriptor)
