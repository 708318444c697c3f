"""The built book on a static host, and readers of it."""

import os
import re

import pytest

from benchmarks.reader import host
from spinquant_teaching import ROOT
from spinquant_teaching.book.workbench.distribution import SETTING
from spinquant_teaching.book.workbench.editors import editor_of, with_editors
from spinquant_teaching.course.chapters.notebook import read, tags

SITE = ROOT / "_build" / "html"
CHAPTERS = [path.stem for path in sorted(ROOT.glob("notebooks/[0-9][0-9]-*.ipynb"))]
SECOND = "02-maximum-entropy"


def cells_of(chapter):
    return with_editors(read(ROOT / "notebooks" / f"{chapter}.ipynb")).cells


def exercises(chapter):
    """Each stub's editor, its code, and the solution that shares its check, as far as that."""
    cells = cells_of(chapter)
    solutions = [c.source for c in cells if c.cell_type == "code" and "solution" in tags(c)]
    for cell in cells:
        if "stub" in tags(cell):
            editor = editor_of(cell)
            call = f'sq.check("{editor.checks[0]}"'
            solution = next(code for code in solutions if call in code)
            yield editor, cell.source, re.match(r"(?s).*sq\.check\([^\n]*", solution)[0]


ENTROPY, STUB, SOLUTION = next(exercises(SECOND))
KEY = f"spinquant-work/{SECOND}/{ENTROPY.name}"


@pytest.fixture(scope="session")
def book():
    """The address of the built book."""
    if not (SITE / "index.html").is_file():
        pytest.fail("the book is not built: python3 run.py book")
    with host(SITE) as address:
        yield address


@pytest.fixture(scope="session")
def pyodide(book):
    """The built book's own copy of Pyodide."""
    folder = SITE / "_static" / "workbench" / "pyodide"
    if not folder.is_dir():
        stop = pytest.fail if os.environ.get(SETTING) else pytest.skip
        stop(f"build the book with {SETTING} set to a folder holding Pyodide")
    return folder


def open_chapter(context, book, chapter=SECOND):
    """A page that notes its requests and script errors, and asks nothing of any other host."""
    page = context.new_page()
    page.set_default_timeout(120_000)
    page.requests, page.faults = [], []
    page.on("request", lambda request: page.requests.append(request.url))
    page.on("pageerror", lambda error: page.faults.append(str(error)))
    # The frames of the explorers and the maths are most of a page's work, and none of these tests'.
    session = context.new_cdp_session(page)
    session.send("Network.enable")
    session.send("Network.setBlockedURLs", {"urls": ["*.frames-*", "*/mathjax/*"]})
    page.goto(f"{book}/notebooks/{chapter}.html")
    session.send("Network.disable")
    unveil(page)
    return page


def unveil(page):
    page.eval_on_selector_all(
        ".sq-veiled", "all => all.forEach((veil) => veil.dispatchEvent(new Event('beforematch')))"
    )


@pytest.fixture
def context(browser):
    with browser.new_context(reduced_motion="reduce") as made:
        yield made
