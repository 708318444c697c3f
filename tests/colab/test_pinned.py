"""The library among Colab's packages, with a stand-in for the service, which itself is untried."""

import os

import nbformat
import pytest
from jupyter_client import KernelManager
from nbclient import NotebookClient
from nbformat import v4

from benchmarks.notebooks import notebook_server
from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.notebook import SETUP
from tests.widgets.driving import EXPLORERS, PATIENCE, settled, use_every_control

pytestmark = pytest.mark.slow

WIDGET = "application/vnd.jupyter.widget-view+json"
EVERY_KIND_OF_CONTROL = ("AlphaExplorer", "ComparisonExplorer", "RunExplorer")


@pytest.fixture(scope="module")
def colab(tmp_path_factory, new_runtime, wheel):
    """A Python in which the set-up cell has installed the library, and its variables."""
    folder, runtime = tmp_path_factory.mktemp("content"), new_runtime()
    done = runtime.run(SETUP.replace('wheel_url = ""', f'wheel_url = "{wheel.as_uri()}"'), folder)
    assert done.returncode == 0, done.stdout + done.stderr
    python = runtime.python

    startup = folder / "ipython/profile_default/startup"
    startup.mkdir(parents=True)
    (startup / "colab.py").write_text("import google.colab")
    return python, runtime.variables | {
        "PATH": f"{python.parent}{os.pathsep}{os.environ['PATH']}",
        "IPYTHONDIR": str(folder / "ipython"),
    }


def run(colab, notebook):
    python, environment = colab
    manager = KernelManager(client_class="jupyter_client.asynchronous.AsyncKernelClient")
    manager.kernel_spec.argv[0] = str(python)
    client = NotebookClient(notebook, km=manager, timeout=600, store_widget_state=False)
    return client.execute(env=environment, cleanup_kc=True)


@pytest.mark.parametrize("name", ["welcome", "02-maximum-entropy"])
def test_a_chapter_runs_and_its_widgets_are_marked_as_custom(colab, name):
    notebook = run(colab, nbformat.read(ROOT / "notebooks" / f"{name}.ipynb", 4))
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output.text for output in outputs if output.get("name") == "stderr"]
    widgets = [output for output in outputs if WIDGET in output.get("data", {})]
    assert widgets
    assert all("custom_widget_manager" in each.metadata[WIDGET]["colab"] for each in widgets)


def test_a_cell_run_again_and_again_leaves_a_bounded_number_of_widgets(colab):
    show = 'sq.TemperatureExplorer(sq.sample_image("camera", max_size=32))'
    count = "import ipywidgets; print(len(ipywidgets.Widget.widgets))"
    sources = [SETUP, *[show] * 8, count, *[show] * 20, count]
    notebook = run(colab, v4.new_notebook(cells=list(map(v4.new_code_cell, sources))))
    early, late = (int(notebook.cells[n].outputs[0].text) for n in (9, -1))
    assert late == early


@pytest.fixture(scope="module")
def page(colab, browser, tmp_path_factory):
    with (
        notebook_server(tmp_path_factory.mktemp("notebooks"), *colab) as server,
        browser.new_context(viewport={"width": 1366, "height": 1000}) as context,
    ):
        page = context.new_page()
        page.set_default_timeout(PATIENCE)
        server.visit(page, f"notebooks/{server.write([SETUP, ''])}")
        page.wait_for_function("window.Jupyter?.notebook?.kernel?.info_reply.status")
        page.wait_for_function("Jupyter.notebook.kernel.widget_manager !== undefined")
        page.evaluate("Jupyter.notebook.execute_cells([0])")
        yield page


@pytest.mark.browser
@pytest.mark.parametrize("name", EXPLORERS)
def test_an_explorer_works_though_background_updates_are_lost(page, name, tmp_path):
    page.evaluate(
        "(text) => { const cell = Jupyter.notebook.get_cell(1); cell.clear_output(false, true);"
        " cell.set_text(text); cell.execute(); }",
        f"sq.{name}()",
    )
    root = page.locator(".sq-live")
    settled(root)
    root.screenshot(path=tmp_path / "before.png")
    if name in EVERY_KIND_OF_CONTROL:
        use_every_control(root, name, tmp_path)
