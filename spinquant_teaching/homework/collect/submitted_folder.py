"""The folders ``submitted/STUDENT/ASSIGNMENT`` of an nbgrader course."""

import shutil
import tempfile
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path

from nbgrader.api import Gradebook, MissingEntry
from nbgrader.coursedir import CourseDirectory

from .collection_record import RECORD, CollectionRecord
from .select_submission import Candidate, Collected, select_submission
from .submission import SECRET, TIME, Submission
from .unmarkable import why_unmarkable


def files_in(folder: Path) -> dict[str, bytes]:
    """The student's own files. A link is never followed."""
    return {
        file.name: file.read_bytes()
        for file in sorted(folder.glob("[!.]*"))
        if not file.is_symlink() and file.is_file() and file.name not in (TIME, SECRET, RECORD)
    }


def collect_best(
    course: CourseDirectory, assignment: str, login: str, offered: Iterable[Submission]
) -> bool:
    """File the submission that `select_submission` chooses, and say whether it is new work."""
    root = Path(course.root)
    folder = root / "submitted" / login / assignment
    markable = folder.exists() and not why_unmarkable(files_in(folder), root, assignment)
    time = course.get_existing_timestamp(str(folder))
    handed_in_at = time.replace(tzinfo=UTC) if time else None
    collected = Collected(CollectionRecord.read(folder), markable, handed_in_at)
    candidates = (Candidate(each, why_unmarkable(each.files, root, assignment)) for each in offered)

    selection = select_submission(candidates, collected, datetime.now(UTC))
    if selection is None:
        return False
    if selection.submission is None:
        selection.record.write(folder)
        return False
    _replace(root, folder, selection.submission, selection.record)
    _reopen(course, assignment, login, selection.submission.time)
    return True


def _replace(root: Path, folder: Path, submission: Submission, record: CollectionRecord) -> None:
    """What is displaced moves to ``superseded``, and what was made from it is deleted."""
    relative = folder.relative_to(root / "submitted")
    with tempfile.TemporaryDirectory(dir=root, prefix=".collecting-") as temporary:
        draft = Path(temporary, "draft")
        draft.mkdir()
        for name, content in submission.files.items():
            (draft / name).write_bytes(content)
        if submission.time:
            (draft / TIME).write_text(f"{submission.time.astimezone(UTC):%Y-%m-%d %H:%M:%S.%f} UTC")
        if submission.secret:
            (draft / SECRET).write_text(submission.secret)
        elif (folder / SECRET).exists():  # so that feedback still reaches them on the hub
            shutil.copy(folder / SECRET, draft)
        record.write(draft)
        for derived in ("autograded", "feedback"):
            if (root / derived / relative).exists():
                (root / derived / relative).rename(Path(temporary, derived))
        if folder.exists():
            superseded = root / "superseded" / relative
            superseded.mkdir(parents=True, exist_ok=True)
            folder.rename(superseded / f"{datetime.now(UTC):%Y-%m-%d-%H%M%S-%f}")
        folder.parent.mkdir(parents=True, exist_ok=True)
        draft.rename(folder)


def _reopen(course: CourseDirectory, assignment: str, login: str, time: datetime | None) -> None:
    """Marks given by hand to earlier work stay, but are flagged for another look."""
    with Gradebook(course.db_url, course.course_id) as book:
        try:
            entry = book.find_submission(assignment, login)
        except MissingEntry:
            return
        entry.timestamp = time and time.astimezone(UTC).replace(tzinfo=None)
        for notebook in entry.notebooks:
            for grade in notebook.grades:
                grade.auto_score, grade.needs_manual_grade = None, True
        book.db.commit()
