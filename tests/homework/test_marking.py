import shutil
import subprocess
import sys
import zipfile
from datetime import timedelta
from pathlib import Path

import pytest
from nbformat.v4 import new_code_cell
from traitlets.config import Config

import spinquant_widgets as sq
from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.notebook import read, tags
from spinquant_teaching.homework import nbgrader_settings
from spinquant_teaching.homework.mark import cell_runner, limited_execute, safe_html
from spinquant_teaching.homework.mark.rebuild import rebuild
from spinquant_teaching.homework.personal.answer_key import key
from spinquant_teaching.homework.released_notebook import is_test

pytestmark = pytest.mark.slow
WORDS, BOTH = "ex-width-of-threshold-words", ("pixel-entropy", "temperature-for")


def by_hand(term, login, points, comment):
    """What Formgrader does."""
    where = WORDS, f"{term.name}-assignment", term.name, login
    with term.gradebook() as book:
        grade = book.find_grade(*where)
        grade.manual_score, grade.needs_manual_grade = points, False
        book.find_comment(*where).manual_comment = comment
        book.db.commit()


@pytest.fixture
def no_kernel(monkeypatch):
    """Every check earns its points, and nothing is run."""

    def run(self, nb, resources):
        for cell in filter(is_test, nb.cells):
            record = {"kind": "result", "text": str(cell.metadata.nbgrader.points)}
            cell.outputs = [limited_execute._output(record, 1)]
        return nb, resources

    monkeypatch.setattr(limited_execute.LimitedExecute, "preprocess", run)


def test_from_handing_in_to_feedback_and_round_again(term):
    words = "It is $1/2T$ as $a<b$. <img src=x onerror=alert(1)> BEGIN MARK SCHEME"
    slip = {"temperature-for-answer": "def temperature_for(image, U):\n    return forgotten"}
    honest = term.notebook({WORDS: words, **slip}, BOTH[:1], numbers_of="student1")
    term.submit("student1", honest, f"{term.name}.ipynb")
    term.run("collect", 2)
    assert term.rows()["student1"]["notes"] == "not marked yet"
    assert "by hand, in Formgrader: 1" in term.run("mark", 2)
    rows = term.rows()
    assert (rows["student1"]["mark"], rows["student1"]["by hand"]) == ("40.0", "1")
    assert rows["student1"]["notes"].endswith("(NameError) in the check of temperature-for")
    (marked,) = term.course.glob("autograded/student1/*/*.ipynb")
    secrets = ["The book's solution", "For the marker only", f"{key(2, 'student1')['T']:.5g}"]
    assert all(secret in marked.read_text(encoding="utf-8") for secret in secrets)

    by_hand(term, "student1", 4, "Say why.")
    assert "Marking" not in term.run("mark", 2)
    term.run("mark", 2, "--student", "student1", "--again")
    term.run("return", 2)
    page = term.feedback("student1")
    assert "44.0 / 55.0" in page and "Say why." in page and "$a&lt;b$" in page
    assert not any(secret in page for secret in [*secrets, "onerror"])

    term.submit("student1", term.notebook({WORDS: "Better."}, BOTH, numbers_of="student1"))
    term.run("collect", 2)
    assert term.rows()["student1"]["mark"] == ""
    term.run("mark", 2)
    row = term.rows()["student1"]
    assert (row["mark"], row["by hand"]) == ("54.0", "1")
    assert "handed in again" in row["notes"]
    term.run("return", 2, "--unfinished")
    assert "Say why." in term.feedback("student1")


@pytest.mark.skipif(sys.platform != "linux", reason="memory is capped only on Linux")
def test_runaway_cells_spoil_nothing_else(term):
    with (term.course / "nbgrader_config.py").open("a") as config:
        config.write("c.Execute.timeout = 6\n")
    endless = "def temperature_for(image, U):\n    while True: pass"
    notebook = term.notebook({"temperature-for-answer": endless}, BOTH[:1])
    runaways = [
        "np.ones(2**29)",
        "import os; os._exit(1)",
        "import sys\nwhile True: print('x' * 10**6, flush=True)",
        "exit()",
        "right = pixel_entropy\n"
        "def pixel_entropy(*a):\n    print('noise', file=__import__('sys').stderr)\n"
        "    return right(*a)",
    ]
    place = [cell.id for cell in notebook.cells].index("pixel-entropy")
    notebook.cells[place:place] = map(new_code_cell, runaways)
    term.submit("student1", notebook)
    term.run("collect", 2)
    term.run("mark", 2)
    row = term.rows()["student1"]
    assert row["mark"] == "10.0"
    for cause in ("out of time", "out of memory", "killed the kernel", "printed without end"):
        assert cause in row["notes"]
    assert next(term.course.glob("autograded/*/*/*.ipynb")).stat().st_size < 100_000


@pytest.mark.parametrize("module", ["homework", "run"])
def test_a_module_handed_in_with_the_notebook_is_the_one_imported(term, module):
    solution = next(c.source for c in term.read("source").cells if c.id == "pixel-entropy-answer")
    notebook = term.notebook({"pixel-entropy-answer": f"from {module} import pixel_entropy"})
    entry = term.submit("student1", notebook)
    (entry / f"{module}.py").write_text(f"import numpy as np\n{solution}", encoding="utf-8")
    term.run("collect", 2)
    term.run("mark", 2)
    assert term.rows()["student1"]["mark"] == "10.0"


def test_an_answer_with_magics_that_the_page_passes_over_is_marked_right(term):
    solution = next(c.source for c in term.read("source").cells if c.id == "pixel-entropy-answer")
    download = read(ROOT / "notebooks" / f"{term.name}.ipynb")
    download.metadata.spinquant = {"version": 1, "kind": "answers", "chapter": term.name}
    stub = next(c for c in download.cells if "stub" in tags(c) and "pixel_entropy" in c.source)
    # In IPython the first line keeps no name, and the next two raise.
    stub.source = f"%%timeit\n%load_ext absent\n%matplotlib absent\n{solution}\n>>> given + 1\n3"
    download.cells.insert(2, new_code_cell("!pip install absent\n%time given = 2"))
    term.submit("student1", download)
    term.run("collect", 2)
    term.run("mark", 2)
    assert term.rows()["student1"]["mark"] == "10.0"


def test_the_same_files_sent_again_late_are_on_time_with_before_due(term):
    notebook = term.notebook({WORDS: "Mine."})
    for time in ("2020-06-30 00:00:00 UTC", "2020-07-02 21:00:00 UTC"):
        term.submit("student1", notebook, time=time)
    term.run("collect", 2)
    assert term.rows()["student1"]["late"] == "24.0"
    term.run("collect", 2, "--before-due")
    term.run("collect", 2)
    assert term.rows()["student1"]["late"] == "0.0"
    assert "1 of them, the total leaves out work not marked" in term.run("export")


def test_before_due_honours_an_extension(term):
    term.submit("student1", term.notebook({WORDS: "Draft."}), time="2020-06-30 00:00:00 UTC")
    term.submit("student1", term.notebook({WORDS: "Final."}), time="2020-07-02 00:00:00 UTC")
    with term.gradebook() as book:
        book.add_submission(term.name, "student1", extension=timedelta(days=2))
    term.run("collect", 2, "--before-due")
    (file,) = term.course.glob("submitted/student1/*/*.ipynb")
    assert "Final." in file.read_text(encoding="utf-8")


def test_a_mark_by_hand_for_a_file_that_cannot_be_run_is_returned(term):
    term.submit("student1", "not a notebook")
    term.run("collect", 2)
    with term.gradebook() as book:
        book.add_submission(term.name, "student1")
    by_hand(term, "student1", 4, "")
    term.run("return", 2)
    page = term.feedback("student1")
    assert "given 4 by hand" in page and "hand in again" not in page


def test_a_kernel_that_cannot_start_gives_no_mark(term, monkeypatch, tmp_path):
    (tmp_path / "cell_runner.py").write_text("raise SystemExit('broken')")
    monkeypatch.setattr(cell_runner, "__file__", str(tmp_path / "cell_runner.py"))
    term.submit("student1", term.notebook(solve=BOTH))
    term.run("collect", 2)
    assert "Not marked, for the cause above: student1" in term.run("mark", 2, status=1)
    assert term.rows()["student1"]["mark"] == ""


def test_marking_that_was_cut_short_is_taken_up_again(term, no_kernel, monkeypatch):
    term.submit("student1", term.notebook(solve=BOTH))
    term.run("collect", 2)
    with monkeypatch.context() as patch:  # nbgrader does not tidy up after this, as after a kill
        patch.setattr(limited_execute.LimitedExecute, "preprocess", lambda *_: sys.exit(9))
        term.run("mark", 2, status=9)
    assert term.rows()["student1"]["mark"] == ""
    assert "20 of 55" in term.run("mark", 2)


def test_a_penalty_follows_the_marks_and_the_date_even_with_the_source_gone(term, no_kernel):
    with (term.course / "nbgrader_config.py").open("a") as config:
        config.write('c.LateSubmissionPlugin.penalty_method = "zero"\n')
    term.submit("student1", term.notebook({WORDS: "Late."}), "renamed.ipynb")
    term.run("collect", 2)
    term.run("mark", 2)
    by_hand(term, "student1", 4, "")
    row = term.rows()["student1"]
    assert (row["mark"], row["notes"]) == ("0.0", "24 taken off for lateness")

    given = term.read("release")
    shutil.rmtree(term.course / "source" / term.name)
    term.plan.write_text(term.plan.read_text().replace("2020", "2099").replace('"2.3", ', ""))
    assert "left as they are" in term.run("release", 2)
    assert term.read("release") == given
    row = term.rows()["student1"]
    assert (row["mark"], row["notes"]) == ("24.0", "")


def test_formgrader_reads_the_courses_own_settings(term, monkeypatch):
    with (term.course / "nbgrader_config.py").open("a") as file:
        file.write("c.Execute.timeout = 7\n")
    monkeypatch.setenv("SPINQUANT_EXCHANGE", str(term.data / "exchange"))
    monkeypatch.setenv("SPINQUANT_NBGRADER", str(term.course))
    nbgrader_settings.configure_formgrader(config := Config())
    assert config.Execute.timeout == 7


def test_a_photograph_in_a_subfolder_is_collected_or_else_looked_for(term, no_kernel):
    for login, file in (("student1", "photos/page.jpg"), ("student2", "a/b/c/d/page.jpg")):
        photograph = term.submit(login, term.notebook(solve=BOTH)) / file
        photograph.parent.mkdir(parents=True)
        photograph.write_bytes(b"pencil")
    assert "d was left out" in term.run("collect", 2)
    assert (term.course / "submitted/student1" / term.name / "page.jpg").read_bytes() == b"pencil"
    assert "1 to mark by hand" in term.run("mark", 2, "--student", "student2")


def test_a_blank_answer_waits_for_a_person_if_a_photograph_may_hold_it(term):
    release = term.read("release")
    for other_files in (False, True):
        (cell,) = (c for c in rebuild(release, [], other_files).cells if c.id == WORDS)
        assert cell.metadata.spinquant.attempted == other_files


def test_a_plot_survives_cleaning_and_a_script_does_not():
    figure, axes = sq.plots.figure()
    axes.plot([0, 1])
    html = sq.plots.show(figure, caption="A line.", alt="It rises.").html
    bad = '<script>1</script><a href="javascript:1">a</a><svg onload="1"></svg><iframe></iframe>'
    cleaned = safe_html.clean(html + bad)
    assert cleaned.count("<img") == 2 and "A line." in cleaned and "sq-figure" not in cleaned
    assert not any(word in cleaned for word in ("<script", "javascript:", "onload", "<iframe"))


def test_a_course_of_the_first_release_opens_whole(term, tmp_path):
    old = tmp_path / "old"
    with zipfile.ZipFile(Path(__file__).with_name("course-0.1.0.zip")) as archive:
        archive.extractall(old)
    kept = {f: f.read_bytes() for f in old.rglob("*.*") if f.parts[-4] != "autograded"}
    del kept[old / "gradebook.db"]

    def marks():
        return {login: row["mark"] for login, row in term.rows("--nbgrader", old).items()}

    assert marks() == dict.fromkeys(marks(), "") | {"student1": "20.0", "student2": "14.0"}
    assert "is the worksheet" in term.rows("--nbgrader", old)["student3"]["notes"]
    assert "left as they are" in term.run("release", 2, "--nbgrader", old)
    term.run("mark", 2, "--nbgrader", old, "--student", "student2", "--again")
    term.run("return", 2, "--nbgrader", old, "--student", "student2")
    assert "Seen on paper." in next(old.glob("feedback/student2/*/*.html")).read_text("utf-8")
    subprocess.run([sys.executable, "-m", "nbgrader", "autograde", term.name], cwd=old, check=True)
    assert [marks()[f"student{n}"] for n in (1, 2, 3, 4)] == ["20.0", "14.0", "", "10.0"]
    assert all(file.read_bytes() == content for file, content in kept.items())

    # And a notebook given out by that release can be handed in to a course of this one.
    (given,) = old.glob("submitted/student1/*/*.ipynb")
    term.submit("student1", given.read_text(encoding="utf-8"), given.name)
    term.run("collect", 2)
    term.run("mark", 2)
    assert term.rows()["student1"]["mark"] == "20.0"
