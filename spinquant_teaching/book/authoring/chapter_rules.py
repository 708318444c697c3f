"""Check that a notebook has the parts of a chapter, and reads well in JupyterLab."""

import re
from collections.abc import Iterator
from string import ascii_lowercase

from nbformat import NotebookNode

from spinquant_teaching.course.chapters.notebook import (
    chapter_number,
    code_cells,
    question_and_answer,
    tags,
    unfold,
)
from spinquant_teaching.course.chapters.numbering import ANCHOR

EDITIONS = {"book-only", "notebook-only"}
MARKDOWN_TAGS = {
    "objectives",
    "predict",
    "question",
    "exercise",
    "part",
    "hint",
    "summary",
    *EDITIONS,
}
CODE_TAGS = {"setup", "explorer", "figure", "quiz", "stub"}
#: `slide` does nothing, but chapters written for version 0.1.0 have it.
OTHER_TAGS = {"solution", "program", "slide", "nbval-check-output", "nbval-ignore-output"}
REQUIRED = ("objectives", "explorer", "predict", "figure", "summary", "quiz")
KINDS = ("Pencil", "Code", "Open", "Investigation")
FEWEST_EXERCISES = 8
_MYST = re.compile(r"^\s*(```+|:::+)\s*\{[\w:-]+\}|\{[a-z:]+\}`|^\([\w:-]+\)=$", re.MULTILINE)


def problems(notebook: NotebookNode, name: str) -> list[str]:
    """Return one line for each way in which the notebook called `name` breaks the pattern."""
    found = [
        f"cell {index} ({cell.source.strip()[:40]!r}): {problem}"
        for index, cell in enumerate(notebook.cells, 1)
        for problem in _cell_problems(cell)
    ]
    number = chapter_number(name)
    title = "# " if number is None else f"# {number}. "
    if not notebook.cells or not notebook.cells[0].source.startswith(title):
        found.append(f"the first cell must start with the title, as '{title}Title'")
    if [i for i, cell in enumerate(code_cells(notebook)) if "setup" in tags(cell)] != [0]:
        found.append("the first code cell, and no other, must be tagged 'setup'")
    if number is not None:
        used = {tag for cell in notebook.cells for tag in tags(cell)}
        found += [f"no cell is tagged {tag!r}" for tag in REQUIRED if tag not in used]
        found += _exercise_problems(notebook.cells, number)
    return found


def _cell_problems(cell: NotebookNode) -> Iterator[str]:
    if cell.cell_type == "raw":
        yield "raw cells are not shown; make it Markdown or code"
    allowed = OTHER_TAGS | (CODE_TAGS if cell.cell_type == "code" else MARKDOWN_TAGS)
    for tag in sorted(set(tags(cell)) - allowed):
        yield f"{tag!r} is not a tag for a {cell.cell_type} cell"
    if cell.cell_type == "markdown":
        if _MYST.search(cell.source):
            yield "JupyterLab shows MyST directives, roles and labels raw; use plain Markdown"
        if "book-only" in tags(cell) and "-->" in cell.source:
            yield "is stored as a comment, which '-->' would end; write '→'"
        if {"hint", "solution"}.intersection(tags(cell)) and not unfold(cell.source):
            yield "must be one <details><summary>…</summary> … </details> element"
        if "question" in tags(cell) and not question_and_answer(cell.source):
            yield "must be '**Question.** …', then <details><summary>Answer</summary> … </details>"


def _part_problems(cells: list[NotebookNode], label: str) -> Iterator[str]:
    starts = [index for index, cell in enumerate(cells) if "part" in tags(cell)]
    if not starts and "*Investigation.*" in cells[0].source:
        yield f"{label} is an investigation, but has no cell tagged 'part'"
    for letter, start, end in zip(ascii_lowercase, starts, [*starts[1:], None], strict=False):
        if not cells[start].source.startswith(f"**({letter})"):
            yield f"{label}: part ({letter}) must start '**({letter})**'"
        if not any("solution" in tags(cell) for cell in cells[start:end]):
            yield f"{label}: part ({letter}) has no solution"


def _exercise_problems(cells: list[NotebookNode], chapter: int) -> Iterator[str]:
    starts = [index for index, cell in enumerate(cells) if "exercise" in tags(cell)]
    if len(starts) < FEWEST_EXERCISES:
        yield f"a chapter has at least {FEWEST_EXERCISES} exercises, not {len(starts)}"
    for count, (start, end) in enumerate(zip(starts, [*starts[1:], None], strict=False), 1):
        label = f"Exercise {chapter}.{count}"
        opening = rf"### {re.escape(label)}: .+\s+\*({'|'.join(KINDS)})\.\*"
        if not re.match(opening, ANCHOR.sub("", cells[start].source).lstrip()):
            yield f"{label} must start '### {label}: Title', then its kind in italics: {KINDS}"
        used = {tag for cell in cells[start:end] for tag in tags(cell)}
        yield from (f"{label} has no {tag}" for tag in ("hint", "solution") if tag not in used)
        yield from _part_problems(cells[start:end], label)
