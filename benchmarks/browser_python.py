"""CPU seconds of every check, program and solution under Pyodide, and the packages each needs.

``SPINQUANT_PYODIDE=FOLDER python -m benchmarks.browser_python [--show] [CHAPTER[:WORDS] ...]``

``06`` runs that chapter, and ``06:6.9`` only its rows whose names hold "6.9". ``--show`` adds what
each prints.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.notebook import groups, is_program, read, tags

from . import pyodide_node

STEPS = ROOT / "spinquant_teaching/book/workbench/kernel/steps.py"


def jobs(path: Path) -> Iterator[dict]:
    """Each program and solution cell, with the cells above it on which it may draw."""
    text = []
    for group in groups(read(path).cells):
        exercise = re.search(r"Exercise ([\d.]*\d)", group[0].source)
        solved = []
        for cell in group:
            if cell.cell_type != "code" or cell.source.startswith("# @title Set-up"):
                continue
            own = tags(cell)
            if "solution" in own:
                solved.append(cell.source)
                name = f"solution {exercise[1]} ({len(solved)})"
                yield {"name": name, "cells": [*text, *solved]}
            elif "stub" not in own:
                if is_program(cell):
                    name = f"program {cell.source.splitlines()[0][:34]}"
                    yield {"name": name, "cells": [*text, *solved, cell.source]}
                text.append(cell.source)


def main(arguments: list[str]) -> None:
    if not pyodide_node.folder():
        sys.exit("This needs Node, and Pyodide's folder in SPINQUANT_PYODIDE.")
    chosen = [word.partition(":")[::2] for word in arguments if word != "--show"] or [("", "")]
    failed = False
    for path in sorted((ROOT / "notebooks").glob("[0-9][0-9]-*.ipynb")):
        if not (words := [word for start, word in chosen if path.name.startswith(start)]):
            continue
        print(f"\n{path.stem}", flush=True)
        mistakes = sorted((ROOT / "tests/exercises/mistakes").glob(f"ch{path.name[:2]}*.py"))
        given = {
            "jobs": [job for job in jobs(path) if any(word in job["name"] for word in words)],
            "mistakes": [file.read_text(encoding="utf-8") for file in mistakes],
            "steps": STEPS.read_text(encoding="utf-8"),
            "show": "--show" in arguments,
        }
        script = Path(__file__).with_name("browser_timer.py")
        failed |= bool(pyodide_node.run(script, given).returncode)
    sys.exit(failed)


if __name__ == "__main__":
    main(sys.argv[1:])
