"""A real Jupyter server on loopback, for the benchmarks and the tests."""

import os
import secrets
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import v4
from playwright.sync_api import Error, Page

import spinquant_widgets as sq
from spinquant_teaching.course.chapters.canonical import METADATA
from spinquant_teaching.hub.free_port import free_port


@dataclass
class Server:
    """Serves the notebooks of a folder."""

    folder: Path
    port: int
    token: str

    def write(self, cells: Sequence[str]) -> str:
        """Save a notebook of these code cells, and return its name."""
        notebook = v4.new_notebook(cells=list(map(v4.new_code_cell, cells)), metadata=METADATA)
        name = f"{secrets.token_hex(4)}.ipynb"
        nbformat.write(notebook, self.folder / name)
        return name

    def visit(self, page: Page, path: str) -> None:
        """Open an address of the server, which may still be starting."""
        for attempt in reversed(range(120)):
            try:
                page.goto(f"http://127.0.0.1:{self.port}/{path}?reset&token={self.token}")
                return
            except Error:
                if not attempt:
                    raise
                time.sleep(0.5)

    def run_all(self, page: Page, name: str) -> None:
        """Open a notebook in JupyterLab, and start all its cells."""
        self.visit(page, f"lab/tree/{name}")
        page.get_by_text("| Idle").wait_for()
        page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")


@contextmanager
def notebook_server(
    folder: Path, classic: Path | None = None, environment: Mapping[str, str] = os.environ
) -> Iterator[Server]:
    """Start JupyterLab, or Jupyter Notebook 6 from the Python `classic`, with fresh settings."""
    server = Server(folder, free_port(), secrets.token_hex())
    command = [sys.executable, "-m", "jupyterlab", "--LabApp.expose_app_in_browser=True"]
    if classic:
        command = [str(classic), "-m", "notebook"]
    command += ["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={server.port}"]
    own = {"JUPYTER_CONFIG_DIR": str(folder / ".settings"), "JUPYTER_TOKEN": server.token}
    own["JUPYTER_CONFIG_PATH"] = str(Path(sq.__file__).parent / "cli" / "jupyter")
    options = {"cwd": folder, "env": {**environment, **own}, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, **options) as process:
        try:
            yield server
        finally:
            process.kill()  # JupyterLab does not always heed a request; its kernels follow it
