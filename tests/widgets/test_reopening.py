"""A chapter in JupyterLab, from Run All to being reopened without its kernel."""

import shutil

import nbformat
import pytest
from playwright.sync_api import expect

from spinquant_teaching import ROOT
from tests.widgets.driving import PATIENCE, changes, drag, settled
from tests.widgets.lab import jupyterlab, skip_the_guesses
from tests.widgets.likeness import misplaced_ink, screenshot, side_by_side

pytestmark = [pytest.mark.browser, pytest.mark.slow]

CHAPTER = "01-too-few-colours.ipynb"
SOLUTION = "Show and run the solution"
GONE = "The kernel has stopped or restarted. Run the cells down to this one."
SMALL = [
    "import spinquant_widgets as sq; sq.fold_solutions()",
    "sq.PercolationExplorer(side=64)",
    "# @title Solution to exercise 1.1\n6 * 7",
]


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with jupyterlab(browser, tmp_path_factory.mktemp("reopening")) as lab:
        yield lab


@pytest.fixture(scope="module")
def live(lab):
    """Run the chapter, save it and shut it down. Return what it showed while it was running."""
    shutil.copy(ROOT / "notebooks" / CHAPTER, lab.server.folder)
    notebook = lab.run_all(CHAPTER)
    skip_the_guesses(notebook)
    settled(notebook.locator(".sq-live"))
    expect(notebook.locator(".sq-still:visible")).to_have_count(0)
    seen = {
        "picture": screenshot(notebook.locator(".sq-live .sq-window")),
        "caption": notebook.locator(".sq-live .sq-caption").text_content(),
        "buttons": notebook.locator("button", has_text=SOLUTION).count(),
        "toys": notebook.locator(".sq-toy:not(.sq-guess) .sq-stage").count(),
        "drawings": notebook.locator(".sq-drawing").count(),
    }
    assert seen["buttons"] and seen["toys"] and seen["drawings"]
    lab.save()
    lab.shut_down_and_close()
    return seen


def assert_stills_stand_for_widgets(notebook, live, folder):
    stills = notebook.locator(".sq-still:visible")
    expect(stills).to_have_count(1 + live["buttons"], timeout=PATIENCE)
    for still in stills.all():
        expect(still.get_by_text("run the cells down to this one")).to_be_visible()
    explorer = stills.filter(has_text=live["caption"])
    picture, plot = map(screenshot, explorer.locator("img").all())
    side_by_side(picture, live["picture"], plot).save(folder / "explorer.png")
    assert misplaced_ink(picture, live["picture"]) < 0.02
    assert (0, 114, 178) in {colour for _, colour in plot.getcolors(1 << 16)}, "its blue curve"
    expect(notebook.get_by_text("Error displaying widget").filter(visible=True)).to_have_count(0)


def test_a_saved_chapter_is_small(lab, live):
    assert (lab.server.folder / CHAPTER).stat().st_size < 1_500_000


def test_reopened_it_shows_stills_and_its_toys_work(lab, live, tmp_path):
    notebook = lab.open_whole(CHAPTER)
    expect(notebook.get_by_text("Error displaying widget").first).to_be_attached(timeout=PATIENCE)
    skip_the_guesses(notebook)
    assert_stills_stand_for_widgets(notebook, live, tmp_path)
    expect(notebook.locator(".sq-toy:not(.sq-guess) .sq-stage")).to_have_count(live["toys"])
    expect(notebook.locator(".sq-untrusted:visible")).to_have_count(0)
    lab.shut_down_and_close()


def test_reopened_untrusted_it_shows_a_picture_of_everything(lab, live, tmp_path):
    copy = nbformat.read(lab.server.folder / CHAPTER, 4)
    copy.cells[0].source += "\n\nSent by a friend."  # so its signature no longer fits
    nbformat.write(copy, lab.server.folder / "sent.ipynb")
    lab.run_all(lab.server.write([SMALL[0], "sq.quiz(1)"]))  # its styles reach the whole page
    notebook = lab.open_whole("sent.ipynb")
    expect(notebook.locator(".sq-quiz")).to_be_attached(timeout=PATIENCE)
    notebook.locator("details.sq-after-guess").evaluate_all(
        "all => all.forEach(d => d.open = true)"
    )
    expect(notebook.locator(".sq-stage")).to_have_count(0)
    assert_stills_stand_for_widgets(notebook, live, tmp_path)
    for kind, count in ((".sq-toy", live["toys"]), (".sq-figure", live["drawings"])):
        images = notebook.locator(f"{kind} .sq-untrusted img:visible")
        widths = images.evaluate_all("(images) => images.map((image) => image.naturalWidth)")
        assert len(widths) == count and min(widths) > 500
    expect(notebook.locator(".sq-feedback:visible")).to_have_count(0)
    expect(notebook.get_by_text("To answer these questions, run the cells")).to_be_visible()
    lab.shut_down_and_close()


def test_widgets_outlive_the_page_while_their_kernel_runs(lab):
    name = lab.server.write(SMALL)
    settled(lab.run_all(name).locator(".sq-live"))
    lab.save()
    lab.load()
    notebook = lab.open_whole(name)
    explorer = notebook.locator(".sq-live")
    changes(explorer, lambda: drag(explorer.locator(".sq-live-slider"), 0.9))
    notebook.get_by_role("button", name=SOLUTION).click()
    expect(notebook.locator(".widget-output")).to_contain_text("42", timeout=PATIENCE)
    expect(notebook.locator(".sq-still:visible")).to_have_count(0)
    expect(notebook.get_by_text(GONE)).to_have_count(0)
    lab.shut_down_and_close()


@pytest.mark.parametrize(
    "ending",
    [
        "await panel.sessionContext.restartKernel()",
        "await panel.sessionContext.shutdown()",
        "panel.sessionContext.session.kernel.requestExecute({ code: 'import os; os._exit(1)' })",
    ],
    ids=["restarted", "shut down", "crashed"],
)
def test_widgets_say_when_their_kernel_has_gone(lab, ending):
    notebook = lab.run_all(lab.server.write(SMALL))
    explorer = notebook.locator(".sq-live")
    settled(explorer)
    expect(notebook.get_by_text(GONE)).to_have_count(0)
    lab.on_notebook(ending)
    if "_exit" in ending:
        lab.page.locator(".jp-Dialog button.jp-mod-accept").click()
    expect(notebook.get_by_text(GONE)).to_have_count(2, timeout=PATIENCE)
    drag(explorer.locator(".sq-live-slider"), 0.9)
    expect(explorer.locator(".sq-window")).to_have_css("opacity", "0.3")
    expect(explorer.locator(".sq-status")).to_have_text(GONE)
    lab.shut_down_and_close()
