"""Set a student's answers into a clean copy of the assignment, which is what is marked."""

from collections import defaultdict
from copy import deepcopy

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from spinquant_teaching.book.workbench.kernel.notebook_syntax import translate
from spinquant_teaching.homework.collect.answers import Work
from spinquant_teaching.homework.released_notebook import (
    FUNCTION,
    answer_cells,
    cell_name,
    part_of,
)

from .earlier_code import earlier_code

#: The cells to put above each answer from the book's pages, by the `id` of the answer.
Needs = dict[int, list[NotebookNode]]


def rebuild(release: NotebookNode, works: list[Work], other_files: bool) -> NotebookNode:
    """The assignment as it was given out, with nothing of the student's but their own cells' text.

    A written answer is noted as `attempted` if it may be in a cell nearby or in another file. It
    then goes to a marker even if its own cell is untouched.
    """
    notebook = deepcopy(release)
    needs = _needs(works)
    attempted = {part_of(cell) for cell in notebook.cells if _may_hold_words(cell, works)}
    for cell in answer_cells(notebook).values():
        if cell.cell_type == "markdown" and part_of(cell):
            cell.metadata.spinquant.attempted = other_files or part_of(cell) in attempted
    notebook.cells = [new for cell in notebook.cells for new in _filled_in(cell, works, needs)]
    return notebook


def _may_hold_words(cell: NotebookNode, works: list[Work]) -> bool:
    """Whether the student wrote, in this cell or after it, more than a function to be checked."""
    name = cell_name(cell)
    for work in works:
        if name in work.added:
            return True
        if name in work.answers:
            is_only_a_function = (
                name.endswith(FUNCTION)
                and work.answers[name].cell_type == cell.cell_type
                and not work.from_book  # whose pages give such a part no other room for words
            )
            if not is_only_a_function:
                return True
    return False


def _filled_in(cell: NotebookNode, works: list[Work], needs: Needs) -> list[NotebookNode]:
    """The earlier code that an answer uses, the cell itself, and the cells added after it.

    Where both a download and the assignment answer it, the later in `works` counts.
    """
    name = cell_name(cell)
    above, below = [], []
    for work in works:
        if name in work.answers:
            above += needs[id(work.answers[name])]
            answer = _text_only(work.answers[name], work)
            if answer.cell_type == cell.cell_type:
                cell.update(
                    {key: answer[key] for key in ("source", "attachments") if key in answer}
                )
            else:
                below.append(answer)
        for extra in work.added.get(name, []):
            below += [*needs[id(extra)], _text_only(extra, work)]
    return [*above, cell, *below]


def _needs(works: list[Work]) -> Needs:
    needs = defaultdict(list)
    for work in works:
        if not work.from_book:
            continue
        index_of = {id(cell): index for index, cell in enumerate(work.cells)}
        extras = [cell for cells in work.added.values() for cell in cells]
        present = {index_of[id(cell)] for cell in (*work.slots.values(), *extras)}
        written = {index_of[id(cell)] for cell in (*work.answers.values(), *extras)}
        for index, source in earlier_code(work.cells, work.chapter, present, written):
            needs[id(work.cells[index])].append(new_code_cell(source))
    return needs


def _text_only(cell: NotebookNode, work: Work) -> NotebookNode:
    if cell.cell_type == "code":
        # The page passes over a line such as `!pip install`, which could fail or hang here.
        return new_code_cell(translate(cell.source).python if work.from_book else cell.source)
    return new_markdown_cell(cell.source, attachments=cell.attachments)
