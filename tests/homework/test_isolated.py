"""An isolated class, with real accounts but no hub."""

import os
import shutil
import sys
from datetime import UTC, datetime

import pytest

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(
        sys.platform != "linux" or os.geteuid() != 0 or not shutil.which("bwrap"),
        reason="isolation needs Linux, root and bubblewrap",
    ),
]


@pytest.fixture
def hand_in(term):
    """Submit, and leave the files as they are when a student's own account has written them."""
    from spinquant_teaching.sandbox import isolation

    def submit(login, notebook, owner=None, time=None):
        entry = term.submit(login, notebook, time=time)
        uid = isolation.uid_of(term.data, owner or login)
        isolation.give(entry, uid, uid)
        return entry

    isolation.isolate(term.data)
    yield submit
    isolation.end_isolation(term.data)


def test_a_name_and_a_time_cannot_be_forged(term, hand_in, caplog):
    entry = hand_in("student1", term.notebook(), time="2020-06-01 00:00:00 UTC")
    for path in (entry, *entry.iterdir()):
        os.utime(path, (0, 0))
    hand_in("student2", term.notebook(), owner="student1")
    term.run("collect", 2)
    rows = term.rows()
    hours = (datetime.now(UTC) - datetime(2020, 7, 1, 21, tzinfo=UTC)).total_seconds() / 3600
    assert float(rows["student1"]["late"]) == pytest.approx(hours, abs=1)
    assert rows["student2"]["notes"] == "nothing handed in"
    assert "made by somebody else" in caplog.text
