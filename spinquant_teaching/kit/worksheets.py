"""A chapter without its solutions, and the instructor's copy with every answer in view."""

import html
import re

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

import spinquant_widgets as sq
from spinquant_teaching.course.chapters.chapter import Chapter, bare, notebook_of
from spinquant_teaching.course.chapters.notebook import parts, tags
from spinquant_teaching.course.chapters.solutions import without_solutions


def worksheet(chapter: Chapter) -> NotebookNode:
    """The chapter, unrun, with room for an answer wherever there is no stub to fill in."""
    written = [
        without_solutions(group)[-1]
        for exercise in chapter.exercises()
        for group in parts(exercise)[1:] or [exercise]
        if not any("stub" in tags(cell) for cell in group)
    ]
    cells = []
    for cell in without_solutions(chapter.notebook.cells):
        if "book-only" not in tags(cell):
            cells.append(bare(cell))
        if any(cell is last for last in written):
            cells.append(new_markdown_cell("*Your answer: double-click here to write it.*"))
    return notebook_of(cells, "worksheet", chapter.name)


def instructors_copy(chapter: Chapter) -> NotebookNode:
    """The chapter with its printed results, its solutions unfolded and a key to its quiz."""
    cells = []
    for cell in chapter.notebook.cells:
        if "book-only" in tags(cell):
            continue
        copy = bare(cell)
        if cell.cell_type == "code":
            copy.outputs = cell.outputs
        if {"solution", "question"}.intersection(tags(cell)):
            copy.source = copy.source.replace("<details>", "<details open>")
        cells.append(copy)
        if "quiz" in tags(cell):
            cells.append(new_markdown_cell(_answer_key(chapter)))
    return notebook_of(cells, "instructor", chapter.name)


def _answer_key(chapter: Chapter) -> str:
    lines = ["**Answers to the questions**", ""]
    for number, question in enumerate(sq.quiz(chapter.name[:2]).questions, start=1):
        right = next(choice for choice in question.choices if choice.correct)
        lines.append(f"{number}. **{_literal(right.text)}** {_literal(right.feedback)}")
    return "\n".join(lines)


def _literal(text: str) -> str:
    """Plain text as Markdown, where T* must not start italics. Code spans stay as they are."""
    parts = re.split(r"(`[^`]+`)", " ".join(text.split()))
    parts[::2] = [re.sub(r"[*_\[\]]", r"\\\g<0>", html.escape(p, quote=False)) for p in parts[::2]]
    return "".join(parts)
