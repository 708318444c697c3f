"""Run All on every chapter, several at a time in one JupyterLab, beside the built book.

Each figure is saved in `tmp_path`, with JupyterLab's on the left and the book's on the right.
"""

import shutil

import pytest
from playwright.sync_api import expect

from spinquant_teaching import ROOT
from spinquant_teaching.book.audit import visit
from tests.book.conftest import site as site
from tests.widgets.driving import PATIENCE
from tests.widgets.lab import jupyterlab, skip_the_guesses
from tests.widgets.likeness import misplaced_ink, screenshot, side_by_side, size_error

pytestmark = [pytest.mark.browser, pytest.mark.site, pytest.mark.slow]

CHAPTERS = sorted(path.name for path in (ROOT / "notebooks").glob("[0-9][0-9]-*.ipynb"))
OPEN_TOGETHER = [CHAPTERS[:4], CHAPTERS[4:7], CHAPTERS[7:]]

# Each kind: the part that is compared, and the largest error in its size and in its ink.
# An explorer's controls are ipywidgets in a notebook, and only the book numbers its captions.
KINDS = {
    "toy": (".sq-toy", 0.015, 0.08),
    "explorer": (".sq-explorer:not(.sq-toy) .sq-stage", 0.01, 0.08),
    "figure": (".sq-figure > :is(.sq-drawing, .sq-row)", 0.02, 0.08),
    "table": (".sq-table > table", 0.03, 0.1),
}
_ROOT = "part.closest('.sq-explorer, .sq-figure, .sq-table')"
# A figure rightly takes its width and its typeface from its page, so both are made the same.
_WIDTHS = f"""(parts) => parts.map((part) => {{
  const root = {_ROOT}, {{ paddingLeft, paddingRight }} = getComputedStyle(root);
  return root.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
}})"""
_SET_WIDTHS = f"""(parts, widths) => parts.forEach((part, n) => {{
  Object.assign({_ROOT}.style, {{ boxSizing: "content-box", width: `${{widths[n]}}px` }});
}})"""
_SAME_PAGE = """
body { background: white !important; }
.sq-figure, .sq-table, .sq-table table {
  font-family: sans-serif !important;
  font-size: 14px !important;
}
"""


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("chapters")
    for name in CHAPTERS:
        shutil.copy(ROOT / "notebooks" / name, folder)
    with jupyterlab(browser, folder) as lab:
        lab.page.add_style_tag(content=_SAME_PAGE)
        yield lab


def differences(notebook, book, stem):
    """Yield a line for each figure of a notebook that is unlike the same one in the book."""
    skip_the_guesses(notebook)
    skip_the_guesses(book)
    book.add_style_tag(content=_SAME_PAGE)
    for kind, (selector, size_limit, ink_limit) in KINDS.items():
        parts, models = notebook.locator(selector), book.locator(f"{selector}:not(details *)")
        assert models.count() or kind == "table"
        expect(parts).to_have_count(models.count(), timeout=PATIENCE)
        parts.evaluate_all(_SET_WIDTHS, models.evaluate_all(_WIDTHS))
        for number, pair in enumerate(zip(parts.all(), models.all(), strict=True), 1):
            ours, theirs = map(screenshot, pair)
            file = f"{stem}-{kind}-{number}.png"
            side_by_side(ours, theirs).save(file, compress_level=1)
            size, ink = size_error(ours, theirs), misplaced_ink(ours, theirs)
            line = f"{file}: size {size:.1%}, ink {ink:.1%}"
            print(line)
            if size > size_limit or ink > ink_limit:
                yield line
    expect(notebook.locator(".sq-still:visible, .sq-untrusted:visible")).to_have_count(0)


@pytest.mark.parametrize("chapters", OPEN_TOGETHER, ids=lambda all: "+".join(n[:2] for n in all))
def test_every_figure_has_the_size_and_ink_of_the_books(lab, browser, site, chapters, tmp_path):
    for name in chapters:
        lab.open(name)
        lab.start_all_cells()
    for name in chapters:
        lab.wait_for_all_cells(name)
    faults = []
    for name in chapters:
        page = site / "notebooks" / name.replace(".ipynb", ".html")
        with visit(browser, page, lab.page.viewport_size, veiled=True) as book:
            faults += differences(lab.open_whole(name), book.page, tmp_path / name[:2])
    for name in chapters:
        lab.open(name)
        lab.shut_down_and_close()
    assert not faults


def test_figures_drawn_off_screen_work_in_a_windowed_dark_notebook(lab):
    figures = {".sq-toy": "sq.SpinGame()", ".sq-live": "sq.PercolationExplorer(side=64)"}
    name = lab.server.write(["import spinquant_widgets as sq", *["pass"] * 120, *figures.values()])
    notebook = lab.open(name)
    lab.on_notebook(
        "panel.content.notebookConfig = { ...panel.content.notebookConfig, windowingMode: 'full' }"
    )
    lab.choose_theme("JupyterLab Dark")
    lab.on_notebook("await jupyterapp.commands.execute('notebook:run-all-cells')")
    for _ in range(2):
        lab.on_notebook("panel.content.activeCellIndex = 0; await panel.content.scrollToItem(0)")
        expect(notebook.locator(".sq-toy")).to_be_hidden()
        lab.on_notebook("await panel.content.scrollToItem(121, 'start')")
        expect(notebook.locator(".sq-board").last).to_have_css("width", "288px", timeout=PATIENCE)
        expect(notebook.locator(".sq-live .sq-sheet")).to_have_css("width", "256px")
        for selector in figures:
            expect(notebook.locator(selector)).to_have_css("color", "rgb(255, 255, 255)")
    lab.choose_theme("JupyterLab Light")
    lab.shut_down_and_close()
