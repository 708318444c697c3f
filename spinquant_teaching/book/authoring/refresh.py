"""Run notebooks and rewrite them in canonical form."""

import importlib.util
import subprocess
import sys
import textwrap
import time
from collections.abc import Iterator
from pathlib import Path

import click
import nbformat
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.canonical import (
    UNCHECKED,
    canonical,
    is_table,
    printed,
    tabulated,
)
from spinquant_teaching.course.chapters.concealing import revealed
from spinquant_teaching.course.chapters.notebook import execute, read, tags

from . import chapter_rules
from .cross_references import described, faults, mend, page_names, pages_in

AS_FILE = "notebooks/page.ipynb"  # so that ruff treats a draft kept elsewhere as a chapter


def refresh(path: Path) -> list[str]:
    """Format, number, run and rewrite one notebook, print its text, and return its problems."""
    notebook = revealed(canonical(_formatted(canonical(read(path)))))
    problems = _renumber(path, notebook)
    start = time.perf_counter()
    executed = execute(notebook, path.parent, static=False)
    click.secho(f"{path}: ran in {time.perf_counter() - start:.1f} s", bold=True)
    problems += chapter_rules.problems(executed, path.name)
    for index, cell in enumerate(executed.cells, 1):
        if text := printed(cell) + "\n\n".join(tabulated(cell)):
            click.echo(f"cell {index}:\n{textwrap.indent(text.rstrip(), '    ')}")
        problems += [f"cell {index}: {problem}" for problem in _output_problems(cell)]
    nbformat.write(canonical(executed), path)
    lint = _ruff(path.read_text(encoding="utf-8"), "check", "-q", "--output-format=concise")
    return problems + lint.replace(f"{AS_FILE}:", "").splitlines()


def _renumber(path: Path, notebook: NotebookNode) -> list[str]:
    """Mend the notebook's numbers. Return what is left, and the links to it that are now wrong."""
    name, book = f"notebooks/{path.name}", pages_in(ROOT)

    def pages(page: str) -> list[NotebookNode]:
        return notebook.cells if page == name else book(page)

    problems = list(described(name, mend(name, notebook.cells, pages)))
    for other in page_names(ROOT):
        if other != name and any(f"{path.name}#" in cell.source for cell in book(other)):
            stale = [fault for fault in faults(other, book(other), pages) if fault.cites == name]
            problems += [f"in {other}: {line}" for line in described(other, stale)]
    return problems


class RuffError(Exception):
    """Ruff could not do its work."""


def _ruff(text: str, *arguments: str) -> str:
    """Return what ruff prints. Faults that it finds in the text are not its own failure."""
    command = [sys.executable, "-m", "ruff", *arguments, f"--stdin-filename={AS_FILE}"]
    done = subprocess.run(
        command, input=text, cwd=ROOT, capture_output=True, encoding="utf-8", check=False
    )
    if done.returncode and not done.stdout:
        raise RuffError(f"ruff {arguments[0]} failed: {done.stderr.strip()}")
    return done.stdout


def _formatted(notebook: NotebookNode) -> NotebookNode:
    return nbformat.reads(_ruff(nbformat.writes(notebook), "format"), as_version=4)


def _output_problems(cell: NotebookNode) -> Iterator[str]:
    shown = [out.data for out in cell.get("outputs", []) if "data" in out and not is_table(out)]
    if warning := printed(cell, "stderr"):
        yield f"writes to stderr, which fails the book's build: {warning.strip()[:300]}"
    if shown and (printed(cell) or tabulated(cell)) and UNCHECKED not in tags(cell):
        yield "both prints and displays, so nbval cannot compare its text; split it in two"
    if "figure" in tags(cell) and str(shown).count("<figcaption") != 1:
        yield "is tagged 'figure', so it must show one figure with a caption, to take its number"
    for data in shown:
        if set(data) == {"text/plain"}:
            yield f"shows {data['text/plain'][:60]!r}, which nbval does not check; print it"


@click.command()
@click.argument(
    "notebooks", nargs=-1, required=True, type=click.Path(True, dir_okay=False, path_type=Path)
)
def main(notebooks: tuple[Path, ...]) -> None:
    """Run NOTEBOOKS and rewrite them in the form in which they are committed.

    Prints the time taken, each cell's printed text and what is left to mend. A notebook with a
    failing cell, or that ruff cannot format, is left as it was.
    """
    if not importlib.util.find_spec("ruff"):
        raise click.ClickException("refresh needs ruff, which python3 run.py book installs.")
    failed = False
    for path in notebooks:
        try:
            problems = refresh(path)
        except CellExecutionError as error:
            problems = [f"not rewritten. {error}"]
        except RuffError as error:
            problems = [str(error)]
        except nbformat.reader.NotJSONError:
            problems = ["not a notebook. Convert a script first: jupytext --to ipynb"]
        for problem in problems:
            click.echo(f"{path}: {problem}", err=True)
        failed |= bool(problems)
    sys.exit(failed)


if __name__ == "__main__":
    main()
