"""An isolated class, with real accounts but no hub."""

import os
import shutil
import sys
from datetime import UTC, datetime

import nbformat
import pytest
from nbformat.v4 import new_code_cell
from nbgrader.apps.api import NbGraderAPI
from traitlets.config import Config

from homework import settings
from publishing import ROOT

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
    from hub import isolation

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


def test_formgraders_button_runs_code_with_none_of_the_lecturers_rights(term, hand_in, monkeypatch):
    private = [term.course / "gradebook.db", term.inbound, ROOT / "homework/personal/keys.py"]
    assert all(path.exists() for path in private)
    notebook = term.notebook(solve=["pixel-entropy"])
    looking = f"[os.path.exists(path) for path in {list(map(str, private))}]"
    notebook.cells.append(new_code_cell(f"import os\nprint(os.getuid() > 0, {looking})"))
    hand_in("student1", notebook)
    monkeypatch.setenv("HOME", str(term.data))
    monkeypatch.setenv("SPINQUANT_EXCHANGE", str(term.data / "exchange"))
    settings.configure_formgrader(config := Config())
    formgrader = NbGraderAPI(config=config)
    assert formgrader.collect(term.name)["success"]
    assert formgrader.autograde(term.name, "student1")["success"]
    assert term.rows()["student1"]["mark"] == "10.0"
    marked = nbformat.read(next(term.course.glob("autograded/*/*/*.ipynb")), 4)
    assert marked.cells[-1].outputs[0].text == "True [False, False, False]\n"
