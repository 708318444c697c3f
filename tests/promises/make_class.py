"""Make class-0.2.0.tar.xz: a class in mid-term, as release 0.2.0 (commit 792d11f) leaves it.

In a checkout of that commit whose book is built:  PYTHONPATH=$PWD python PATH/TO/make_class.py

    student1  on the hub, on time and right; marked by hand; has feedback; has edited Chapter 2
    student2  on the hub twice, the second time late, with one function and a friend's numbers
    student3  through Blackboard, a day late, with a second file
    student4  a notebook downloaded from the book's page
    student5  the chapter, in place of the assignment
    student6  nothing
"""

import csv
import os
import re
import shutil
import sqlite3
import subprocess
import sys
import tarfile
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import nbformat
from homework.personal.keys import key
from publishing import ROOT
from publishing.chromium import launch

import spinquant_widgets
from benchmarks.reader import Card, host
from benchmarks.servers import running_hub
from tests.hub.test_term import SET, WORDS, WORK, feedback, filled, mark_by_hand, notebook, press
from tests.workbench.conftest import SITE, exercises, open_chapter

ROSTER = "Username,Name,Email,Student number\n" + "".join(
    f"student{n},Student {word},student{n}@example.org,00700{n}\n"
    for n, word in enumerate(["One", "Two", "Three", "Four", "Five", "Six"], 1)
)
COURSE = """\
version = 1
chapters = [2]
solutions = false
timezone = "Europe/Paris"
[[assignment]]
chapter = 2
due = "2020-07-01 17:00"
exercises = ["2.1", "2.3", "2.6", "personal"]
points = { "2.1" = 5, personal = 30 }
"""
PENALTY = """

from nbgrader.plugins import BasePlugin


class TwoPoints(BasePlugin):
    def late_submission_penalty(self, student_id, score, total_seconds_late):
        return 2


c.AssignLatePenalties.plugin_class = TwoPoints
"""
SOLUTIONS = {editor.checks[0]: (editor.name, code) for editor, _, code in exercises(SET)}
ENTROPY, TEMPERATURE = (SOLUTIONS[name][1] for name in ("pixel-entropy", "temperature-for"))


def run(*words):
    subprocess.run([sys.executable, "-m", *map(str, words), "--data", data], check=True)


def numbers(login):
    return f"answers = { ({name: float(f'{value:.4g}') for name, value in key(2, login).items()}) }"


@contextmanager
def students_clock(time):
    """Date submissions in the past, so that one made by a test is later on any computer."""
    settings = data / "exchange/settings/student/nbgrader_config.py"
    original = settings.read_text()
    settings.write_text(f"{original}c.Exchange.timestamp_format = '{time}.000000 UTC'\n")
    yield
    settings.write_text(original)


def submit(student, time, answers):
    student.save(WORK, filled(student, answers))
    with students_clock(time):
        press(student, "submit")


def write_platforms_export(folder):
    folder.mkdir()
    work = nbformat.read(data / f"nbgrader/release/{SET}/{SET}-assignment.ipynb", 4)
    answers = {"temperature-for-answer": TEMPERATURE, "personal-answers": numbers("student3")}
    for cell in work.cells:
        cell.source = answers.get(cell.id, cell.source)
    attempt = "Homework_student3_attempt_2020-07-02-19-30-00"
    nbformat.write(work, folder / f"{attempt}_mine.ipynb")
    (folder / f"{attempt}_working.txt").write_text("The width is proportional to T.\n")

    with launch() as browser, host(SITE) as book:
        page = open_chapter(browser.new_context(), book, SET)
        Card(page, SOLUTIONS["pixel-entropy"][0]).write(ENTROPY)
        page.locator(".sq-quiz .sq-right label").first.click()
        with page.expect_download() as download:
            page.locator(".sq-progress button").click()
        download.value.save_as(folder / f"student4_{download.value.suggested_filename}")

    shutil.copy(data / f"students/student2/notebooks/{SET}.ipynb", folder / "student5.ipynb")


def teach():
    (top / "course.toml").write_text(COURSE)
    (top / "roster.csv").write_text(ROSTER)
    run("hub", "--roster", top / "roster.csv")
    run("homework", "release", 2)
    with (data / "nbgrader/nbgrader_config.py").open("a") as settings:
        settings.write(PENALTY)
    with running_hub(data, ["teacher"]) as hub:
        listed = (data / "passwords/passwords-1.csv").read_text("utf-8-sig").splitlines()
        hub.passwords |= {row[0]: row[1] for row in csv.reader(listed[1:])}
        (top / "passwords.txt").write_text("".join(f"{a} {b}\n" for a, b in hub.passwords.items()))
        first, second, teacher = map(hub.log_in, ["student1", "student2", "teacher"])

        chapter = notebook(first, f"notebooks/{SET}.ipynb")
        chapter.cells.append(nbformat.v4.new_code_cell("mine = 1"))
        first.save(f"notebooks/{SET}.ipynb", chapter)

        press(first, "fetch")
        press(second, "fetch")
        right = {"pixel-entropy-answer": ENTROPY, "personal-answers": numbers("student1")}
        rest = {"temperature-for-answer": TEMPERATURE, WORDS: "It grows as T."}
        submit(first, "2020-07-01 12:00:00", right | rest)
        submit(second, "2020-07-01 13:00:00", {WORDS: "I have only begun."})
        run("homework", "collect", 2)
        submit(second, "2020-07-01 18:00:00", right)
        run("homework", "collect", 2)
        write_platforms_export(top / "platform")
        run("homework", "collect", 2, "--from", top / "platform")

        run("homework", "mark", 2)
        mark_by_hand(teacher, "student1", 4, "Say why.")
        run("homework", "return", 2)
        assert "Say why." in feedback(first)
        run("homework", "export", "--to", top / "marks.csv")


def drop_what_is_made_again():
    """Caches, logs, and all but one of the pages that nobody has touched."""
    homes = list(data.glob("students/*"))
    bulk = [data / "compiled", data / "logs", top / "class.log", data / "students/teacher"]
    bulk += [page for home in homes for page in home.glob("book/*") if page.name != "glossary.md"]
    bulk += [*data.glob("students/*/notebooks/the-paper*"), *data.glob("students/*/.ipython")]
    bulk += data.glob("students/*/.local/share/jupyter/runtime")
    for path in filter(Path.exists, bulk):
        shutil.rmtree(path) if path.is_dir() else path.unlink()


def forget_this_computer():
    elsewhere = {
        str(Path(nbformat.__file__).parents[1]): "/opt/spinquant/.venv/lib/site-packages",
        sys.prefix: "/opt/spinquant/.venv",
        str(ROOT): "/opt/spinquant",
        str(top): "/srv",
    }
    here = re.compile("|".join(map(re.escape, elsewhere)))

    def moved(text):
        return here.sub(lambda path: elsewhere[path[0]], text)

    for file in filter(Path.is_file, list(top.rglob("*"))):
        content = file.read_bytes()
        if not here.search(content.decode("latin-1")):
            continue
        print("Changing the paths in", file.relative_to(top))
        if content.startswith(b"SQLite"):
            with closing(sqlite3.connect(file)) as database:
                dump = "\n".join(database.iterdump())
            file.write_bytes(b"")
            with closing(sqlite3.connect(file)) as database:
                database.executescript(moved(dump))
        else:
            file.write_text(moved(content.decode()), "utf-8")


assert Path(spinquant_widgets.__file__).is_relative_to(ROOT) and Path.cwd() == ROOT
with tempfile.TemporaryDirectory() as temporary:
    top = Path(temporary)
    data = top / "class"
    os.environ["SPINQUANT_COURSE"] = str(top / "course.toml")
    teach()
    drop_what_is_made_again()
    forget_this_computer()
    with tarfile.open(Path(__file__).with_name("class-0.2.0.tar.xz"), "w:xz") as archive:
        for entry in sorted(top.iterdir()):
            archive.add(entry, entry.name)
