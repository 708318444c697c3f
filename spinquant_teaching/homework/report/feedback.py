"""The page that a student gets back, and what is kept out of it."""

import html
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbgrader.preprocessors import ClearHiddenTests, ClearMarkScheme, NbGraderPreprocessor
from nbgrader.utils import is_locked

from spinquant_teaching.homework.mark.autograde import KEY_CELL

from .final_mark import Result


class HideMarking(NbGraderPreprocessor):
    """Keep rubrics, solutions, hidden tests and the personal key out of the feedback."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        nb.cells = [cell for cell in nb.cells if cell.get("id") != KEY_CELL]
        for step in (ClearMarkScheme, ClearHiddenTests):
            clear = step(parent=self, enforce_metadata=False)
            for index, cell in enumerate(nb.cells):
                if is_locked(cell):  # a student's own cell may quote the delimiters
                    clear.preprocess_cell(cell, resources, index)
        return nb, resources


def write_fault_page(folder: Path, assignment: str, result: Result) -> None:
    """Write the page that tells a student why their files could not be run."""
    if result.mark is None:
        outcome = f"could not be marked: {result.fault}. Please hand in again."
    else:
        outcome = f"could not be run: {result.fault}. It was given {result.mark:g} by hand."
    words = f"Your work on {assignment} {outcome}"
    folder.mkdir(parents=True, exist_ok=True)
    page = f'<!doctype html><meta charset="utf-8"><p>{html.escape(words)}'
    (folder / "not-marked.html").write_text(page, "utf-8")
