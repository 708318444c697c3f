"""The notebooks as a student meets them, in a real JupyterLab. Screenshots go to `tmp_path`."""

import shutil

import pytest
from playwright.sync_api import expect

from benchmarks.notebooks import notebook_server
from spinquant_teaching import ROOT

pytestmark = [pytest.mark.browser, pytest.mark.slow]

CHAPTER = "01-too-few-colours.ipynb"
SECRET = "np.round(image * (count - 1))"
WRONG = (
    "def round_evenly(image, count): return np.floor(image * count) / count\n"
    'sq.check("round-evenly", round_evenly)'
)
PATIENCE = 180_000


@pytest.fixture(scope="module")
def open_notebook(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    shutil.copytree(ROOT / "notebooks", folder, dirs_exist_ok=True)
    tall = {"width": 1366, "height": 40000}  # JupyterLab draws only the cells in view
    with notebook_server(folder) as server, browser.new_page(viewport=tall) as page:
        page.set_default_timeout(PATIENCE)

        def open_notebook(name):
            server.visit(page, f"lab/tree/{name}")
            page.get_by_text("| Idle").wait_for()
            return page

        yield open_notebook


def run_all(page):
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()


def photograph(page, cell, file):
    top = max(cell.bounding_box()["y"] - 250, 0)
    page.screenshot(path=file, clip={"x": 0, "y": top, "width": 1366, "height": 1200})


def test_run_all_keeps_a_wrong_answer_and_shows_no_solution_until_asked(open_notebook, tmp_path):
    page = open_notebook(CHAPTER)
    notebook = page.locator(".jp-Notebook")
    stub = notebook.locator(".jp-CodeCell", has_text="def round_evenly").first
    solution = notebook.locator(".jp-CodeCell", has_text="Solution to exercise").first

    def no_solution_shows():
        expect(solution).to_be_visible(timeout=PATIENCE)
        text = notebook.inner_text()
        return SECRET not in text and "✓" not in text

    assert no_solution_shows()
    photograph(page, stub, tmp_path / "opened.png")
    stub.locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text(WRONG)
    run_all(page)
    notebook.locator(".sq-quiz").wait_for()  # the last cell, past an unwritten stub
    expect(stub).to_contain_text("✗ round-evenly")
    assert "○ block-error" in notebook.inner_text()
    assert no_solution_shows()
    photograph(page, stub, tmp_path / "run-all.png")

    solution.get_by_role("button", name="Show and run the solution").click()
    expect(solution).to_contain_text("✓ round-evenly", timeout=PATIENCE)
    assert SECRET in solution.inner_text()
    photograph(page, stub, tmp_path / "asked.png")

    stub.locator(".cm-content").click()
    page.keyboard.press("ControlOrMeta+a")
    page.keyboard.insert_text('# def round_evenly\nprint("Gives", round_evenly(0.3, 4))')
    page.keyboard.press("Control+Enter")
    expect(stub).to_contain_text("Gives 0.25", timeout=PATIENCE)  # the solution gives 1/3

    solution.get_by_role("button", name="Hide the solution").click()
    expect(solution).not_to_contain_text("✓", timeout=PATIENCE)
    assert no_solution_shows()


def test_the_welcome_page_says_what_to_press_and_that_works(open_notebook, tmp_path):
    page = open_notebook("welcome.ipynb")
    notebook = page.locator(".jp-Notebook")
    expect(notebook).to_contain_text("Run ▸ Run All Cells")
    run_all(page)
    notebook.locator("[data-role=result] img").first.wait_for()
    text = notebook.inner_text()
    assert "Show and run the solution" in text
    assert "Every slider works as you read" not in text
    page.screenshot(
        path=tmp_path / "welcome.png", clip={"x": 0, "y": 0, "width": 1366, "height": 1900}
    )
