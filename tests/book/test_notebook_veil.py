"""In a real JupyterLab, what follows a guess waits for it. Screenshots go to `tmp_path`."""

import re
import shutil

import nbformat
import pytest
from playwright.sync_api import expect

from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.canonical import METADATA, canonical
from spinquant_teaching.course.chapters.notebook import is_guess, read, tags
from tests.book.conftest import AXES
from tests.widgets.lab import jupyterlab

pytestmark = [pytest.mark.browser, pytest.mark.slow]

CELLS = [
    ("md", "# Guesses"),
    ("py", "", "setup"),
    ("py", "sq.ChoiceGuess('Which?', ['up', 'down'], answer='up', because='So.')", "explorer"),
    ("md", "After the choice, $x^2$."),
    ("py", "print('After the ' + 'code')"),
    ("py", f"sq.SketchGuess('Sketch.', [0, 1], [0, 1], because='Up.', {AXES})", "explorer"),
    ("py", "print('After the ' + 'figure')"),
    ("md", "After the sketch."),
    ("md", "After the pause, a quokka.\n\n## Onwards\n\nAfter the heading."),
]
EVERYTHING = ["choice", "code", "figure", "sketch", "pause", "heading"]
_SHOWN = """(notebook) => [...notebook.querySelectorAll(".jp-MarkdownOutput p, .jp-OutputArea pre")]
  .filter((node) => node.checkVisibility({ opacityProperty: true }))
  .flatMap((node) => node.textContent.match(/^After the (\\w+)/)?.[1] ?? [])"""


@pytest.fixture(scope="module")
def running_lab(browser, tmp_path_factory):
    with jupyterlab(browser, tmp_path_factory.mktemp("veil")) as lab:
        lab.faults = []
        lab.page.on("pageerror", lambda error: lab.faults.append(error.stack))
        yield lab


@pytest.fixture
def lab(running_lab):
    """A window in which nothing has been run or guessed."""
    yield running_lab
    running_lab.shut_down_and_close()
    running_lab.page.evaluate("localStorage.clear()")
    running_lab.load()
    assert not [fault for fault in running_lab.faults if "jlab_core" not in fault]


@pytest.fixture
def write(lab, write_notebook, request):
    def write(cells, stored=canonical):
        name = re.sub(r"\W", "", request.node.name) + ".ipynb"
        path = write_notebook(lab.server.folder / name, *cells)
        nbformat.write(stored(read(path)), path)
        return name

    return write


def wait_until_shown(notebook, words):
    for _ in range(300):
        if notebook.evaluate(_SHOWN) == words:
            return
        notebook.page.wait_for_timeout(100)
    assert notebook.evaluate(_SHOWN) == words


def button(notebook, name):
    return notebook.locator("button:visible", has_text=re.compile(f"^{name}")).first


def test_after_run_all_a_guess_or_a_skip_opens_the_text_and_outlasts_the_kernel(
    lab, write, tmp_path
):
    name = write(CELLS)
    notebook = lab.run_all(name)
    wait_until_shown(notebook, ["heading"])
    lab.page.screenshot(path=tmp_path / "waiting.png")
    button(notebook, "down").click()
    wait_until_shown(notebook, ["choice", "code", "heading"])
    lab.save()
    lab.shut_down_and_close()
    lab.load()
    notebook = lab.open(name)
    expect(button(notebook, "down")).to_contain_text("your guess", timeout=60_000)
    wait_until_shown(notebook, ["choice", "code", "heading"])
    button(notebook, "Skip the guess").press("Enter")
    wait_until_shown(notebook, EVERYTHING)
    expect(notebook.locator(".sq-says")).to_have_text(["So.", "Up."])
    lab.page.screenshot(path=tmp_path / "answered.png")
    button(notebook, "Guess again").click()
    wait_until_shown(notebook, ["heading"])


def test_shift_enter_runs_through_the_veil_and_gives_nothing_away(lab, write, tmp_path):
    notebook = lab.open(write(CELLS))
    wait_until_shown(notebook, ["pause", "heading"])  # with no script, each first text is folded
    lab.page.screenshot(path=tmp_path / "opened.png")
    notebook.get_by_role("heading", name="Guesses").click()
    for _ in range(2):
        lab.page.keyboard.press("Shift+Enter")
    wait_until_shown(notebook, ["heading"])
    notice = notebook.locator(".sq-veil").first
    expect(notice).to_contain_text("run the cells down to here")
    for place in range(3, 8):
        lab.page.keyboard.press("Shift+Enter")
        expect(notebook.locator(".jp-Cell").nth(place)).to_be_focused()
    expect(notebook.locator(".jp-OutputArea pre")).to_have_count(2, timeout=60_000)
    wait_until_shown(notebook, ["heading"])
    expect(notice).to_contain_text("once you have guessed")
    lab.page.screenshot(path=tmp_path / "stepping.png")
    lab.page.keyboard.press("Enter")
    wait_until_shown(notebook, EVERYTHING)
    expect(notebook.locator(".sq-right")).to_have_count(0)


def test_with_nothing_run_the_fold_opens_and_that_counts_as_skipping(lab, write):
    name = write(CELLS)
    notebook = lab.open(name)
    notebook.locator("summary", has_text="Skip the guess").first.click()
    wait_until_shown(notebook, ["choice", "pause", "heading"])
    lab.run_all(name)
    wait_until_shown(notebook, ["choice", "code", "heading"])
    expect(notebook.locator(".sq-right")).to_have_text("up✓ what happens")


def test_a_search_an_error_a_new_cell_and_a_deleted_fold_are_not_hidden(lab, write):
    notebook = lab.run_all(write(CELLS))
    wait_until_shown(notebook, ["heading"])
    notebook.locator("p", has_text="After the heading").dblclick()
    expect(notebook.locator(".cm-line", has_text="a quokka")).to_be_visible()
    lab.page.keyboard.press("Control+Enter")
    wait_until_shown(notebook, ["heading"])
    lab.on_notebook("""panel.content.activeCellIndex = 3;
      await jupyterapp.commands.execute("notebook:insert-cell-below")""")
    mine = notebook.locator(".jp-Cell").nth(4)
    mine.locator(".cm-content").click()
    lab.page.keyboard.insert_text("print('After the ' + 'insertion')")
    lab.page.keyboard.press("Control+Enter")
    wait_until_shown(notebook, ["insertion", "heading"])
    lab.on_notebook("""panel.content.activeCellIndex = 5;
      panel.content.activeCell.model.sharedModel.setSource("1 / 0");
      await jupyterapp.commands.execute("notebook:run-cell")""")
    expect(notebook.get_by_text("division by zero")).to_be_visible()
    lab.on_notebook("panel.model.sharedModel.deleteCell(3)")
    expect(button(notebook, "Commit")).to_be_visible()
    wait_until_shown(notebook, ["insertion", "heading"])
    lab.page.evaluate("void jupyterapp.commands.execute('documentsearch:start')")
    lab.page.get_by_placeholder("Find").fill("quokka")
    expect(notebook.locator(".jp-current-match").first).to_be_visible(timeout=60_000)
    wait_until_shown(notebook, ["insertion", "figure", "sketch"])  # a match is shown as source


def as_written(notebook):
    return nbformat.v4.new_notebook(cells=notebook.cells, metadata=METADATA)


def test_an_old_copy_hides_nothing(lab, write):
    setup = ("py", "import spinquant_widgets as sq\nsq.fold_solutions()")
    notebook = lab.run_all(write([setup, *CELLS[2:]], stored=as_written))
    button(notebook, "down").click()
    expect(notebook.locator(".sq-right")).to_be_visible()
    wait_until_shown(notebook, EVERYTHING)


@pytest.fixture
def windowed(lab):
    """Only the cells in view are in the page, as was usual in earlier JupyterLabs."""
    folder = lab.server.folder / ".settings/lab/user-settings/@jupyterlab/notebook-extension"
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "tracker.jupyterlab-settings").write_text('{"windowingMode": "full"}')
    lab.load()
    yield
    shutil.rmtree(folder)


def test_a_windowed_notebook_veils_cells_as_they_come_into_the_page(lab, write, windowed):
    filler = [("md", "Filler.\n\n" * 40)] * 12
    name = write([*CELLS[:4], *filler, CELLS[-1], *filler, ("md", "After the end.")])
    notebook = lab.run_all(name)
    seen = set()
    lab.on_notebook("await panel.content.scrollToItem(0)")
    notebook.hover()
    for _ in range(200):
        lab.page.wait_for_timeout(100)
        seen |= set(notebook.evaluate(_SHOWN))
        if "end" in seen:
            break
        lab.page.mouse.wheel(0, 900)
    assert seen == {"heading", "end"}
    assert not notebook.locator(".sq-veil").count()  # so the window really has left it behind
    lab.on_notebook("await panel.content.scrollToItem(3)")
    button(notebook, "Skip the guess").click()
    wait_until_shown(notebook, ["choice"])
    lab.on_notebook("await panel.content.scrollToItem(16)")
    expect(notebook.locator("p", has_text="After the pause")).to_be_visible()


def test_notebook_7_has_the_veil_too(lab, write):
    name = write(CELLS)
    lab.run_all(name)
    lab.save()
    with lab.page.context.new_page() as page:
        lab.server.visit(page, f"notebooks/{name}")
        notebook = page.locator(".jp-Notebook")
        button(notebook, "Skip the guess").wait_for(timeout=120_000)
        wait_until_shown(notebook, ["heading"])
        button(notebook, "up").click()
        wait_until_shown(notebook, ["choice", "code", "heading"])


def waiting_for_a_guess(cells):
    """For each cell, whether it begins after a guess and before the next heading."""
    waiting = False
    for cell in cells:
        is_text = cell.cell_type == "markdown"
        yield waiting and not (is_text and cell.source.startswith("#"))
        has_heading = is_text and re.search(r"(?m)^#+ ", cell.source)
        waiting = (waiting or is_guess(cell)) and not has_heading


def test_in_every_chapter_the_set_up_cell_alone_veils_the_text_after_each_guess(lab):
    first_paragraphs = """(cells) => cells.map((cell) =>
      cell.querySelector(".jp-MarkdownOutput p")?.checkVisibility() ?? null)"""
    for number, path in enumerate(sorted(ROOT.glob("notebooks/[0-9]*.ipynb"))):
        shutil.copy(path, lab.server.folder)
        cells = read(path).cells
        notebook = lab.open(path.name)
        if number == 0:
            setup = next(place for place, cell in enumerate(cells) if "setup" in tags(cell))
            lab.on_notebook(f"""panel.content.activeCellIndex = {setup};
              await jupyterapp.commands.execute("notebook:run-cell")""")
        texts = [place for place, cell in enumerate(cells) if cell.cell_type == "markdown"]
        expect(notebook.locator(".jp-MarkdownOutput")).to_have_count(len(texts), timeout=180_000)
        expect(notebook.locator(".sq-veil")).to_have_count(sum(map(is_guess, cells)))
        lab.page.wait_for_timeout(500)
        shown = notebook.locator(".jp-Cell").evaluate_all(first_paragraphs)
        for place, waits in enumerate(waiting_for_a_guess(cells)):
            if shown[place] is not None and not {"hint", "solution"} & set(tags(cells[place])):
                assert shown[place] != waits, (path.name, cells[place].source[:80])
        if number < 9:
            lab.shut_down_and_close()
