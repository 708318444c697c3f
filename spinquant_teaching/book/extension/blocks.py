"""Turn tagged cells into the blocks and folds that ``book/_static/blocks.css`` styles."""

import re
from copy import deepcopy
from html import escape
from itertools import groupby

from nbformat import NotebookNode, v4

from spinquant_teaching.book.workbench.editors import editor_of
from spinquant_teaching.course.chapters.notebook import (
    groups,
    heading,
    only_tabulates,
    question_and_answer,
    tags,
    unfold,
)
from spinquant_teaching.course.chapters.numbering import ANCHOR

BOXES = {"objectives": "Objectives", "predict": "Predict, then try", "summary": "Summary"}
FOLDS = {"hint": "Hint", "solution": "Solution"}
SHOWPIECES = {"explorer", "figure", "quiz"}


def arrange(notebook: NotebookNode, panel: str = "") -> NotebookNode:
    """Return a copy whose cells are wrapped in the HTML of their blocks.

    The `panel` goes above the first exercise.
    """
    page = deepcopy(notebook)
    cells = [cell for cell in page.cells if "notebook-only" not in tags(cell)]
    if panel:
        first = next((n for n, cell in enumerate(cells) if "exercise" in tags(cell)), len(cells))
        cells.insert(first, v4.new_markdown_cell(panel))
    page.cells = [cell for group in groups(cells) for cell in _block(group)]
    return page


def _block(group: list[NotebookNode]) -> list[NotebookNode]:
    first = group[0]
    if "exercise" in tags(first):
        label = ""
        if anchor := ANCHOR.match(first.source):
            label, first.source = f' id="{anchor[1]}"', first.source[anchor.end() :].lstrip()
        return _wrap(f'<div class="sq-block sq-exercise"{label}>', _folded(group), "</div>")
    if "question" in tags(first) and (asked := question_and_answer(first.source)):
        opening = '<details class="sq-fold sq-answer"><summary>Answer</summary>'
        answer = _wrap(opening, [_nested(asked[1])], "</details>")
        return _wrap('<div class="sq-ask">', [_nested(asked[0]), *answer], "</div>")
    if kind := next((tag for tag in tags(first) if tag in BOXES), None):
        return _box(first, kind)
    if _fold_kind(first):
        return _folded(group)
    return _code(first) if first.cell_type == "code" else group


def _box(cell: NotebookNode, kind: str) -> list[NotebookNode]:
    """Box a cell under its own small heading or the usual label; a section title stays outside."""
    above, opening = [], f'<div class="sq-block sq-{kind}">'
    if heading(cell) == 2:
        title, _, cell.source = cell.source.partition("\n")
        above = [v4.new_markdown_cell(title)]
    elif not heading(cell):
        own = re.match(r"\*\*([^*\n]+?)[.:]?\*\*[.:]?\s", cell.source)
        label = own[1] if own else BOXES[kind]
        cell.source = cell.source[own.end() if own else 0 :]
        opening += f'<div class="sq-label">\n\n{label}\n\n</div>'
    return above + _wrap(opening, [_nested(cell.source)], "</div>")


def _folded(cells: list[NotebookNode]) -> list[NotebookNode]:
    """Put each hint in a fold, and a solution's text, code and output together in one."""
    result = []
    for kind, run in groupby(cells, _fold_kind):
        for fold in [[cell] for cell in run] if kind == "hint" else [list(run)]:
            label, inside = FOLDS.get(kind, ""), []
            for cell in fold:
                if cell.cell_type == "code":
                    inside += _code(cell)
                elif kind and (parts := unfold(cell.source)):
                    label = parts[0] if cell is fold[0] else label
                    inside.append(_nested(parts[1]))
                elif "part" in tags(cell):
                    inside += _wrap('<div class="sq-part">', [_nested(cell.source)], "</div>")
                else:
                    inside.append(_nested(cell.source))
            opening = f'<details class="sq-fold sq-{kind}"><summary>{label}</summary>'
            result += _wrap(opening, inside, "</details>") if kind else inside
    return result


def _code(cell: NotebookNode) -> list[NotebookNode]:
    """Drop the source that a reader of the page does not need, or fold it below its picture."""
    own = tags(cell)
    if "setup" in own:
        return []
    if editor := editor_of(cell):
        name, label = escape(editor.name), escape(editor.label)
        opening = f'<div class="sq-bench" data-name="{name}" data-label="{label}">'
        return _wrap(opening, [cell] if cell.source else [], "</div>")
    if not SHOWPIECES.intersection(own) and not only_tabulates(cell):
        return [cell]
    cell.metadata.tags = [*own, "remove-input"]
    if "quiz" in own:
        return [cell]
    source = v4.new_code_cell(cell.source)
    opening = '<details class="sq-source"><summary>Code</summary>'
    return [cell, *_wrap(opening, [source], "</details>")]


def _fold_kind(cell: NotebookNode) -> str:
    return next((tag for tag in tags(cell) if tag in FOLDS), "")


def _nested(text: str) -> NotebookNode:
    """Put Markdown in a container, where a heading opens no section that outlives the block."""
    return v4.new_markdown_cell(f":::::{{container}} sq-text\n\n{text}\n:::::")


def _wrap(opening: str, cells: list[NotebookNode], closing: str) -> list[NotebookNode]:
    return [v4.new_markdown_cell(opening), *cells, v4.new_markdown_cell(closing)]
