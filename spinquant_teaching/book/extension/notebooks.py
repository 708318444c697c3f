"""Execute the notebooks, several at a time, and hand Sphinx each one laid out as a page."""

import importlib
import os
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import SphinxError
from sphinx.util import logging

from spinquant_teaching import ROOT
from spinquant_teaching.book.workbench.editors import with_editors
from spinquant_teaching.course.chapters.notebook import chapter_number, code_cells, execute, read

from . import blocks, outputs, workbench
from .cache import OutputCache, fingerprint
from .course_settings import as_taught
from .sources import sources

LOGGER = logging.getLogger(__name__)
MOST_KERNELS = 4


class FailingCellError(SphinxError):
    """A notebook did not run to its end."""

    category = "A cell failed"


class Notebooks:
    """The executed notebooks of one build."""

    def __init__(self) -> None:
        self.executed: dict[str, NotebookNode] = {}

    def execute_all(self, app: Sphinx, env: BuildEnvironment, _names: list[str]) -> None:
        """Run every notebook whose outputs are not in the cache."""
        cache = OutputCache(
            Path(app.outdir).parent / ".outputs",
            fingerprint(ROOT / "spinquant_widgets"),
            any_library=app.config.spinquant_reuse_outputs,
        )
        # The first import builds a font cache and says so on stderr, which no page should show.
        importlib.import_module("matplotlib.font_manager")

        def run(name: str, path: Path) -> str | None:
            notebook = read(path)
            if code_cells(notebook) and not cache.restore(name, notebook):
                start = time.perf_counter()
                try:
                    notebook = execute(notebook, path.parent, static=True)
                except CellExecutionError as error:
                    return f"{path.name}: {error}"
                cache.store(name, notebook)
                LOGGER.info("ran %s in %.1f s", name, time.perf_counter() - start)
            self.executed[name] = notebook
            return None

        paths = sources(env)
        with ThreadPoolExecutor(min(os.cpu_count() or 1, MOST_KERNELS)) as pool:
            failures = [failure for failure in pool.map(run, paths, paths.values()) if failure]
        if failures:
            raise FailingCellError("\n".join(failures))

    def lay_out(self, app: Sphinx, name: str, source: list[str]) -> None:
        """Replace a notebook's source by its page, and write its frames beside the page."""
        if name not in self.executed:
            return
        page = as_taught(app, self.executed[name])
        if chapter_number(name) is None:
            page = blocks.arrange(page)
        else:
            page = blocks.arrange(with_editors(page), workbench.panel(app, name))
        outputs.number_figures(page)
        outputs.defer_frames(page, Path(app.outdir, name))
        source[0] = nbformat.writes(page)

    def save(self, app: Sphinx, _env: BuildEnvironment) -> None:
        """Leave the notebooks as executed, not as laid out, for the teaching kit."""
        for name, notebook in self.executed.items():
            file = Path(app.outdir).parent / "jupyter_execute" / f"{name}.ipynb"
            file.parent.mkdir(parents=True, exist_ok=True)
            nbformat.write(notebook, file)


def connect(app: Sphinx) -> None:
    """Take over execution from MyST-NB, whose cache does not notice a change to the library."""
    notebooks = Notebooks()
    app.add_config_value("spinquant_reuse_outputs", default=False, rebuild="")
    app.connect("env-before-read-docs", notebooks.execute_all)
    app.connect("source-read", notebooks.lay_out)
    app.connect("env-updated", notebooks.save)
