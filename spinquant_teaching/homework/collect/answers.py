"""Find the work among the files that a student handed in, and the answers in it."""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from nbformat import NotebookNode

from spinquant_teaching.course.chapters.chapter import VERSION
from spinquant_teaching.course.chapters.notebook import tags
from spinquant_teaching.homework.released_notebook import (
    answer_cells,
    cell_name,
)

from .match_cells import Match, match_assignment, match_download
from .read_notebook import UnmarkableError, read_notebook

#: The kind of the notebook that is put where nbgrader looks, if the work has another name.
STAND_IN = "stand-in"
_WRONG_KINDS = {
    "worksheet": "is the worksheet",
    "instructor": "is the instructor's copy",
    "chapter": "is the chapter",
}


@dataclass(frozen=True)
class Work:
    """A notebook that can be marked. Its cells go by the names of the assignment's."""

    file: str
    chapter: str
    #: Whether it was downloaded from the book's pages. If not, it is a copy of the assignment.
    from_book: bool
    cells: list[NotebookNode]
    #: The cells that stand for one of the assignment's, answered or not.
    slots: dict[str, NotebookNode]
    #: Those of them that the student has changed.
    answers: dict[str, NotebookNode]
    #: The student's own cells, by the name of the cell that they follow.
    added: dict[str, list[NotebookNode]]

    @property
    def is_begun(self) -> bool:
        """Whether the student has written anything in it."""
        return bool(self.answers or self.added)


def find_work(files: Mapping[str, bytes], release: NotebookNode, assignment: str) -> list[Work]:
    """The work among some files: a download from the book, the assignment, or both in that order.

    Files are known by what they hold, whatever they are called.
    """
    found, faults = [], []
    for name in filter(_is_notebook, sorted(files)):
        try:
            cells, label = read_notebook(files[name])
            if label.get("kind") != STAND_IN:
                found.append(_work(name, cells, label, release, assignment))
        except UnmarkableError as fault:
            faults.append(f"{name} {fault}")
    if not found:
        no_notebook = (
            f"no notebook, only {', '.join(sorted(files))}" if files else "no file to mark"
        )
        raise UnmarkableError("; ".join(faults) or no_notebook)
    downloads = [work for work in found if work.from_book]
    copies = [work for work in found if not work.from_book]
    return [_the_one_that_counts(works) for works in (downloads, copies) if works]


def has_other_files(files: Mapping[str, bytes]) -> bool:
    """Whether there is more than notebooks, such as a photograph of pencil work."""
    return not all(map(_is_notebook, files))


def _is_notebook(name: str) -> bool:
    return name.lower().endswith(".ipynb")


def _the_one_that_counts(works: list[Work]) -> Work:
    """Blank and repeated copies do no harm. Between different answers, we do not choose."""
    different = list({_texts(work): work for work in works if work.is_begun}.values())
    if len(different) > 1:
        names = " and ".join(work.file for work in different)
        raise UnmarkableError(f"{names} hold different answers, and only one can count")
    return different[0] if different else works[0]


def _work(
    file: str,
    cells: list[NotebookNode],
    label: dict[str, Any],
    release: NotebookNode,
    assignment: str,
) -> Work:
    version, chapter = label.get("version"), label.get("chapter", assignment)
    if isinstance(version, int) and version > VERSION:
        raise UnmarkableError("was made by a newer SpinQuant, so update this one")
    if chapter != assignment:
        raise UnmarkableError(f"belongs to {str(chapter)[:60]}")
    given = answer_cells(release)
    from_book = label.get("kind") == "answers"
    if from_book:
        matches = list(match_download(cells, release))
    elif any(cell_name(cell) in given for cell in cells):
        matches = list(match_assignment(cells, release))
    else:
        raise UnmarkableError(_what_it_is_instead(cells, label.get("kind")))
    slots = {match.name: match.cell for match in matches if match.fills}
    answers = {
        name: cell
        for name, cell in slots.items()
        if _without_check(cell) != _without_check(given[name])
    }
    return Work(file, assignment, from_book, cells, slots, answers, _added_cells(matches))


def _added_cells(matches: Iterable[Match]) -> dict[str, list[NotebookNode]]:
    added = defaultdict(list)
    for match in matches:
        if not match.fills and match.cell.source.strip():
            added[match.name].append(match.cell)
    return dict(added)


def _what_it_is_instead(cells: list[NotebookNode], kind: object) -> str:
    is_an_assignment = any("grade_id" in cell.metadata.nbgrader for cell in cells)
    if kind == "assignment" or is_an_assignment:
        return "has none of this assignment's answer cells"
    what = _WRONG_KINDS.get(str(kind or _guess_kind(cells)), "is some other notebook")
    return f"{what}, not the assignment"


def _guess_kind(cells: list[NotebookNode]) -> str:
    """A chapter has no label, and may come without its solutions. Nor had a worksheet of 0.1.0."""
    all_tags = {tag for cell in cells for tag in tags(cell)}
    if "exercise" not in all_tags:
        return ""
    numbered_like_a_worksheet = any(cell.get("id") == "cell-0" for cell in cells)
    return "worksheet" if numbered_like_a_worksheet and "solution" not in all_tags else "chapter"


def _without_check(cell: NotebookNode) -> str:
    """A stub ends with its check in the book, but not in the assignment."""
    return re.sub(r"(?m)^sq\.check\(.*", "", cell.source).strip()


def _texts(work: Work) -> str:
    added = [cell.source for cells in work.added.values() for cell in cells]
    return json.dumps([{name: cell.source for name, cell in work.answers.items()}, added])
