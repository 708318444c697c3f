"""The explorers in a real JupyterLab. Screenshots go to `tmp_path`."""

import json

import pytest
from PIL import Image
from playwright.sync_api import expect

import spinquant_widgets as sq
from benchmarks.notebooks import notebook_server
from tests.toys.conftest import SLIDING, manual
from tests.widgets.driving import EXPLORERS, PATIENCE, changes, drag, settled, use_every_control

pytestmark = [pytest.mark.browser, pytest.mark.slow]

GATED = """
import pathlib, time

def wait_for(name):
    while not pathlib.Path(name).exists():
        time.sleep(0.02)
        yield

class Gated(sq.Explorer):
    level = sq.Slider("Level", 0, 1, step=0.25)

    def render(self, level):
        for _ in wait_for("gate" if level else "."):
            self.progress(0.5)
        if level > 0.9:
            raise ValueError("Too high.")
        return sq.Frame(pictures={"Grey": [[level]]}, caption=f"Level {level}", alt="")

Gated()
"""


class Notebook:
    """One notebook and one kernel, whose first cell is rewritten for each test."""

    def __init__(self, server, page):
        self.server, self.page = server, page
        self.root = page.locator(".sq-live")
        page.set_default_timeout(PATIENCE)
        imports = "import gc, json, spinquant_widgets as sq; from ipywidgets import Widget"
        server.run_all(page, server.write(["", imports]))

    def run(self, source, cell=0):
        self.page.evaluate(
            """async ([source, index]) => {
              const notebook = jupyterapp.shell.currentWidget.content;
              notebook.widgets[index].model.sharedModel.setSource(source);
              notebook.activeCellIndex = index;
              await jupyterapp.commands.execute("notebook:run-cell");
            }""",
            [source, cell],
        )

    def value(self, expression):
        self.run(f"print(json.dumps({expression}))", 1)
        return json.loads(self.page.locator(".jp-Cell").nth(1).locator("pre").last.text_content())


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    with (
        notebook_server(tmp_path_factory.mktemp("lab")) as server,
        browser.new_context(viewport={"width": 1366, "height": 1000}) as context,
    ):
        yield Notebook(server, context.new_page())


@pytest.mark.parametrize("name", EXPLORERS)
def test_every_control_works(lab, name, tmp_path):
    lab.run(f"sq.{name}()")
    settled(lab.root)
    lab.root.screenshot(path=tmp_path / "before.png")
    use_every_control(lab.root, name, tmp_path)
    lab.root.screenshot(path=tmp_path / "after.png")


def test_the_spin_game_works(lab):
    lab.run("sq.SpinGame()")
    game = lab.page.locator(".sq-game")
    energy, spin = game.locator("output"), game.get_by_label("Row 2, column 3")
    start = energy.text_content()
    spin.click()
    expect(energy).not_to_have_text(start)
    game.get_by_label("Show what each flip costs").check()
    expect(spin).to_contain_text(".")
    game.get_by_role("button", name="Start again").click()
    expect(energy).to_have_text(start)


@pytest.mark.parametrize("name", SLIDING)
def test_a_toy_starts_and_keeps_the_arrow_keys(lab, name):
    lab.run(f"sq.{name}()")
    slider = lab.page.locator(".sq-toy input[type=range]").first
    start = float(slider.input_value())
    slider.press("ArrowUp")
    assert float(slider.input_value()) > start
    expect(slider).to_be_focused()


def test_the_manuals_toy_works_in_a_notebook(lab):
    (lab.server.folder / "parabola.js").write_text(manual("js"))
    lab.run(f"{manual('python')}\nParabola()")
    lab.page.get_by_role("slider", name="Steepness a").fill("1.5")
    expect(lab.page.locator(".sq-says")).to_have_text("At x = 1, y = 1.50.")


def test_being_shown_does_not_move_a_logarithmic_slider(lab):
    lab.run("shown = sq.ComparisonExplorer(sq.sample_image(max_size=32), sigma=1); shown")
    settled(lab.root)
    lab.page.wait_for_timeout(1000)
    assert lab.value("shown.sigma") == 1
    changes(lab.root, lambda: drag(lab.root.locator(".sq-live-slider"), 0.8))


def test_what_is_out_of_date_looks_so(lab, tmp_path):
    lab.run(GATED)
    picture, badge = lab.root.locator(".sq-window"), lab.root.locator(".sq-status")
    slider = lab.root.locator(".sq-live-slider")
    settled(lab.root)
    drag(slider, 0.5)
    expect(badge).to_have_text("Updating…")
    expect(picture).to_have_css("opacity", "0.3")
    lab.root.screenshot(path=tmp_path / "updating.png")
    (lab.server.folder / "gate").touch()
    assert settled(lab.root).endswith("Level 0.5")
    expect(picture).to_have_css("opacity", "1")

    drag(slider, 1)
    expect(lab.root.get_by_role("alert")).to_have_text("Too high.")
    expect(badge).to_have_text("Out of date")
    expect(picture).to_have_css("opacity", "0.3")
    drag(slider, 0.25)
    assert settled(lab.root).endswith("Level 0.25")


def test_it_looks_so_even_if_python_cannot_answer(lab):
    lab.run('sq.TemperatureExplorer("camera")')
    settled(lab.root)
    lab.page.evaluate("""() => {
      const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
      const send = kernel._sendMessage, held = [];
      kernel._sendMessage = (...message) => held.push(message);
      window.release = () => {
        kernel._sendMessage = send;
        for (const message of held) kernel._sendMessage(...message);
      };
    }""")
    try:
        drag(lab.root.locator(".sq-live-slider"), 0.5)
        expect(lab.root.locator(".sq-status")).to_have_text("Waiting for Python…")
        expect(lab.root.locator(".sq-window").first).to_have_css("opacity", "0.3")
    finally:
        lab.page.evaluate("release()")
    assert "T = 0.090" not in settled(lab.root)


def test_a_readers_own_picture_is_shown_whole(lab, tmp_path):
    Image.fromarray((255 * sq.sample_image("coffee")).astype("u1")).save(tmp_path / "mine.png")
    lab.run("sq.LearnedPaletteExplorer()")
    upload = lab.root.locator("input[type=file]")
    changes(lab.root, lambda: upload.set_input_files(tmp_path / "mine.png"))
    lab.page.screenshot(path=tmp_path / "whole.png")
    hidden = "(windows) => windows.map((each) => each.scrollWidth - each.clientWidth)"
    assert lab.root.locator(".sq-window").evaluate_all(hidden) == [0] * 5
    lab.root.get_by_role("button", name="True pixels").click()
    assert lab.root.locator(".sq-sheet").last.bounding_box()["width"] == 512


def test_running_a_cell_fifty_times_grows_neither_kernel_nor_page(lab):
    def census():
        settled(lab.root)
        lab.page.request_gc()
        in_kernel = lab.value(
            "[gc.collect(), sum(issubclass(type(o), Widget) for o in gc.get_objects())][1]"
        )
        in_page = lab.page.evaluate("""() => [
          document.querySelectorAll("style, .jupyter-widgets").length,
          jupyterapp.shell.currentWidget.sessionContext.session.kernel._comms.size,
        ]""")
        return in_kernel, in_page

    source = "display(sq.KernelOverlap()); sq.TemperatureExplorer(sq.sample_image(max_size=32))"
    for _ in range(5):  # IPython keeps the last three results, as _, __ and ___
        lab.run(source)
    before = census()
    for _ in range(50):
        lab.run(source)
    assert census() == before
    changes(lab.root, lambda: drag(lab.root.locator(".sq-live-slider"), 0.5))


def test_an_explorer_lives_while_anything_shows_or_holds_it(lab):
    lab.run("display(sq.PercolationExplorer(side=64))")
    lab.value("gc.collect()")
    changes(lab.root, lambda: drag(lab.root.locator(".sq-live-slider"), 0.8))
    lab.run("kept = sq.PercolationExplorer(side=64); kept")
    lab.run("pass")
    lab.run("kept")
    changes(lab.root, lambda: drag(lab.root.locator(".sq-live-slider"), 1))
    assert lab.value("kept.fraction") == 0.8
