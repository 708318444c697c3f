import csv
import shutil
import subprocess
import sys

import nbformat
import pytest
from nbgrader.converters import GenerateAssignment
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Config

from spinquant_teaching.course.course_file import CourseError
from spinquant_teaching.homework.assign.source_notebook import assignment

#: The first release's address, which scripts written for it still use.
RELEASE = "release/00-sample/00-sample.ipynb"
SHARES = "return weights / weights.sum()"
#: What each student writes in the two stubs, and the marks that it deserves.
STUDENTS = {
    "right": ([SHARES, "return weights[0] / shares(weights)[0]"], 20),
    "partly": ([SHARES, "return weights[0]"], 12.5),  # the total of one weight, in four trials
    "empty": ([], 0),
}


def nbgrader(course, *arguments):
    subprocess.run([sys.executable, "-m", "nbgrader", *arguments], cwd=course, check=True)


def test_an_investigation_keeps_its_parts_in_order(sample):
    texts = [cell.source for cell in assignment(sample).cells[2:]]
    order = ["### Exercise 0.1", "<details>", "### BEGIN SOLUTION", "*This answer is marked"]
    order += ["### Exercise 0.2", "**(a)**", "def shares", "round(10 *", "<details>", "Now go on."]
    order += ["**(b)**", "def total", "round(10 *", "<details>", "**(c)**", "# Your calculations"]
    order += ["### BEGIN SOLUTION", "*This answer is marked by hand, out of 5.*"]
    assert [text[: len(start)] for text, start in zip(texts, order, strict=True)] == order


def test_a_stub_with_no_solution_is_refused(sample):
    sample.tagged("solution")[-2].source = "pass"
    with pytest.raises(CourseError, match="def total"):
        assignment(sample)


@pytest.mark.slow
@pytest.mark.browser
def test_an_assignment_moves_to_another_course_with_one_line(kit, tmp_path, monkeypatch):
    monkeypatch.setattr("nbgrader.api.get_alembic_version", lambda: "0")  # which takes seconds
    shutil.copytree(kit / "nbgrader/source", tmp_path / "source")
    assert [file.name for file in tmp_path.glob("source/*/*")] == ["00-sample.ipynb"]
    settings = (kit / "nbgrader/nbgrader_config.py").read_text(encoding="utf-8")
    (line,) = (line for line in settings.splitlines() if "ClearSolutions" in line)
    exec(line, {"c": (config := Config())})
    course = CourseDirectory(root=str(tmp_path), assignment_id="00-sample")
    GenerateAssignment(coursedir=course, config=config).start()
    released = (tmp_path / RELEASE).read_text(encoding="utf-8")
    assert "def shares" in released and "SECRET" not in released and "Rubric" not in released


@pytest.mark.slow
@pytest.mark.browser
def test_nbgrader_gives_each_submission_its_marks(kit, tmp_path):
    course = shutil.copytree(kit / "nbgrader", tmp_path / "course")
    released = (course / RELEASE).read_text(encoding="utf-8")
    assert "SECRET" not in released
    assert "rng=" not in released
    for student, (bodies, _) in STUDENTS.items():
        notebook = nbformat.reads(released, 4)
        stubs = [cell for cell in notebook.cells if "raise NotImplementedError" in cell.source]
        assert len(stubs) == 2
        for cell, body in zip(stubs, bodies, strict=False):
            cell.source = cell.source.replace("raise NotImplementedError", body)
        file = course / RELEASE.replace("release", f"submitted/{student}")
        file.parent.mkdir(parents=True)
        nbformat.write(notebook, file)

    nbgrader(course, "autograde", "00-sample")
    nbgrader(course, "export", "--to", "grades.csv")
    with (course / "grades.csv").open() as grades:
        marks = {row["student_id"]: float(row["score"]) for row in csv.DictReader(grades)}
    assert marks == {student: deserved for student, (_, deserved) in STUDENTS.items()}
