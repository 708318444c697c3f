import json
import re
from datetime import datetime

import nbformat
import numpy as np
import pytest

import spinquant_widgets as sq
from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.chapter import Chapter
from spinquant_teaching.homework.assign import rubric
from spinquant_teaching.homework.assign.source_notebook import assignment

FILES = sorted((ROOT / "notebooks").glob("[0-9][0-9]-*.ipynb"))


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_the_books_solutions_earn_full_marks_and_every_rubric_adds_up(file, monkeypatch):
    monkeypatch.setenv("SPINQUANT_LOGIN", "student1")
    notebook, namespace = assignment(Chapter.read(file)), {"np": np, "sq": sq}
    nbformat.validate(notebook)
    kinds = set()
    for cell in notebook.cells:
        role = cell.metadata.nbgrader
        if role["grade"] and not role["solution"]:
            assert eval(cell.source.splitlines()[-2], namespace) == role["points"]
        elif cell.cell_type == "code":
            exec(cell.source, namespace)
        elif role["grade"]:
            criteria, solution = cell.source.split("The book's solution")
            rows = re.findall(r"(?m)^- \*\*\[([\d.]+)\]", criteria)
            assert sum(map(float, rows)) == pytest.approx(role["points"])
            assert len(solution) > 70
        if role["grade"]:
            kinds.add((cell.cell_type, role["solution"]))
    assert kinds == {("code", False), ("markdown", True), ("code", True)}


@pytest.mark.parametrize("total", [0.5, 1, 7, 10, 33.3])
@pytest.mark.parametrize("weights", [[1], [10, 10, 10], [1, 5, 10, 5, 10, 5, 10, 5]])
def test_points_are_shared_without_loss(total, weights):
    shares = rubric.share(total, weights)
    assert sum(shares) == pytest.approx(total) and min(shares) > 0
    assert shares == pytest.approx(total * np.array(weights) / sum(weights), abs=0.5)


def test_students_fetch_what_is_set_and_none_of_its_answers(term):
    (file,) = term.as_student("student1", "FetchAssignment").iterdir()
    assert file.name == "02-maximum-entropy-assignment.ipynb"
    given, source = file.read_text(encoding="utf-8"), json.dumps(term.read("source"))
    assert re.findall(r"### Exercise ([\d.]+):", given) == ["2.1", "2.3", "2.6"]
    assert "Due Wednesday 01 July 2020, 17:00 EDT" in given
    for secret in ("Rubric", "The book's solution", "rng=3", "np.log("):
        assert secret in source and secret not in given
    with term.gradebook() as book:
        assert book.find_assignment(term.name).duedate == datetime(2020, 7, 1, 21)
    assert (term.data / "exchange").stat().st_mode & 0o777 == 0o755


def test_a_second_release_follows_the_course_file_but_loses_nothing(term):
    def release(old, new):
        term.plan.write_text(term.plan.read_text().replace(old, new))
        return term.run("release", 2)

    said = release('"2.6", ', "")
    assert "45 points" in said and "Warning" not in said
    source = term.read("source")
    source.cells[0].source += " My own remark."
    nbformat.write(source, next(term.course.glob("source/*/*.ipynb")))
    assert "45 points" in release("personal = 30", "personal = 10")
    assert "My own remark" in term.read("release").cells[0].source
    term.submit("student1", term.notebook())
    term.run("collect", 2)
    assert "left as they are" in release("2020-07-01", "2099-07-01")
    assert term.rows()["student1"]["late"] == "0.0"


def test_an_exercise_added_after_fetching_is_warned_of_and_noted(term):
    term.submit("student1", term.notebook(solve=["pixel-entropy"]))
    term.plan.write_text(term.plan.read_text().replace('"2.3"', '"2.2", "2.3"'))
    assert "already fetched have no place for Exercise 2.2." in term.run("release", 2)
    term.run("collect", 2)
    assert term.rows()["student1"]["notes"].endswith("their copy has no place for Exercise 2.2")


def test_only_a_date_from_the_course_file_goes_with_it(term):
    term.submit("student1", term.notebook(solve=["pixel-entropy"]))
    term.run("collect", 2)
    term.plan.write_text(re.sub("due.*", "", term.plan.read_text()))
    assert "with no due date" in term.run("release", 2)
    assert term.rows()["student1"]["late"] == ""
    with term.gradebook() as book:
        book.update_or_create_assignment(term.name, duedate=datetime(2021, 1, 1))
    assert "due 2021-01-01" in term.run("release", 2)
    (term.course / "due.json").write_text('{"version": 2}')
    assert "newer SpinQuant" in term.run("release", 2, status=1)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["release", 3], "sets nothing on 03"),
        (["release", 11], "no chapter '11'"),
        (["collect", 3], "choose from 02-max"),
        (["mark", 2, "--student", "nobody"], "No student has the login 'nobody'"),
        (["export", "--nbgrader", "nowhere"], "No homework has been set"),
        (["export", "--to", "/nowhere/marks.csv"], "No such file"),
    ],
)
def test_a_slip_gets_a_plain_error(term, words, said):
    assert said in term.run(*words, status=1)
