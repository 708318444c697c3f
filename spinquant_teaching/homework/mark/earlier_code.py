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


def carried(
    download: Sequence[NotebookNode],
    chapter: str,
    present: Collection[int],
    wanting: Collection[int],
) -> Iterator[tuple[int, str]]:
    """The place in `download` of each cell in `wanting`, with each text to be run before it.

    The cells that are `present` in the assignment run anyway, so they are not repeated needlessly.
    """
    file = ROOT / "notebooks" / f"{chapter}.ipynb"
    printed = {cell.source for cell in read(file).cells} if file.is_file() else set()
    steps: list[Step] = []
    own: set[str] = set()
    #: For each name, the steps that have made its present value.
    makers: dict[str, set[int]] = {}

    def ran(places: Sequence[int]) -> None:
        for n in places:
            makers.update({name: {n} for name in steps[n].binds})
            makers.update({name: {n, *makers.get(name, ())} for name in steps[n].changes})

    def stands(piece: list[int]) -> bool:
        names = {name for n in piece for name in steps[n].binds | steps[n].changes}
        return all(makers.get(name, set()).intersection(piece) for name in names)

    for place, cell in enumerate(download):
        if cell.cell_type != "code" or {"solution", "setup"}.intersection(tags(cell)):
            continue
        label, first = str(place), len(steps)
        steps += _steps(cell.source, label)
        if "stub" in tags(cell) or cell.source not in printed:
            own.add(label)
        if place in wanting:
            # The check calls the cell's functions, even if the reader has deleted that line.
            calls = Step(
                label, "", SyntaxError(), reads={n for s in steps[first:] for n in s.binds}
            )
            missing = []
            for piece in plan([*steps, calls], range(first, len(steps) + 1), own):
                if piece[0] < first and not stands(piece):
                    missing += piece
                    ran(piece)
            for _, group in groupby((steps[n] for n in missing), lambda step: step.file):
                yield place, "\n".join([_HEADING, *(step.source for step in group)])
        if place in present:
            ran(range(first, len(steps)))


def _steps(source: str, label: str) -> tuple[Step, ...]:
    try:
        return steps_of(source, label) if len(source) <= _LONGEST else ()
    except (ValueError, RecursionError, MemoryError):
        return ()
