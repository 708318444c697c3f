"""The Sphinx extension and the audit, on small pages built for the purpose."""

import socket

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat import v4

from spinquant_teaching.book.audit import NARROW, visit
from spinquant_teaching.book.extension.cache import OutputCache, fingerprint
from spinquant_teaching.book.wheel import wheel_name
from spinquant_teaching.course.chapters.concealing import concealed
from spinquant_teaching.course.chapters.notebook import read
from tests.book.conftest import build

FRAMES = "window.frames_ran = '\\u003cé' + 1 < 2;"
OUTPUT = (
    '<figure class="sq-figure"><figcaption>Caption</figcaption></figure>'
    f'<script class="sq-frames">{FRAMES}</script>'
)
CELLS = [
    ("md", '# 7. Title\n\n<a id="mark"></a>[a](#mark) [b](07-page.ipynb#exercise-71-first)'),
    ("py", 'import os\nfrom IPython.display import HTML\nwheel_url = ""', "setup"),
    ("md", "**Your aims.** Learn $x$.", "objectives"),
    ("py", f"# Figure 7.1\nHTML({OUTPUT!r})", "figure"),
    ("py", f"# Figure 7.2\nHTML({OUTPUT!r})", "figure"),
    ("md", "### Exercise 7.1: First\n\n*Code.* Try.", "exercise"),
    ("md", "<details><summary>Hint</summary> Use $y$. </details>", "hint"),
    ("md", "<details><summary>Solution</summary> Because. </details>", "solution"),
    ("py", "print('static', os.environ['SPINQUANT_STATIC'])", "solution"),
    ("md", "Afterwards."),
    ("md", "For the reader.", "book-only"),
    ("md", "For the runner.", "notebook-only"),
    ("md", "**Question.** Why $z$? <details><summary>Answer</summary> So. </details>", "question"),
    ("md", "## Summary\n\nDone.", "summary"),
]
FAULTY = r"""# Faulty

[Nowhere](../book/citing.md#absent), $\nosuchcommand$, $\frac{1}$ and \\alpha.

<div style="width: 2000px">wide</div><img src="absent.png">
<div class="sq-explorer"><input type="range" max="3" aria-label="T"></div>
<script>fetch("ADDRESS").catch(() => {}); undefinedName();</script>
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory, write_notebook):
    source = write_notebook(tmp_path_factory.mktemp("book") / "07-page.ipynb", *CELLS)
    nbformat.write(concealed(read(source)), source)
    result = build(source, SPINQUANT_BOOK_URL="https://book.example/spin/")
    assert result.returncode == 0, result.stderr
    return source.parent / "_build"


@pytest.fixture(scope="module")
def article(built):
    html = (built / "html" / "notebooks" / "07-page.html").read_text(encoding="utf-8")
    return BeautifulSoup(html, "html.parser").article


def test_tagged_cells_become_blocks(article):
    assert article.select_one(".sq-objectives .sq-label").text.strip() == "Your aims"
    assert article.select_one("section#summary > .sq-summary").text.strip() == "Done."
    assert article.select_one(".sq-exercise .sq-hint .math").text == r"\(y\)"
    assert article.select_one(".sq-ask .math").text == r"\(z\)"
    assert article.select_one(".sq-ask details:not([open]) p").text == "So."
    assert "Afterwards" not in article.select_one(".sq-exercise").text
    assert "import os" not in article.text


def test_a_solution_folds_its_text_code_and_output_together(article):
    (solution,) = article.select("details.sq-solution:not([open])")
    assert "Because." in solution.text
    assert solution.select_one(".cell_input").text.strip() == CELLS[8][1]
    assert solution.select_one(".cell_output").text.strip() == "static 1"


def test_the_page_has_the_books_version_of_the_text(article):
    assert "For the reader." in article.text
    assert "For the runner." not in article.text


def test_figures_are_numbered_by_chapter(article):
    captions = [caption.text for caption in article.select("figcaption")]
    assert captions == ["Figure 7.1 Caption", "Figure 7.2 Caption"]


def test_links_reach_html_anchors_and_exercises(article):
    for link in article.select("p a.reference"):
        assert article.select_one(link["href"])
    assert len(article.select("p a.reference")) == 2


def test_frames_move_unchanged_to_deferred_files(built, article):
    scripts = article.select("script.sq-frames[defer]")
    files = [built / "html" / "notebooks" / script["src"] for script in scripts]
    assert [file.read_text(encoding="utf-8") for file in files] == [FRAMES, FRAMES]


def test_the_executed_notebook_is_kept_as_it_ran(built):
    cells = read(built / "jupyter_execute" / "notebooks" / "07-page.ipynb").cells
    assert [cell.source for cell in cells] == [source for _, source, *_ in CELLS]
    assert cells[3].outputs[0].data["text/html"] == OUTPUT


def test_the_download_is_stamped_with_the_address_of_the_wheel(built):
    wheel = built / "html" / "_wheel" / wheel_name()
    assert wheel.is_file()
    cells = nbformat.read(built / "html" / "_sources" / "notebooks" / "07-page.ipynb", 4).cells
    assert cells[8].source.startswith("# @title Solution to exercise 7.1\n")
    assert cells[10].source.startswith("<!--")
    assert f'wheel_url = "https://book.example/spin/_wheel/{wheel.name}"' in cells[1].source
    assert not any(cell.get("outputs") for cell in cells)


def test_a_failing_cell_fails_the_build(tmp_path, write_notebook):
    result = build(write_notebook(tmp_path / "page.ipynb", ("md", "# Title"), ("py", "1 / 0")))
    assert result.returncode
    assert "ZeroDivisionError" in result.stderr


def test_a_wrong_number_fails_the_build(tmp_path):
    link = "[(2.99)](../notebooks/02-maximum-entropy.ipynb#eq-boltzmann)"
    (tmp_path / "page.md").write_text(f"# Title\n\n{link}\n", encoding="utf-8")
    result = build(tmp_path / "page.md")
    assert result.returncode
    assert result.stderr.count("WARNING") == 1
    assert "(2.99) should be (2." in result.stderr


@pytest.fixture
def own_address():
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}/"


@pytest.mark.browser
def test_the_build_and_the_audit_notice_each_fault(tmp_path, browser, own_address):
    (tmp_path / "faulty.md").write_text(FAULTY.replace("ADDRESS", own_address), encoding="utf-8")
    result = build(tmp_path / "faulty.md")
    assert result.returncode
    assert "'absent'" in result.stderr
    with visit(browser, tmp_path / "_build" / "html" / "book" / "faulty.html", NARROW) as opened:
        unknown, malformed, raw = opened.run("maths")
        assert "nosuchcommand" in unknown
        assert "Missing argument" in malformed
        assert "\\alpha" in raw
        assert "wide" in opened.run("overflow")[0]
        assert "absent.png" in opened.run("blanks")[0]
        assert opened.run("sliders") == ['slider "T" is dead']
        assert "image-alt" in opened.accessibility()[0]
        assert any("undefinedName" in error for error in opened.errors)
        assert opened.outside_requests() == [f"outside request: {own_address}"]


def test_outputs_are_kept_only_while_code_and_library_stay_the_same(tmp_path):
    library = tmp_path / "library"
    library.mkdir()
    (library / "viewer.js").write_text("one")
    printed = [v4.new_output("stream", name="stdout", text="1")]
    executed = v4.new_notebook(cells=[v4.new_code_cell("f()", outputs=printed)])
    OutputCache(tmp_path, fingerprint(library)).store("page", executed)

    def outputs(code):
        page = v4.new_notebook(cells=[v4.new_markdown_cell("New prose"), v4.new_code_cell(code)])
        OutputCache(tmp_path, fingerprint(library)).restore("page", page)
        return page.cells[1].outputs

    assert outputs("f()") == printed
    assert outputs("g()") == []
    (library / "viewer.js").write_text("two")
    assert outputs("f()") == []
