"""Bring along what an answer from the book's pages uses of the cells above it.

The search is the page's own, so the answer is marked with the names that it was written with.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby

from nbformat import NotebookNode

from spinquant_teaching import ROOT
from spinquant_teaching.book.workbench.kernel.steps import Step, plan, steps_of
from spinquant_teaching.course.chapters.notebook import read, tags

_HEADING = "# From earlier in the chapter, as the answer below uses it."
#: A longer cell is not searched, since that is done outside the limits of marking.
_LONGEST = 50_000


def earlier_code(
    download: Sequence[NotebookNode],
    chapter: str,
    present: Collection[int],
    written: Collection[int],
) -> Iterator[tuple[int, str]]:
    """The index in `download` of each cell in `written`, with each text to be run before it.

    The cells that are `present` in the assignment run anyway, so they are not repeated needlessly.
    """
    file = ROOT / "notebooks" / f"{chapter}.ipynb"
    as_in_the_book = {cell.source for cell in read(file).cells} if file.is_file() else set()
    run = _Run()
    for index, cell in enumerate(download):
        if cell.cell_type != "code" or {"solution", "setup"}.intersection(tags(cell)):
            continue
        is_readers_own = "stub" in tags(cell) or cell.source not in as_in_the_book
        own_steps = run.add_cell(cell.source, str(index), is_readers_own)
        if index in written:
            missing = run.catch_up(own_steps, str(index))
            for _, of_one_cell in groupby(missing, lambda step: step.file):
                yield index, "\n".join([_HEADING, *(step.source for step in of_one_cell)])
        if index in present:
            run.mark_as_run(own_steps)


class _Run:
    """The statements of a download so far, and which of them marking will have run."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.readers_cells: set[str] = set()
        #: For each name, the steps that have made its present value.
        self.makers: dict[str, set[int]] = {}

    def add_cell(self, source: str, label: str, is_readers_own: bool) -> range:
        """Return the indices of the cell's statements."""
        first = len(self.steps)
        self.steps += _steps(source, label)
        if is_readers_own:
            self.readers_cells.add(label)
        return range(first, len(self.steps))

    def mark_as_run(self, indices: Sequence[int]) -> None:
        for index in indices:
            for name in self.steps[index].binds:
                self.makers[name] = {index}
            for name in self.steps[index].changes:
                self.makers.setdefault(name, set()).add(index)

    def catch_up(self, cell: range, label: str) -> list[Step]:
        """The earlier statements that the last cell needs, and whose values are not in place."""
        # The check calls the cell's functions, even if the reader has deleted that line. Its step
        # is only planned and never run, so it needs no code.
        defined = {name for index in cell for name in self.steps[index].binds}
        check = Step(label, "", SyntaxError(), reads=defined)
        goals = range(cell.start, cell.stop + 1)
        missing = []
        for piece in plan([*self.steps, check], goals, self.readers_cells):
            is_earlier = piece[0] < cell.start
            if is_earlier and not self._is_in_place(piece):
                missing += [self.steps[index] for index in piece]
                self.mark_as_run(piece)
        return missing

    def _is_in_place(self, piece: list[int]) -> bool:
        steps = [self.steps[index] for index in piece]
        names = {name for step in steps for name in step.binds | step.changes}
        return all(self.makers.get(name, set()).intersection(piece) for name in names)


def _steps(source: str, label: str) -> tuple[Step, ...]:
    try:
        return steps_of(source, label) if len(source) <= _LONGEST else ()
    except (ValueError, RecursionError, MemoryError):
        return ()
