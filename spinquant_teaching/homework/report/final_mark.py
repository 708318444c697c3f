"""The rules that give a student's mark for an assignment. Nothing here reads or writes a file."""

import math
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import Enum, auto

#: From the name of an error in a marked notebook to the note on it.
_STOPPED = {
    "CellTimeoutError": "a cell ran out of time",
    "MemoryError": "a cell ran out of memory",
    "DeadKernel": "a cell killed the kernel",
    "TooMuchOutput": "a cell printed without end",
    "NotRun": "some cells were never run",
}


class Status(Enum):
    """Only work that is `MARKED` has a mark. The rest get a blank, and never a zero."""

    NOTHING_HANDED_IN = auto()
    UNMARKABLE = auto()
    NOT_MARKED_YET = auto()
    MARKED = auto()


@dataclass(frozen=True)
class Grade:
    """The gradebook's entry for one test or written answer."""

    automatic: float | None
    by_hand: float | None
    awaits_marker: bool


@dataclass(frozen=True)
class Run:
    """A notebook as marking left it."""

    finished: bool
    errors: frozenset[str] = frozenset()
    tests_with_name_error: tuple[str, ...] = ()


@dataclass(frozen=True)
class Evidence:
    """All that the course's folders and its gradebook say of one student's assignment."""

    has_folder: bool = False
    collected_by_us: bool = False
    collection_notes: tuple[str, ...] = ()
    #: Why the files cannot be marked. It is empty if they can.
    fault: str = ""
    missing_exercises: str = ""
    handed_in_at: datetime | None = None
    due: datetime | None = None
    runs: tuple[Run, ...] = ()
    in_gradebook: bool = False
    grades: tuple[Grade, ...] = ()
    #: nbgrader's sum of the grades, in which one given by hand overrides the automatic one.
    score: float = 0

    @property
    def has_grade_by_hand(self) -> bool:
        return any(grade.by_hand is not None for grade in self.grades)

    @property
    def has_any_grade(self) -> bool:
        return self.has_grade_by_hand or any(grade.automatic is not None for grade in self.grades)


@dataclass(frozen=True)
class Result:
    """A `mark` of None is no mark at all, and the `notes` then say why."""

    status: Status
    mark: float | None = None
    fault: str = ""
    #: How many answers await a marker.
    to_mark_by_hand: int = 0
    #: None if the time of handing in is not known, or nothing was due.
    hours_late: float | None = None
    notes: list[str] = field(default_factory=list)


def status_of(evidence: Evidence) -> Status:
    """Whether there is a mark, and if not, why not."""
    if not evidence.has_folder and not evidence.has_any_grade:
        return Status.NOTHING_HANDED_IN
    if evidence.fault:  # A marker may still give marks for a file that cannot be run.
        return Status.MARKED if evidence.has_grade_by_hand else Status.UNMARKABLE
    if evidence.in_gradebook and _marking_has_finished(evidence):
        return Status.MARKED
    return Status.NOT_MARKED_YET


def _marking_has_finished(evidence: Evidence) -> bool:
    if evidence.runs:
        return all(run.finished for run in evidence.runs)
    # Collecting new work deletes the marked notebook, so the grades are then for earlier work.
    # In a course that we did not collect, the gradebook may be all that was kept.
    return evidence.has_any_grade and not evidence.collected_by_us


def result_of(evidence: Evidence, late_penalty: float) -> Result:
    """The mark, and what the lecturer should know of it."""
    status = status_of(evidence)
    if status is Status.NOTHING_HANDED_IN:
        return Result(status, notes=["nothing handed in"])
    late = hours_late(evidence.handed_in_at, evidence.due)
    notes = _notes_on_files(evidence)
    if status is Status.UNMARKABLE:
        return Result(status, fault=evidence.fault, hours_late=late, notes=notes)
    if status is Status.NOT_MARKED_YET:
        return Result(status, hours_late=late, notes=["not marked yet", *notes])

    if late_penalty:
        notes.append(f"{late_penalty:g} taken off for lateness")
    waiting = [grade for grade in evidence.grades if grade.awaits_marker]
    return Result(
        status,
        mark=round(evidence.score - late_penalty, 2),
        fault=evidence.fault,
        to_mark_by_hand=len(waiting),
        hours_late=late,
        notes=[*notes, *_notes_for_marker(waiting), *_notes_on_runs(evidence.runs)],
    )


def hours_late(handed_in_at: datetime | None, due: datetime | None) -> float | None:
    """In hundredths of an hour, rounded up, so that a second late is not on time."""
    if handed_in_at is None or due is None:
        return None
    hundredths = math.ceil((handed_in_at - due) / timedelta(hours=0.01))
    return max(0, hundredths) / 100


def _notes_on_files(evidence: Evidence) -> list[str]:
    notes = [evidence.fault] if evidence.fault else []
    notes += evidence.collection_notes
    if evidence.missing_exercises:
        notes.append(f"their copy has no place for {evidence.missing_exercises}")
    return notes


def _notes_for_marker(waiting: list[Grade]) -> list[str]:
    notes = []
    if any(grade.by_hand is not None for grade in waiting):
        notes.append("handed in again since it was marked by hand")
    # Only a doubtful personal part is both scored automatically and left for a marker.
    if any(grade.by_hand is None and grade.automatic is not None for grade in waiting):
        notes.append("look at the personal part")
    return notes


def _notes_on_runs(runs: tuple[Run, ...]) -> list[str]:
    errors = {error for run in runs for error in run.errors}
    notes = [note for error, note in _STOPPED.items() if error in errors]
    tests = [test for run in runs for test in run.tests_with_name_error]
    if tests:
        notes.append(f"a name is not defined (NameError) in the check of {', '.join(tests)}")
    return notes
