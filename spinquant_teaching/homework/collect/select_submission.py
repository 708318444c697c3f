"""Which of a student's submissions counts. Nothing here reads or writes a file."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime
from typing import NamedTuple

from .collection_record import CollectionRecord
from .submission import Submission

_PLATFORM_STAYS = "the work collected with --from counts, and not older work on the hub"
_HUB_REPLACES = "later work on the hub has replaced that collected with --from"
_PLATFORM_REPLACES = "the work collected with --from has replaced that from the hub"


class Candidate(NamedTuple):
    """A submission, and why it cannot be marked. The `fault` is empty if it can."""

    submission: Submission
    fault: str


@dataclass(frozen=True)
class Collected:
    """What is in the student's folder from an earlier collection, if anything."""

    record: CollectionRecord
    markable: bool
    handed_in_at: datetime | None = None


@dataclass(frozen=True)
class Selection:
    """The submission to put in the folder, or None to keep what is there; and its new record."""

    submission: Submission | None
    record: CollectionRecord


def on_time_first(newest_first: Iterable[Submission], due: datetime) -> Iterator[Submission]:
    """The order of ``--before-due``: the submissions made on time, and then the late ones."""
    late = []
    for submission in newest_first:
        if submission.time is not None and submission.time > due:
            late.append(submission)
        else:
            yield submission
    yield from late


def select_submission(
    candidates: Iterable[Candidate], collected: Collected, now: datetime
) -> Selection | None:
    """The first candidate that can be marked counts. Return None if there is no candidate.

    If none can be marked, the first is filed, so that the student can be told why. But it never
    displaces work that can be.
    """
    first_faulty: Candidate | None = None
    for candidate in candidates:
        if not candidate.fault:
            notes = [] if first_faulty is None else [_why_passed_over(first_faulty)]
            return _against_collected(candidate.submission, notes, collected, now)
        if first_faulty is None:
            first_faulty = candidate
    if first_faulty is None:
        return None
    if collected.markable:
        return _keep(collected.record, [_why_passed_over(first_faulty)])
    return _against_collected(first_faulty.submission, [], collected, now)


def _against_collected(
    new: Submission, notes: list[str], collected: Collected, now: datetime
) -> Selection:
    """New work replaces what was collected, unless it is the same, or is older work on the hub."""
    old, notes = collected.record, [*notes, *new.notes]
    time = (new.time or now).timestamp()

    is_in_the_folder = new.digest() == old.digest
    was_collected_from_hub = new.from_hub and new.digest() == old.hub_digest
    if is_in_the_folder and _was_handed_in_earlier(new, collected):
        return Selection(new, replace(old, notes=notes))
    if is_in_the_folder or was_collected_from_hub:
        return _keep(old, notes)

    if collected.markable and new.from_hub and old.platform_time is not None:
        if time < old.platform_time:
            return _keep(old, [_PLATFORM_STAYS])
        notes.append(_HUB_REPLACES)
    if collected.markable and not new.from_hub and old.from_hub:
        notes.append(_PLATFORM_REPLACES)

    record = replace(old, digest=new.digest(), notes=notes)
    if new.from_hub:
        record = replace(
            record, hub_digest=new.digest(), hub_notebooks=new.notebooks, platform_time=None
        )
    else:
        record = replace(record, platform_time=time)
    return Selection(new, record)


def _was_handed_in_earlier(same_files: Submission, collected: Collected) -> bool:
    """Work that was on time does not become late by being sent to the hub again."""
    if same_files.time is None or collected.handed_in_at is None:
        return False
    both_from_hub = same_files.from_hub and collected.record.from_hub
    return both_from_hub and same_files.time < collected.handed_in_at


def _keep(record: CollectionRecord, new_notes: list[str]) -> Selection:
    notes = list(dict.fromkeys([*record.notes, *new_notes]))
    return Selection(None, replace(record, notes=notes))


def _why_passed_over(faulty: Candidate) -> str:
    reasons = "; ".join([faulty.fault, *faulty.submission.notes])
    return f"another submission was passed over, because {reasons}"
