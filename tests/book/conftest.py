"""The built book, its pages, and small notebooks made on the spot."""

import os
import subprocess
import sys

import nbformat
import pytest
from nbformat import v4
from sphinx_external_toc.parsing import parse_toc_yaml

from spinquant_teaching import ROOT

PAGES = list(parse_toc_yaml(ROOT / "_toc.yml"))
AXES = "xlabel='x', ylabel='y', ylim=(0, 1)"
GUESSING = [
    ("md", "# Guesses\n\nHere is [a way in](#deep)."),
    ("py", 'import spinquant_widgets as sq\nwheel_url = ""', "setup"),
    ("py", "sq.ChoiceGuess('Which?', ['up', 'down'], answer='up', because='So.')", "explorer"),
    ("md", "After the choice, [a way out](#onwards)." + "\n\nMore." * 30),
    ("py", f"sq.SketchGuess('Sketch.', [0, 1], [0, 1], because='So.', {AXES})", "explorer"),
    ("md", '<a id="deep"></a>After the sketch, a quokka.\n\n## Onwards\n\nAfter the heading.'),
    ("md", "More.\n\n" * 30),
]


def build(source, **environment):
    """Build one page in a process of its own, as Sphinx expects. Return the process."""
    script = (
        "import sys, pathlib, spinquant_teaching.book.authoring.preview as p;"
        "source = pathlib.Path(sys.argv[1]);"
        "sys.exit(not p.build(source, source.parent)[1])"
    )
    command, env = [sys.executable, "-c", script, str(source)], os.environ | environment
    return subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True)


@pytest.fixture(scope="session")
def site():
    folder = ROOT / "_build" / "html"
    if not (folder / "index.html").is_file():
        pytest.fail("the book is not built: python3 run.py book")
    return folder


@pytest.fixture(scope="module", params=PAGES)
def page_file(request, site):
    return site / f"{request.param}.html"


@pytest.fixture(scope="session")
def write_notebook():
    """Write cells given as (kind, source, *tags), where kind is "md" or "py"."""

    def write(path, *cells):
        makers = {"md": v4.new_markdown_cell, "py": v4.new_code_cell}
        made = [makers[kind](source, metadata={"tags": tags}) for kind, source, *tags in cells]
        nbformat.write(v4.new_notebook(cells=made), path)
        return path

    return write


@pytest.fixture(scope="session")
def guessing_page(tmp_path_factory, write_notebook):
    """A built page with a guess of each kind, the second under the veil of the first."""
    source = write_notebook(tmp_path_factory.mktemp("guesses") / "guesses.ipynb", *GUESSING)
    result = build(source)
    assert result.returncode == 0, result.stderr
    return source.parent / "_build" / "html" / "notebooks" / "guesses.html"
