"""What a notebook of the book is: its cells' tags, its set-up cell, and how it is run."""

import os
import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

from .concealing import asking_for_solutions, revealed

SETUP = """\
# @title Set-up: run this first. On Colab, it also installs the library.
import importlib.util
import sys

if "google.colab" in sys.modules:
    import re
    import subprocess
    from pathlib import Path

    from google.colab import files, output

    def run_pip(*words):
        command = [sys.executable, "-m", "pip", *words]
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode:
            print(done.stdout[-1000:], done.stderr)
            raise RuntimeError(
                "pip could not install the library, and says why above. "
                "Download this notebook and the .whl from the book again."
            )
        return done.stdout

    if not importlib.util.find_spec("spinquant_widgets"):
        wheel_url = ""
        if not wheel_url:
            print("Upload the library: the .whl file in the book's download menu.")
            for _, content in sorted(files.upload().items()):
                # Browsers and Colab rename files, and pip needs the true name.
                if name := re.search(rb"(spinquant_widgets-[^/-]+).dist-info", content):
                    wheel = Path(f"{name[1].decode()}-py3-none-any.whl").resolve()
                    wheel.write_bytes(content)
                    wheel_url = wheel.as_uri()
        if not wheel_url:
            raise RuntimeError("Run this cell again, and upload the book's .whl file.")
        # Colab's own packages are in use already, so pip must leave them as they are.
        Path("colab-pins.txt").write_text(run_pip("list", "--format=freeze"))
        library = f"spinquant-widgets[colab] @ {wheel_url}"
        run_pip("install", "--only-binary=:all:", "-c", "colab-pins.txt", library)
    output.enable_custom_widget_manager()

import numpy as np

import spinquant_widgets as sq

sq.fold_solutions()"""

CELL_SECONDS = 600
_IN_EXERCISE = {"part", "stub", "hint", "solution"}
_DETAILS = re.compile(r"\s*<details>\s*<summary>(.*?)</summary>(.*)</details>\s*", re.DOTALL)


def read(path: Path) -> NotebookNode:
    """Read a notebook as its author writes it, with nothing concealed."""
    return revealed(nbformat.read(path, as_version=4))


def tags(cell: NotebookNode) -> list[str]:
    """Return a cell's tags."""
    return cell.metadata.get("tags", [])


def is_guess(cell: NotebookNode) -> bool:
    """Say whether a cell asks for a prediction. Its code holds the answer."""
    return "explorer" in tags(cell) and bool(re.search(r"^sq\.\w+Guess\(", cell.source, re.M))


def only_tabulates(cell: NotebookNode) -> bool:
    """Say whether a cell of the text is there for its table, and teaches no function."""
    own = {tag for tag in tags(cell) if not tag.startswith("nbval")}
    tabulates = cell.cell_type == "code" and "sq.plots.table(" in cell.source
    return tabulates and not own and not re.search(r"^def ", cell.source, re.M)


def is_program(cell: NotebookNode) -> bool:
    """Say whether a cell is code that the chapter shows and teaches."""
    own = {tag for tag in tags(cell) if not tag.startswith("nbval")}
    return cell.cell_type == "code" and own <= {"program"} and not only_tabulates(cell)


def code_cells(notebook: NotebookNode) -> list[NotebookNode]:
    """Return the cells that a kernel runs."""
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def chapter_number(name: str) -> int | None:
    """Return 2 for ``02-maximum-entropy``, and None for a page that is not a chapter."""
    match = re.match(r"(\d+)-", Path(name).name)
    return int(match[1]) if match else None


def heading(cell: NotebookNode) -> int:
    """Return the level of the heading that opens a cell, or 0."""
    match = re.match(r"(#+) ", cell.source) if cell.cell_type == "markdown" else None
    return len(match[1]) if match else 0


def groups(cells: list[NotebookNode]) -> Iterator[list[NotebookNode]]:
    """Yield each exercise with all up to its last hint or solution, and any other cell alone."""
    start = 0
    while start < len(cells):
        end = start + 1
        if "exercise" in tags(cells[start]):
            for index, cell in enumerate(cells[end:], end):
                if _IN_EXERCISE.intersection(tags(cell)):
                    end = index + 1
                elif "exercise" in tags(cell) or heading(cell):
                    break
        yield cells[start:end]
        start = end


def parts(exercise: list[NotebookNode]) -> list[list[NotebookNode]]:
    """An exercise cut before each lettered part. Without any, it is one piece."""
    starts = [0, *(index for index, cell in enumerate(exercise) if "part" in tags(cell))]
    return [exercise[start:end] for start, end in pairwise([*starts, len(exercise)])]


def unfold(source: str) -> tuple[str, str] | None:
    """Return the label and the text of a cell that is one ``<details>`` element, else None."""
    match = _DETAILS.fullmatch(source)
    return (match[1].strip(), match[2].strip()) if match else None


def question_and_answer(source: str) -> tuple[str, str] | None:
    """Return the two halves of a cell that is a question and then its folded answer, else None."""
    question, fold, rest = source.partition("<details>")
    answer = unfold(fold + rest)
    if question.startswith("**Question.**") and answer and answer[0] == "Answer":
        return question.strip(), answer[1]
    return None


def execute(notebook: NotebookNode, folder: Path, *, static: bool) -> NotebookNode:
    """Run a copy, solutions and all. With `static`, explorers also render all their frames."""
    executed = asking_for_solutions(notebook)
    environment = {name: value for name, value in os.environ.items() if name != "SPINQUANT_STATIC"}
    if static:
        environment["SPINQUANT_STATIC"] = "1"
    NotebookClient(
        executed,
        kernel_name="python3",
        timeout=CELL_SECONDS,
        startup_timeout=CELL_SECONDS,
        coalesce_streams=True,
        record_timing=False,
        store_widget_state=False,
        extra_arguments=["--log-level=ERROR"],
        resources={"metadata": {"path": str(folder)}},
    ).execute(env=environment)
    for ran, cell in zip(executed.cells, notebook.cells, strict=True):
        ran.source = cell.source
    return executed
