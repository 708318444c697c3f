"""spinquant lab, and the settings that every way of starting JupyterLab shares."""

import json
import os
import subprocess
import sys
import time
import zipfile
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect

from benchmarks.first_start import wait_for

ROOT = Path(__file__).parents[2]
NOTEBOOKS = ROOT / "notebooks"


def test_edits_are_kept_and_deleted_files_come_back(run):
    assert run("lab --copy-only").exit_code == 0
    copies = sorted(Path("spinquant/notebooks").glob("*.ipynb"))
    assert [path.name for path in copies] == sorted(path.name for path in NOTEBOOKS.glob("*.ipynb"))
    edited, deleted = copies[:2]
    edited.write_text("my work")
    deleted.unlink()
    result = run("lab spinquant --copy-only")
    assert edited.read_text() == "my work" and f"Kept your own {edited}" in result.stderr
    assert deleted.read_bytes() == (NOTEBOOKS / deleted.name).read_bytes()


def test_corrections_are_announced(run):
    zipfile.ZipFile(ROOT / "tests/hub/class-0.1.0.zip").extractall()
    Path("students/student1/book/primer.md").write_text("my notes")
    said = run("lab students/student1 --copy-only").stderr
    assert f"Corrected {Path('students/student1/notebooks/welcome.ipynb')}" in said
    assert "see primer-corrected.md beside it" in said


def test_a_folder_that_cannot_be_made_gets_one_line(run):
    Path("file").touch()
    result = run("lab file/inside --copy-only")
    assert result.exit_code == 1 and result.stderr.count("\n") == 1


# run.py, in the environment of these tests instead of its own.
RUN_LAB = "import run, sys; run.PYTHON = sys.executable; run.lab(*sys.argv[1:])"
STARTS = {
    "spinquant lab": [sys.executable, "-m", "spinquant_widgets.cli", "lab", "{folder}", "--"],
    "run.py lab": [sys.executable, "-c", RUN_LAB],
    "Binder": ["binder/start", sys.executable, "-m", "jupyterlab", "--notebook-dir=."],
}


@contextmanager
def jupyterlab(command, home):
    """Start JupyterLab for a user with settings of their own, and give its description."""
    own = {
        "labconfig/page_config.json": {"disabledExtensions": {"@jupyterlab/toc-extension": True}},
        "jupyter_server_config.json": {
            "ServerApp": {"base_url": "/mine/", "root_dir": str(home), "default_url": "/lab"}
        },
    }
    for name, content in own.items():
        (home / name).parent.mkdir(exist_ok=True)
        (home / name).write_text(json.dumps(content))
    folders = dict.fromkeys(("JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"), str(home))
    options = ["--no-browser", "--ip=127.0.0.1", "--port=0", "--allow-root"]
    options.append("--LabApp.extension_manager=readonly")  # The usual one calls PyPI.
    with subprocess.Popen([*command, *options], cwd=ROOT, env=os.environ | folders) as server:
        try:
            deadline = time.monotonic() + 120
            while not list(home.glob("jpserver-*-open.html")):
                assert server.poll() is None and time.monotonic() < deadline
                time.sleep(0.2)
            info = json.loads(next(home.glob("jpserver-*.json")).read_text())
            wait_for(f"{info['url']}api")
            yield info
        finally:
            # Asked to stop, JupyterLab sometimes waits for ever for an idle thread of anyio.
            with suppress(psutil.NoSuchProcess):
                for process in psutil.Process(server.pid).children(recursive=True):
                    with suppress(psutil.NoSuchProcess):
                        process.kill()
            server.kill()


@pytest.mark.slow
@pytest.mark.browser
@pytest.mark.parametrize("start", STARTS)
def test_jupyterlab_opens_on_the_welcome_page_and_nothing_else(start, browser, tmp_path):
    if start == "Binder" and os.name == "nt":
        pytest.skip("Binder runs Linux, and its script needs bash")
    assert find_spec("nbgrader") and find_spec("jupytext"), "there would be nothing to hide"
    folder = tmp_path / "my course" if start == "spinquant lab" else ROOT
    command = [word.format(folder=folder) for word in STARTS[start]]
    with jupyterlab(command, tmp_path) as info, browser.new_context() as context:
        assert Path(info["root_dir"]) == folder.resolve()
        page = context.new_page()
        page.set_default_timeout(90_000)
        page.goto(f"{info['url']}?token={info['token']}")
        page.get_by_text("| Idle").wait_for()
        expect(page.locator(".lm-TabBar-tab.jp-mod-current")).to_have_text("welcome.ipynb")
        expect(page.get_by_role("menuitem", name="Kernel")).to_have_count(1)
        expect(page.get_by_role("menuitem", name="Nbgrader")).to_have_count(0)
        expect(page.get_by_text("Validate", exact=True)).to_have_count(0)
        expect(page.get_by_text("Jupyter news")).to_have_count(0)
        # A Markdown file opens as a page. Jupytext, if it were on, would call it a notebook.
        listed = page.request.get(f"{info['url']}api/contents/book/glossary.md?content=0")
        assert listed.json()["type"] == "file"
        # The user's own settings still hold.
        assert "/mine/lab" in page.url
        expect(page.locator('.lm-TabBar-tab[data-id="filebrowser"]')).to_have_count(1)
        expect(page.locator('.lm-TabBar-tab[data-id="table-of-contents"]')).to_have_count(0)
        page.goto(f"{info['url']}lab/tree/book/glossary.md")
        page.get_by_role("heading", name="Glossary").wait_for()
