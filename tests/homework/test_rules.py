"""The rules that choose a submission and give a mark, case by case, with no folder or gradebook."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spinquant_teaching.homework.collect.collection_record import CollectionRecord
from spinquant_teaching.homework.collect.select_submission import (
    Candidate,
    Collected,
    on_time_first,
    select_submission,
)
from spinquant_teaching.homework.collect.submission import Submission
from spinquant_teaching.homework.report.final_mark import (
    Evidence,
    Grade,
    Run,
    Status,
    hours_late,
    result_of,
)
from spinquant_teaching.homework.report.late_penalty import deduction

NOON = datetime(2027, 2, 5, 12, tzinfo=UTC)


def hub(text, hour=0):
    return Submission({"a.ipynb": text.encode()}, NOON + timedelta(hours=hour), "secret")


def platform(text, hour=0):
    return replace(hub(text, hour), secret="")


def collect(*rounds):
    """What is in the folder, and the notes, after some collections. "bad" cannot be marked."""
    text, record = None, CollectionRecord()
    for offered in rounds:
        texts = [each.files["a.ipynb"].decode() for each in offered]
        faults = ["it is bad" if "bad" in each else "" for each in texts]
        collected = Collected(record, markable=text is not None and "bad" not in text)
        selection = select_submission(map(Candidate, offered, faults), collected, NOON)
        if selection:
            record = selection.record
            if selection.submission:
                text = selection.submission.files["a.ipynb"].decode()
    return text, "; ".join(record.notes)


@pytest.mark.parametrize(
    ("rounds", "counts", "note"),
    [
        ([[]], None, ""),
        ([[hub("new", 1), hub("old")]], "new", ""),
        ([[hub("bad", 1), hub("old")]], "old", "passed over, because it is bad"),
        ([[hub("bad 2", 1), hub("bad 1")]], "bad 2", ""),
        ([[platform("sound")], [hub("bad", 1)]], "sound", "passed over, because it is bad"),
        ([[platform("bad", 1)], [hub("older")]], "older", ""),
        ([[platform("posted", 1)], [hub("older")]], "posted", "and not older work on the hub"),
        ([[platform("posted")], [hub("later", 1)]], "later", "later work on the hub has replaced"),
        ([[hub("first", 1)], [platform("posted")]], "posted", "has replaced that from the hub"),
        ([[hub("first", 1)], [platform("posted")], [hub("first", 1)]], "posted", "from the hub"),
        ([[platform("first", 1)], [platform("second")]], "second", ""),
    ],
)
def test_which_submission_counts(rounds, counts, note):
    text, notes = collect(*rounds)
    assert text == counts
    assert note in notes if note else not notes


TEXTS = st.sampled_from(["one", "two", "three", "bad 1", "bad 2"])
ROUND = st.one_of(
    *(st.lists(st.builds(way, TEXTS, st.integers(-3, 3)), max_size=3) for way in (hub, platform))
)


@settings(derandomize=True, deadline=None)
@given(st.lists(ROUND, min_size=1, max_size=5))
def test_sound_work_is_never_lost_and_collecting_twice_changes_no_work(rounds):
    text, _ = collect(*rounds)
    if any(b"bad" not in each.files["a.ipynb"] for offered in rounds for each in offered):
        assert "bad" not in text
    assert collect(*rounds, rounds[-1])[0] == text


def test_work_on_time_comes_first_and_the_deadline_itself_is_on_time():
    newest_first = [hub("", hour) for hour in (2, 1, 0, -1)]
    assert [each.time.hour for each in on_time_first(newest_first, NOON)] == [12, 11, 14, 13]


AUTOMATIC, BY_HAND, UNSCORED = Grade(7, None, False), Grade(None, 4, False), Grade(None, None, True)
MARKED = Evidence(
    has_folder=True,
    collected_by_us=True,
    runs=(Run(finished=True),),
    in_gradebook=True,
    grades=(AUTOMATIC, UNSCORED),
    score=7,
)


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({}, Status.MARKED),
        ({"has_folder": False, "grades": (UNSCORED,)}, Status.NOTHING_HANDED_IN),
        ({"fault": "is empty"}, Status.UNMARKABLE),
        ({"fault": "is empty", "runs": (), "grades": (BY_HAND,)}, Status.MARKED),
        ({"runs": (Run(True), Run(False))}, Status.NOT_MARKED_YET),
        ({"in_gradebook": False, "grades": ()}, Status.NOT_MARKED_YET),
        ({"runs": (), "grades": (BY_HAND,)}, Status.NOT_MARKED_YET),  # handed in again
        ({"runs": (), "has_folder": False, "collected_by_us": False}, Status.MARKED),
    ],
)
def test_only_marked_work_has_a_mark(change, status):
    result = result_of(replace(MARKED, **change), late_penalty=0)
    assert result.status is status
    assert result.mark == (7 if status is Status.MARKED else None)
    assert result.mark is not None or result.notes


def test_a_marked_result_says_what_to_look_at():
    grades = (AUTOMATIC, UNSCORED, Grade(None, 4, True), Grade(10, None, True))
    run = Run(True, frozenset({"MemoryError", "ValueError"}), ("entropy",))
    result = result_of(replace(MARKED, grades=grades, runs=(run,), score=21), late_penalty=2.5)
    assert (result.mark, result.to_mark_by_hand) == (18.5, 3)
    assert result.notes == [
        "2.5 taken off for lateness",
        "handed in again since it was marked by hand",
        "look at the personal part",
        "a cell ran out of memory",
        "a name is not defined (NameError) in the check of entropy",
    ]


@settings(derandomize=True, deadline=None)
@given(st.integers(-(10**5), 10**7))
def test_lateness_is_rounded_up_to_a_hundredth_of_an_hour(seconds):
    exact = max(0, Fraction(seconds, 3600))
    stated = Fraction(str(hours_late(NOON + timedelta(seconds=seconds), NOON)))
    assert exact <= stated < exact + Fraction(1, 100)


@pytest.mark.parametrize(
    ("asked", "earlier", "taken"),
    [(None, None, None), (None, 3, 3), (0, 3, 0), (4, 3, 4), (-1, None, 0), (99, None, 10)],
)
def test_a_deduction_lies_between_nothing_and_the_score(asked, earlier, taken):
    assert deduction(asked, earlier, score=10) == taken
