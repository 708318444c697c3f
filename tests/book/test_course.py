"""The built book under a lecturer's course file."""

import zipfile

import pytest
from bs4 import BeautifulSoup

from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.notebook import read, tags
from tests.book.conftest import build

TITLE = "Physics 301 <b>& more</b>"
CELLS = [
    ("md", "# 7. Title"),
    ("py", "wheel_url = ''", "setup"),
    ("md", "### Exercise 7.1: First\n\n*Code.* Try.", "exercise"),
    ("md", "<details><summary>Hint</summary> A nudge. </details>", "hint"),
    ("md", "<details><summary>Solution</summary> The quokka. </details>", "solution"),
    ("py", "print('quokka')", "solution"),
]


@pytest.fixture(scope="module")
def html(tmp_path_factory, write_notebook):
    folder = tmp_path_factory.mktemp("course")
    file = folder / "course.toml"
    file.write_text(f"version = 1\ntitle = '{TITLE}'\nchapters = [2]\nsolutions = false\n")
    source = write_notebook(folder / "07-resolution-and-relevance.ipynb", *CELLS)
    result = build(source, SPINQUANT_COURSE=str(file), SPINQUANT_PYODIDE="")
    assert result.returncode == 0, result.stderr
    return folder / "_build" / "html"


def test_the_title_is_text_and_a_chapter_not_taught_says_so(html):
    page = next(html.glob("notebooks/07-*.html")).read_text(encoding="utf-8")
    page = BeautifulSoup(page, "html.parser")
    assert page.select_one(".sq-course").text == TITLE
    assert page.title.text.endswith(TITLE)
    assert "not in your course" in page.select_one("h1 + .sq-extra").text


def test_no_file_of_the_site_has_a_withheld_solution(html):
    files = {path.suffix: path for path in html.rglob("07-*") if b"nudge" in path.read_bytes()}
    assert set(files) == {".html", ".js", ".ipynb"}
    assert [p for p in html.rglob("*.*") if p.is_file() and b"quokka" in p.read_bytes()] == []
    with zipfile.ZipFile(next(html.rglob("*.whl"))) as wheel:
        assert "spinquant_widgets/__init__.py" in wheel.namelist()
        assert [name for name in wheel.namelist() if name.endswith(".ipynb")] == []


@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda p: p.stem)
def test_no_label_is_inside_a_solution(path):
    """A link to it would break when solutions are withheld."""
    solutions = [cell.source for cell in read(path).cells if "solution" in tags(cell)]
    assert [source for source in solutions if "<a id=" in source] == []
