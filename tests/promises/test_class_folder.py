"""A class that release 0.2.0 left in mid-term opens whole. make_class.py says who did what.

Only commands and web addresses are used here, by the names that the release gave them.
"""

import contextlib
import csv
import os
import shutil
import sqlite3
import subprocess
import sys
import sysconfig
from pathlib import Path

import nbformat
import pytest
import requests

from spinquant_teaching import ROOT
from tests.hub.conftest import real_hub  # noqa: F401

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform == "win32", reason="Windows has no hub and no exchange"),
]
SET = "02-maximum-entropy"
WORK = f"assignments/{SET}/{SET}-assignment.ipynb"
MARK, LATE = f"{SET} (out of 55)", f"{SET}: hours late"


class OldClass:
    """The archive, unpacked."""

    def __init__(self, top):
        shutil.unpack_archive(Path(__file__).with_name("class-0.2.0.tar.xz"), top)
        self.top, self.data, self.course = top, top / "class", top / "class/nbgrader"
        self.passwords = dict(map(str.split, (top / "passwords.txt").read_text().splitlines()))
        self.marks_then = rows(top / "marks.csv")
        self.variables = {"SPINQUANT_COURSE": str(top / "course.toml")}

    def run(self, *words, folder=None, **variables):
        path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
        done = subprocess.run(
            [sys.executable, "-m", *map(str, words)],
            cwd=folder or self.top,
            env=os.environ | self.variables | {"PATH": path} | variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        assert done.returncode == 0, done.stdout
        return done.stdout

    def homework(self, *words):
        return self.run("homework", *words, "--data", self.data)

    def nbgrader_on_the_hub(self, login, *words):
        """nbgrader's command, under the settings that the release wrote for a server."""
        home = self.data / "students" / login
        home.mkdir(exist_ok=True)
        role = "lecturer" if login == "teacher" else "student"
        return self.run(
            "nbgrader",
            *words,
            folder=home,
            HOME=str(home),
            JUPYTER_CONFIG_PATH=str(self.data / "exchange/settings" / role),
            SPINQUANT_EXCHANGE=str(self.data / "exchange"),
            SPINQUANT_LOGIN=login,
        )

    def marks(self):
        self.homework("export", "--to", self.top / "today.csv")
        return rows(self.top / "today.csv")

    def spoil_automatic_marks(self):
        """So that only marking afresh can give the old marks back."""
        with contextlib.closing(sqlite3.connect(self.course / "gradebook.db")) as book, book:
            book.execute("UPDATE grade SET auto_score = 1 WHERE auto_score IS NOT NULL")


def rows(file):
    lines = file.read_text("utf-8-sig").splitlines()
    return {row["login"]: row for row in csv.DictReader(lines)}


@pytest.fixture
def old(tmp_path):
    return OldClass(tmp_path)


def test_the_same_marks_are_exported(old):
    assert [row[MARK] for row in old.marks_then.values()] == ["54.0", "8.0", "38.0", "10.0", "", ""]
    assert old.marks() == old.marks_then


def test_collecting_again_takes_nothing_and_marking_again_gives_the_same(old):
    assert "from 0 of 6" in old.homework("collect", 2)
    assert "from 0 of 6" in old.homework("collect", 2, "--from", old.top / "platform")
    assert "Marking" not in old.homework("mark", 2)
    old.spoil_automatic_marks()
    old.homework("mark", 2, "--again")
    assert old.marks() == old.marks_then


def test_a_resubmission_is_collected_marked_and_returned(old):
    """student2 copies the function that student1 got right, for 10 points more."""
    theirs, own = (old.data / "students" / login / WORK for login in ("student1", "student2"))
    work = nbformat.read(own, 4)
    (right,) = (c for c in nbformat.read(theirs, 4).cells if c.id == "temperature-for-answer")
    work.cells = [right if cell.id == right.id else cell for cell in work.cells]
    nbformat.write(work, own)
    old.nbgrader_on_the_hub("student2", "submit", SET)

    old.homework("release", 2)
    assert "from 1 of 6" in old.homework("collect", 2)
    old.homework("mark", 2)
    marks = old.marks()
    now, then = marks.pop("student2"), old.marks_then.pop("student2")
    assert now[MARK] == "18.0" and float(now[LATE]) > float(then[LATE]) == 3
    assert marks == old.marks_then
    assert len(list(old.course.glob(f"superseded/student2/{SET}/**/*.ipynb"))) >= 2

    old.homework("return", 2, "--unfinished", "--student", "student2")
    old.nbgrader_on_the_hub("student2", "fetch_feedback", SET)
    (page,) = own.parent.glob("feedback/*/*.html")
    assert "T is not right" in page.read_text("utf-8")


def test_nbgraders_own_commands_work_with_the_old_settings(old):
    assert "from homework.settings import" in (old.course / "nbgrader_config.py").read_text()
    old.spoil_automatic_marks()
    shutil.rmtree(old.course / "feedback")
    for command in ("autograde", "generate_feedback"):
        old.run("nbgrader", command, SET, "--student", "student1", "--force", folder=old.course)
    (page,) = old.course.glob("feedback/student1/*/*.html")
    assert "54.0 / 55.0" in page.read_text("utf-8") and "Say why." in page.read_text("utf-8")
    old.run("nbgrader", "export", folder=old.course)
    with (old.course / "grades.csv").open() as file:
        scores = {row["student_id"]: row["score"] for row in csv.DictReader(file)}
    assert scores["student1"] == "54.0"


def test_formgraders_old_settings_load(old):
    assert "student4 (Student Four" in old.nbgrader_on_the_hub("teacher", "db", "student", "list")


def test_everybody_logs_in_and_finds_their_work(old, real_hub):  # noqa: F811
    chapter, welcome = f"notebooks/{SET}.ipynb", "notebooks/welcome.ipynb"
    home = old.data / "students/student1"
    kept = {path: (home / path).read_bytes() for path in (chapter, WORK)}
    assert b"mine = 1" in kept[chapter]
    with real_hub(old.data, **old.variables) as hub:
        hub.passwords = old.passwords
        student, teacher = map(hub.log_in, ["student1", "teacher"])
        for login, password in old.passwords.items():
            assert can_log_in(hub, login, password)
        assert not can_log_in(hub, "student6", old.passwords["student5"])

        # The record of copies tells a student's own work from what may be replaced.
        assert {path: (home / path).read_bytes() for path in kept} == kept
        assert sources(home / welcome) == sources(ROOT / welcome)
        assert not list(home.glob("notebooks/welcome-corrected*"))

        listed = student.request("GET", "assignments", params={"course_id": "spinquant"}).json()
        (submitted,) = (row for row in listed["value"] if row["status"] == "submitted")
        assert submitted["submissions"][-1]["has_local_feedback"]

        submissions = teacher.request("GET", f"formgrader/api/submissions/{SET}").json()
        scores = {row["student"]: row["score"] for row in submissions}
        assert (scores["student1"], scores["student4"]) == (54, 10)


def sources(file):
    return [cell.source for cell in nbformat.read(file, 4).cells]


def can_log_in(hub, login, password):
    with requests.Session() as web:
        web.trust_env = False
        web.get(page := f"{hub.address}/hub/login")
        form = {"username": login, "password": password, "_xsrf": web.cookies["_xsrf"]}
        return web.post(page, form, allow_redirects=False).is_redirect
