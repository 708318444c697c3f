"""The committed notebooks, and the tools that keep them in form."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import nbformat
import pytest
from click.testing import CliRunner
from nbformat import v4

from spinquant_teaching import ROOT
from spinquant_teaching.book.authoring import refresh
from spinquant_teaching.book.authoring.chapter_rules import problems
from spinquant_teaching.course.chapters.canonical import canonical
from spinquant_teaching.course.chapters.notebook import SETUP, read

committed = pytest.mark.parametrize(
    "path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda path: path.stem
)


@committed
def test_is_in_canonical_form(path):
    expected = nbformat.writes(canonical(read(path))) + "\n"
    assert path.read_text(encoding="utf-8") == expected, (
        f"python -m spinquant_teaching refresh {path}"
    )


@committed
def test_has_the_parts_of_a_chapter(path):
    assert problems(read(path), path.name) == []


def chapter():
    fold = "<details><summary>Open</summary> text </details>"
    cells = [("md", "# 3. Title"), ("py", "", "setup")]
    cells += [("md", "text", tag) for tag in ("objectives", "predict", "summary")]
    cells += [("py", "pass", tag) for tag in ("explorer", "figure", "quiz")]
    for number in range(1, 9):
        cells += [("md", f"### Exercise 3.{number}: Title\n\n*Code.* Do.", "exercise")]
        cells += [("md", fold, "hint"), ("md", fold, "solution")]
    return cells


@pytest.mark.parametrize(
    ("index", "replacement", "complaint"),
    [
        (0, ("md", "# 4. Title"), "'# 3. Title'"),
        (1, ("py", "x = 1"), "'setup'"),
        (2, ("md", "text"), "'objectives'"),
        (3, ("md", "```{note}\nraw\n```", "predict"), "MyST"),
        (3, ("md", "see {ref}`this`", "predict"), "MyST"),
        (0, ("md", "# 3. Title --> here", "book-only"), "comment"),
        (5, ("md", "text", "explorer"), "not a tag for a markdown cell"),
        (8, ("md", "### Exercise 3.2: Title\n\n*Code.*", "exercise"), "must start"),
        (8, ("md", "### Exercise 3.1: Title\n\n*Investigation.*", "exercise"), "'part'"),
        (0, ("md", "# 3. Title", "question"), "<summary>Answer"),
        (9, ("md", "bare", "hint"), "<details>"),
        (10, ("md", "text"), "Exercise 3.1 has no solution"),
        (29, ("md", "text"), "at least 8 exercises"),
    ],
)
def test_each_break_of_the_pattern_is_named(
    tmp_path, write_notebook, index, replacement, complaint
):
    path, cells = tmp_path / "03-title.ipynb", chapter()
    assert problems(read(write_notebook(path, *cells)), path.name) == []
    cells[index] = replacement
    (problem,) = problems(read(write_notebook(path, *cells)), path.name)
    assert complaint in problem


def test_parts_are_lettered_in_order_and_each_has_a_solution(tmp_path, write_notebook):
    cells = [*chapter(), ("md", "**(a)** Do.", "part"), ("py", "pass", "solution")]
    path = write_notebook(tmp_path / "03-title.ipynb", *cells, ("md", "**(c)** Do.", "part"))
    misnamed, unsolved = problems(read(path), path.name)
    assert "must start '**(b)**'" in misnamed
    assert "part (b) has no solution" in unsolved


def test_canonical_form_keeps_only_printed_text_and_is_stable():
    outputs = [
        v4.new_output("stream", name="stdout", text="1\n"),
        v4.new_output("display_data", data={"text/html": "<b>big</b>"}),
        v4.new_output("stream", name="stdout", text="2\n"),
    ]
    cells = [
        v4.new_code_cell("run()", outputs=outputs, execution_count=7, metadata={"tags": [tag]})
        for tag in ("figure", "nbval-ignore-output")
    ]
    once = canonical(v4.new_notebook(cells=cells, metadata={"jupytext": {}}))
    setup, figure, timing = once.cells
    assert setup.source == SETUP
    assert [output.text for output in figure.outputs] == ["1\n2\n"]
    assert figure.metadata == {
        "jupyter": {"source_hidden": True},
        "tags": ["figure", "nbval-check-output"],
    }
    assert timing.outputs == []
    assert figure.id != timing.id
    assert canonical(once) == once


def test_only_a_new_cell_or_a_duplicate_gets_an_id():
    notebook = read(ROOT / "notebooks/02-maximum-entropy.ipynb")
    before = [cell.id for cell in notebook.cells]
    for cell in notebook.cells:
        cell.source += "\n# edited"
    new = v4.new_markdown_cell("New")
    del new["id"]
    notebook.cells += [notebook.cells[0].copy(), new]
    after = [cell.id for cell in canonical(notebook).cells]
    assert after[:-2] == before
    assert len(set(after)) == len(before) + 2


@pytest.mark.slow
def test_ids_outlast_the_docs_way_of_drafting_and_a_refresh(tmp_path, write_notebook):
    path = write_notebook(tmp_path / "page.ipynb", ("md", "# Title"), ("py", "print(6)"))
    nbformat.write(canonical(read(path)), path)
    before, draft = [cell.id for cell in read(path).cells], tmp_path / "draft.py"
    jupytext = [sys.executable, "-m", "jupytext"]
    subprocess.check_call([*jupytext, "--to", "py:percent", path, "-o", draft])
    draft.write_text(draft.read_text("utf-8").replace("print(6)", "print( 7 )"), "utf-8")
    subprocess.check_call([*jupytext, "--to", "ipynb", "--update", draft, "-o", path])
    assert refresh.refresh(path) == []
    assert read(path).cells[-1].source == "print(7)"
    assert [cell.id for cell in read(path).cells] == before


def test_refresh_stops_without_ruff(tmp_path, write_notebook, monkeypatch):
    monkeypatch.setitem(sys.modules, "ruff", None)
    path = write_notebook(tmp_path / "page.ipynb", ("md", "# Title"))
    result = CliRunner().invoke(refresh.main, [str(path)])
    assert result.exit_code == 1 and "needs ruff" in result.output


@pytest.mark.parametrize(("code", "settings"), [("def (", ""), ("pass", "line-length = 'wide'")])
def test_refresh_stops_when_ruff_fails(tmp_path, write_notebook, monkeypatch, code, settings):
    monkeypatch.setattr(refresh, "ROOT", tmp_path)
    (tmp_path / "ruff.toml").write_text(settings)
    path = write_notebook(tmp_path / "page.ipynb", ("md", "# Title"), ("py", code))
    before = path.read_bytes()
    result = CliRunner().invoke(refresh.main, [str(path)])
    assert result.exit_code == 1 and path.read_bytes() == before
    assert "ruff format failed" in result.output and "Failed to parse" in result.output


@pytest.mark.skipif(not shutil.which("python3"), reason="the documented command names python3")
def test_git_shows_an_edit_as_plain_lines(tmp_path):
    def git(*words):
        variables = os.environ | {"PYTHONPATH": str(ROOT), "GIT_CONFIG_GLOBAL": os.devnull}
        return subprocess.check_output(["git", *words], cwd=tmp_path, env=variables).decode()

    def write(code, text):
        output = v4.new_output("stream", name="stdout", text=text)
        cells = [
            v4.new_code_cell(code, id=tag, outputs=[output], metadata={"tags": [tag]})
            for tag in ("program", "solution")
        ]
        notebook = canonical(v4.new_notebook(cells=cells))
        notebook.cells[0].id = "setup"
        nbformat.write(notebook, tmp_path / "page.ipynb")

    (step,) = re.findall(r"(?m)^git (config .+)", (ROOT / "docs/chapters.md").read_text("utf-8"))
    shutil.copy(ROOT / ".gitattributes", tmp_path)
    write('print("α", 1)', "α 1\n")
    for command in ("init -q", step, "add ."):
        git(*shlex.split(command))
    write('print("α", 2)', "α 2\n")
    changed = [line for line in git("diff").splitlines()[4:] if line.startswith(("-", "+"))]
    assert changed == ['-print("α", 1)', "-#> α 1", '+print("α", 2)', "+#> α 2"] * 2
    (tmp_path / "page.ipynb").write_text("<<<<<<< a conflict\n")
    assert "+<<<<<<< a conflict" in git("diff")


@pytest.mark.slow
def test_nbval_fails_on_a_changed_number(tmp_path, write_notebook):
    good = write_notebook(tmp_path / "good.ipynb", ("md", "# Title"), ("py", "print( 6*7 )"))
    result = CliRunner().invoke(refresh.main, [str(good)])
    assert result.exit_code == 0, result.output
    assert "    42\n" in result.output
    text = good.read_text(encoding="utf-8")
    assert "print(6 * 7)" in text
    (tmp_path / "bad.ipynb").write_text(text.replace('"42\\n"', '"43\\n"'), encoding="utf-8")
    command = [sys.executable, "-m", "pytest", "--nbval-lax", "-q", "-rf"]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert "FAILED bad.ipynb::Cell 1" in report
    assert "1 failed, 3 passed" in report


@pytest.mark.slow
def test_nbval_compares_tables_even_in_a_part_that_builds_on_another(tmp_path, write_notebook):
    good = write_notebook(
        tmp_path / "good.ipynb",
        ("md", "# Title"),
        ("py", "sq.plots.table({'n': [1000 + 1]})"),
        ("py", "def twice(n):\n    return 2 * n", "solution"),
        ("md", "**(b)** Go on.", "part"),
        ("py", "print('so')\nsq.plots.table({'n': [twice(1001)]})", "solution"),
    )
    assert refresh.refresh(good) == []
    text = good.read_text(encoding="utf-8")
    assert text == nbformat.writes(canonical(read(good))) + "\n"
    bad = text.replace('"1001"', '"1002"').replace('"2002"', '"2003"')
    (tmp_path / "bad.ipynb").write_text(bad, encoding="utf-8")
    shutil.copy(ROOT / "conftest.py", tmp_path)
    command = [sys.executable, "-m", "pytest", "--nbval-lax", "-q", "-rf", f"-opythonpath={ROOT}"]
    report = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    assert "FAILED bad.ipynb::Cell 1" in report
    assert "FAILED bad.ipynb::Cell 3" in report
    assert "2 failed, 6 passed" in report


@pytest.mark.slow
def test_refresh_names_what_nbval_could_not_check(tmp_path, write_notebook):
    path = write_notebook(
        tmp_path / "page.ipynb",
        ("md", "# Title"),
        ("py", "print(1)\n2"),
        ("py", "print('careful', file=sys.stderr)"),
        ("py", "pass", "figure"),
        ("md", "See [(2.1)](02-maximum-entropy.ipynb#eq-absent)."),
    )
    link, both, bare, warning, figure = refresh.refresh(path)
    assert "nothing labelled eq-absent" in link
    assert "one figure with a caption" in figure
    assert "split it in two" in both
    assert "print it" in bare
    assert "careful" in warning


@pytest.mark.slow
def test_refresh_leaves_a_failing_notebook_as_it_was(tmp_path, write_notebook):
    path = write_notebook(tmp_path / "page.ipynb", ("md", "# Title"), ("py", "1/0"))
    before = path.read_bytes()
    result = CliRunner().invoke(refresh.main, [str(path)])
    assert result.exit_code == 1
    assert "ZeroDivisionError" in result.output
    assert path.read_bytes() == before
