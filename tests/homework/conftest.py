"""A class with Chapter 2's homework released, once, and a copy of it for each test."""

import csv
import json
import shutil
import sys

import nbformat
import pytest
from click.testing import CliRunner
from nbgrader.api import Gradebook
from nbgrader.auth import Authenticator
from nbgrader.coursedir import CourseDirectory
from nbgrader.exchange import ExchangeFactory
from traitlets.config import PyFileConfigLoader

from spinquant_teaching.course import classlist
from spinquant_teaching.course.classlist import Student
from spinquant_teaching.homework import server_settings
from spinquant_teaching.homework.commands import main
from spinquant_teaching.homework.personal.answer_key import key

# nbgrader has no exchange on Windows.
EXCHANGING = ["test_collecting.py", "test_isolated.py", "test_marking.py", "test_releasing.py"]
# The script runs on version 0.1.0.
collect_ignore = ["make_first_course.py", *(EXCHANGING if sys.platform == "win32" else [])]

NAME = "02-maximum-entropy"
COURSE = """\
version = 1
timezone = "America/New_York"
[[assignment]]
chapter = 2
due = "2020-07-01 17:00"
exercises = ["2.1", "2.3", "2.6", "personal"]
points = { "2.1" = 5, personal = 30 }
"""
STUDENTS = [
    Student("student1", "Éa Première", "first@example.org", "007001"),
    Student("student2", "Be de Second", "second@example.org", "007002"),
    Student("student3", '=HYPERLINK("x")'),
    Student("s.four@example.org", "Same Name"),
    Student("7005", "Same Name"),
]


class Term:
    """A class folder, and what its lecturer and its students can do."""

    name = NAME

    def __init__(self, data, monkeypatch):
        self.data, self.monkeypatch = data, monkeypatch
        self.course, self.plan = data / "nbgrader", data / "course.toml"
        self.inbound = data / "exchange/spinquant/inbound"
        monkeypatch.setenv("SPINQUANT_COURSE", str(self.plan))

    def run(self, *words, status=0):
        words = [*map(str, words), "--data", str(self.data)]
        result = CliRunner().invoke(main, words, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.output

    def rows(self, *words):
        """The exported table, by login, with short names for the columns."""
        self.run("export", "--to", self.data / "marks.csv", *words)
        with (self.data / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
            _, *rows = csv.reader(file)
        columns = ["login", "name", "email", "number", "mark", "by hand", "late", "notes", "total"]
        return {row[0]: dict(zip(columns, row, strict=True)) for row in rows}

    def gradebook(self):
        return Gradebook(f"sqlite:///{self.course}/gradebook.db", "spinquant")

    def read(self, top):
        return nbformat.read(self.course / top / NAME / f"{NAME}-assignment.ipynb", 4)

    def notebook(self, cells=(), solve=(), numbers_of=None):
        """The released notebook, with cells rewritten, solved, or given a student's numbers."""
        notebook, cells = self.read("release"), dict(cells)
        cells |= {c.id: c.source for c in self.read("source").cells if c.id[:-7] in solve}
        if numbers_of:
            numbers = {name: float(f"{value:.4g}") for name, value in key(2, numbers_of).items()}
            cells["personal-answers"] = f"answers = {json.dumps(numbers)}"
        for cell in notebook.cells:
            cell.source = cells.pop(cell.id, cell.source)
        assert not cells
        return notebook

    def as_student(self, login, action, **options):
        """Press a button of the Assignment List, with the settings that the hub gives a student."""
        variables = server_settings.server_environment(self.data, login, lecturer=False)
        home = self.data / "students" / login
        home.mkdir(parents=True, exist_ok=True)
        with self.monkeypatch.context() as patch:
            for name, value in (variables | {"HOME": str(home)}).items():
                patch.setenv(name, value)
            folders = variables["JUPYTER_CONFIG_PATH"].split(":")
            config = PyFileConfigLoader("nbgrader_config.py", folders).load_config()
        config.Exchange.cache = str(home / ".cache")
        directory = CourseDirectory(config=config, assignment_id=NAME)
        step = getattr(ExchangeFactory(config=config), action)
        step(directory, Authenticator(config=config), config=config, **options).start()
        return home / "assignments" / NAME

    def submit(self, login, notebook, name=f"{NAME}-assignment.ipynb", time=None):
        """Hand in one file on the hub, and return its folder in the exchange."""
        folder = self.as_student(login, "FetchAssignment", replace_missing_files=True)
        for file in folder.glob("*.ipynb"):
            file.unlink()
        text = notebook if isinstance(notebook, str) else nbformat.writes(notebook)
        (folder / name).write_text(text, encoding="utf-8")
        before = set(self.inbound.iterdir())
        self.as_student(login, "Submit", **{"timestamp_format": time} if time else {})
        (entry,) = set(self.inbound.iterdir()) - before
        return entry

    def feedback(self, login):
        pages = sorted(self.as_student(login, "FetchFeedback").glob("feedback/*/*.html"))
        return pages[-1].read_text(encoding="utf-8") if pages else None


@pytest.fixture(scope="session")
def released(tmp_path_factory):
    data = tmp_path_factory.mktemp("class")
    classlist.save(data, classlist.Class(["teacher"], {s.login: s for s in STUDENTS}))
    with pytest.MonkeyPatch.context() as patch:
        term = Term(data, patch)
        term.plan.write_text(COURSE)
        assert "55 points, due Wed 01 Jul 2020, 17:00 EDT" in term.run("release", 2)
    return data


@pytest.fixture
def term(released, tmp_path, monkeypatch):
    return Term(shutil.copytree(released, tmp_path / "class"), monkeypatch)
