"""A wheel and a git URL each install into a clean environment, and work from another folder."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import spinquant_widgets as sq

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
UV = [sys.executable, "-m", "uv", "--quiet"]


def call(*command, cwd, env=None, fails=False):
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, timeout=600)
    assert bool(done.returncode) == fails, done.stdout + done.stderr
    return done.stderr if fails else done.stdout


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """The project as it stands, committed or not, in a repository of its own."""
    folder = tmp_path_factory.mktemp("source")
    for name in call("git", "ls-files", "-coz", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(ROOT / name, folder / name)
    author = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Test"]):
        call("git", *command, cwd=folder)
    return folder


def install(requirement, folder, environment):
    """Make a clean environment, and return a function that runs its programs in `folder`."""
    programs = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    call(*UV, "venv", "--python", sys.executable, "env", cwd=folder, env=environment)
    call(*UV, "pip", "install", "--python", "env", requirement, cwd=folder, env=environment)
    return lambda program, *arguments, **options: call(
        programs / program, *arguments, cwd=folder, env=environment, **options
    )


def files_in(folder):
    paths = (path for path in folder.rglob("[!.]*") if path.is_file())
    left_out = {"__pycache__", "slides"}  # a lecturer's decks are not handed to students
    return {path.relative_to(folder) for path in paths if left_out.isdisjoint(path.parts)}


def check_contents(run, source, folder):
    package = Path(
        run("python", "-c", "import spinquant_widgets as s; print(s.__path__[0])").strip()
    )
    assert package.is_relative_to(folder)
    assert files_in(source / "spinquant_widgets") <= files_in(package)
    run("spinquant", "lab", "mine", "--copy-only")
    for part in ("notebooks", "book"):
        assert files_in(folder / "mine" / part) == files_in(source / part)
    return package


def test_the_wheel_gives_the_engine_without_the_books_tools(source, uv_environment, tmp_path):
    call(
        *UV, "build", "--out-dir", tmp_path, cwd=source, env=uv_environment
    )  # By way of the sdist.
    run = install(next(tmp_path.glob("*.whl")), tmp_path, uv_environment)
    package = check_contents(run, source, tmp_path)
    for tool in ("matplotlib", "ipywidgets", "jupyterlab", "jupyter_book"):
        assert not (package.parent / tool).exists()

    run(
        "spinquant",
        "quantize",
        package / "io/photographs/coffee.png",
        "-o",
        "a.png",
        "-m",
        "stucki",
    )
    check = "print(sq.load_image('a.png').mean(), sq.sample_image('astronaut').shape)"
    mean, shape = run("python", "-c", f"import spinquant_widgets as sq; {check}").split(maxsplit=1)
    assert float(mean) == pytest.approx(sq.sample_image("coffee", grey=True).mean(), abs=0.01)
    assert shape.strip() == "(512, 512, 3)"
    assert '".[lab]"' in run("spinquant", "lab", fails=True)


def test_a_git_url_gives_explorers_and_chapters_with_their_links(source, uv_environment, tmp_path):
    run = install(f"spinquant-widgets[widgets] @ git+{source.as_uri()}", tmp_path, uv_environment)
    check_contents(run, source, tmp_path)
    explore = (
        "print(sq.TemperatureExplorer(sq.sample_image(max_size=32), 'bw').result.indices.shape)"
    )
    assert run("python", "-c", f"import spinquant_widgets as sq; {explore}").strip() == "(32, 32)"

    broken = []
    for notebook in (tmp_path / "mine/notebooks").glob("*.ipynb"):
        for cell in json.loads(notebook.read_bytes())["cells"]:
            text = "".join(cell["source"]) if cell["cell_type"] == "markdown" else ""
            links = re.findall(r"\]\(([\w./-]+\.[a-z]+)[#)]", text)
            broken += [(notebook.name, to) for to in links if not (notebook.parent / to).exists()]
    assert not broken
