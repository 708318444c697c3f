"""What the stored notebooks keep from view, and that the tools still see it."""

import shutil
import subprocess
import sys

import nbformat
import pytest
from nbformat import v4

from spinquant_teaching import ROOT
from spinquant_teaching.book.authoring import refresh
from spinquant_teaching.course.chapters.canonical import canonical
from spinquant_teaching.course.chapters.concealing import question_of, revealed
from spinquant_teaching.course.chapters.notebook import code_cells, is_guess, read, tags

PAGE = [
    ("md", "# Title"),
    ("py", "mine = 1"),
    ("md", "### Exercise 3.1: Parts", "exercise"),
    ("py", "mine = 6\nprint( mine*7 )", "solution"),
    ("md", "Only in the book.", "book-only"),
    ("py", "print(mine + 1)", "solution"),
    ("py", "print(mine)"),
]


@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/[0-9]*.ipynb")), ids=lambda p: p.stem)
def test_a_stored_solution_is_folded_under_a_title_and_has_no_output(path):
    solutions = [cell for cell in code_cells(nbformat.read(path, 4)) if "solution" in tags(cell)]
    assert solutions
    for cell in solutions:
        assert cell.source.startswith(f"# @title Solution to exercise {int(path.name[:2])}.")
        assert (cell.metadata.jupyter.source_hidden, cell.metadata.cellView) == (True, "form")
        assert cell.outputs == []


def test_concealing_loses_nothing_and_renumbers(tmp_path, write_notebook):
    written = read(write_notebook(tmp_path / "page.ipynb", *PAGE))
    written.cells[3].outputs = [v4.new_output("stream", name="stdout", text="4\n2\n")]
    stored = canonical(written)
    assert canonical(stored) == stored
    plain = revealed(stored).cells
    assert [c.source for c in plain if "setup" not in tags(c)] == [cell[1] for cell in PAGE]
    assert plain[4].outputs == written.cells[3].outputs
    stored.cells[3].source = "### Exercise 3.2: Moved"
    title = "# @title Solution to exercise 3.2, cell 2 of 2"
    assert canonical(stored).cells[6].source == f"{title}\nprint(mine + 1)"


@pytest.fixture(scope="module")
def refreshed(tmp_path_factory, write_notebook):
    path = write_notebook(tmp_path_factory.mktemp("page") / "page.ipynb", *PAGE)
    assert refresh.refresh(path) == []
    return path


@pytest.mark.slow
def test_refresh_formats_solutions_and_runs_them_apart(refreshed):
    cells = code_cells(read(refreshed))[2:]
    assert cells[0].source == "mine = 6\nprint(mine * 7)"
    assert [cell.outputs[0].text for cell in cells] == ["42\n", "7\n", "1\n"]


@pytest.mark.slow
def test_refresh_lints_a_solution_and_forgets_what_it_no_longer_prints(refreshed, tmp_path):
    path = tmp_path / "page.ipynb"
    text = refreshed.read_text(encoding="utf-8")
    path.write_text(text.replace("print(mine + 1)", "def f(): return absent"), encoding="utf-8")
    (problem,) = refresh.refresh(path)
    assert "absent" in problem
    assert code_cells(read(path))[3].outputs == []


@pytest.mark.slow
def test_nbval_fails_on_a_solution_that_is_wrong_or_raises(refreshed, tmp_path):
    text = refreshed.read_text(encoding="utf-8")
    for name, code in {"good": "mine + 1", "wrong": "mine + 2", "raises": "mine / 0"}.items():
        (tmp_path / f"{name}.ipynb").write_text(text.replace("mine + 1", code), encoding="utf-8")
    shutil.copy(ROOT / "conftest.py", tmp_path)
    command = [sys.executable, "-m", "pytest", "--nbval-lax", "-q", "-rf", str(tmp_path)]
    report = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8").stdout
    assert "wrong.ipynb::Cell 3" in report
    assert "raises.ipynb::Cell 3" in report
    assert "2 failed, 13 passed" in report


def test_the_code_of_a_guess_is_folded_and_that_of_an_explorer_is_not():
    sources = ['sq.ChoiceGuess("?", ["a", "b"], answer="a", because="")', "sq.LiveMagnet()"]
    cells = [v4.new_code_cell(source, metadata={"tags": ["explorer"]}) for source in sources]
    _, guess, toy = canonical(v4.new_notebook(cells=cells)).cells
    assert (guess.metadata.jupyter.source_hidden, guess.metadata.cellView) == (True, "form")
    assert "jupyter" not in toy.metadata


@pytest.mark.parametrize(
    ("folded", "rest"),
    [
        ("The answer.", ""),
        ("The answer.\n\n```python\n# no heading\n```", "\n\n### Next\n\nMore."),
        ("**Question.** Why?\n\n<details><summary>Answer</summary>\n\nSo.\n\n</details>", ""),
        ("", "## A heading at once"),
    ],
)
def test_the_text_after_a_guess_is_stored_folded_up_to_its_heading(folded, rest):
    guess = 'sq.ChoiceGuess("Is a < b?", ["a", "b"], answer="a", because="")'
    cells = [v4.new_code_cell(guess), *map(v4.new_markdown_cell, [folded + rest, "Later."])]
    stored = canonical(v4.new_notebook(cells=cells))
    inside, _, outside = stored.cells[2].source.rpartition("</details><!-- guess -->")
    assert (outside, stored.cells[3].source) == (rest, "Later.")
    assert folded in inside
    assert ("Is a &lt; b?" in inside) == ("Skip the guess" in inside) == bool(folded)
    assert revealed(stored).cells[2].source == folded + rest
    assert canonical(stored) == stored


def test_each_guess_has_a_question_of_its_own_under_which_it_is_kept():
    cells = [cell for path in ROOT.glob("notebooks/*.ipynb") for cell in read(path).cells]
    questions = [question_of(cell) for cell in cells if is_guess(cell)]
    assert all(questions), "write the question out, as the first argument"
    assert len(set(questions)) == len(questions) > 0
