"""JupyterLab with several notebooks open, used as a student would use it."""

import os
from contextlib import contextmanager

from benchmarks.notebooks import notebook_server
from tests.widgets.driving import PATIENCE

_OPEN = """async (name) => {
  const panel = await jupyterapp.commands.execute("docmanager:open", { path: name });
  await panel.revealed;
  await panel.sessionContext.ready;
  await panel.sessionContext.session?.kernel.info;
  return panel.id;
}"""


class Lab:
    """One browser tab. Commands go to the notebook that was opened last."""

    def __init__(self, server, page):
        self.server, self.page = server, page
        page.set_default_timeout(PATIENCE)
        self.load()

    def load(self):
        """Load the page afresh, with no notebook open. The kernels live on."""
        self.server.visit(self.page, "lab")
        self.page.wait_for_function("window.jupyterapp?.restored.then(() => true)")

    def open(self, name):
        """Bring a notebook to the front, and return its part of the page."""
        return self.page.locator(f'[id="{self.page.evaluate(_OPEN, name)}"]')

    def open_whole(self, name):
        """Open a notebook, and wait for the cells that JupyterLab draws only when it is idle."""
        notebook = self.open(name)
        self.on_notebook("await Promise.all(panel.content.widgets.map((cell) => cell.ready))")
        return notebook

    def on_notebook(self, code):
        """Run JavaScript in which `panel` is the notebook in front."""
        return self.page.evaluate(
            f"async () => {{ const panel = jupyterapp.shell.currentWidget; {code} }}"
        )

    def start_all_cells(self):
        self.on_notebook("panel.ran = jupyterapp.commands.execute('notebook:run-all-cells')")

    def wait_for_all_cells(self, name):
        self.open(name)
        assert self.on_notebook("return await panel.ran"), f"Run All stopped in {name}"

    def run_all(self, name):
        self.open(name)
        self.start_all_cells()
        self.wait_for_all_cells(name)
        return self.open_whole(name)

    def save(self):
        self.on_notebook("await panel.context.save()")

    def shut_down_and_close(self):
        self.on_notebook("await panel.sessionContext.shutdown(); panel.dispose()")

    def choose_theme(self, name):
        change = "(theme) => jupyterapp.commands.execute('apputils:change-theme', { theme })"
        self.page.evaluate(change, name)
        self.page.locator(f'body[data-jp-theme-name="{name}"]').wait_for(state="attached")
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")


@contextmanager
def jupyterlab(browser, folder):
    """Serve a folder, with a record of trusted notebooks that starts empty."""
    environment = os.environ | {"JUPYTER_DATA_DIR": str(folder / ".data")}
    screen = {"viewport": {"width": 1280, "height": 1000}, "reduced_motion": "reduce"}
    with (
        notebook_server(folder, environment=environment) as server,
        browser.new_context(**screen) as context,
    ):
        yield Lab(server, context.new_page())


def skip_the_guesses(scope):
    """Press "Skip the guess" until none is left, in a notebook or in a page of the book."""
    buttons = scope.locator("button:visible", has_text="Skip the guess")
    while buttons.count():
        buttons.first.dispatch_event("click")
