"""Tell what a student has handed in, and set their answers into a clean copy of the assignment."""

import json
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from nbformat import NotebookNode, from_dict
from nbformat.v4 import new_code_cell, new_markdown_cell
from nbgrader.utils import is_solution

from spinquant_teaching.course.chapters.chapter import VERSION
from spinquant_teaching.course.chapters.exercise_labels import part_label
from spinquant_teaching.course.chapters.notebook import heading, tags
from spinquant_teaching.homework.mark.earlier_code import carried

#: The kind of the notebook that is put where nbgrader looks, if the work has another name.
STAND_IN = "stand-in"
_MOST_CELLS = 2000
_CONTENT = ("source", "attachments")
_BASE64 = re.compile(r"[A-Za-z0-9+/=\s]*")
_NOT_IT = {
    "worksheet": "is the worksheet",
    "instructor": "is the instructor's copy",
    "chapter": "is the chapter",
}


class UnmarkableError(Exception):
    """There is nothing here to mark. The message says what there is instead."""


@dataclass(frozen=True)
class Work:
    """A notebook that can be marked: a cell for each of the assignment's, and those added."""

    file: str
    answers: dict[str, NotebookNode]
    #: By the name of the assignment's cell that they follow.
    added: dict[str, list[NotebookNode]]
    from_book: bool
    chapter: str
    #: All of the file's cells, and those that stand for one of the assignment's, filled or not.
    cells: list[NotebookNode]
    slots: dict[str, NotebookNode]


def name_of(cell: NotebookNode) -> str:
    """What nbgrader calls a cell. If it has no such name, its id."""
    return str(cell.metadata.get("nbgrader", {}).get("grade_id") or cell.get("id", ""))


def find(files: Mapping[str, bytes], release: NotebookNode, assignment: str) -> list[Work]:
    """The work among some files: a download from the book, the assignment, or both in that order.

    Files are known by what they hold, whatever they are called.
    """
    found, faults = [], []
    for name in sorted(files):
        if name.lower().endswith(".ipynb"):
            try:
                cells, label = _read(files[name])
                if label.get("kind") != STAND_IN:
                    found.append(_work(name, cells, label, release, assignment))
            except UnmarkableError as fault:
                faults.append(f"{name} {fault}")
    if not found:
        others = f"no notebook, only {', '.join(sorted(files))}" if files else "no file to mark"
        raise UnmarkableError("; ".join(faults) or others)
    chosen = []
    for from_book in (True, False):
        alike = [work for work in found if work.from_book == from_book]
        begun = {_texts(work): work for work in alike if work.answers or work.added}
        if len(begun) > 1:
            names = " and ".join(work.file for work in begun.values())
            raise UnmarkableError(f"{names} hold different answers, and only one can count")
        chosen += list(begun.values()) or alike[:1]
    return chosen


def has_other_files(files: Mapping[str, bytes]) -> bool:
    """Whether there is more than notebooks, such as a photograph of pencil work."""
    return any(not name.lower().endswith(".ipynb") for name in files)


def lacking(release: NotebookNode, names: Collection[str]) -> str:
    """The exercises, in words, that have a cell for an answer which is not among `names`."""
    titles: dict[str, None] = {}
    title = ""
    for cell in release.cells:
        if found := re.search(r"(?m)^### (Exercise [\d.]*\d)", cell.source):
            title = found[1]
        name = name_of(cell)
        if is_solution(cell) and name not in names and not name.endswith("-work"):
            titles["the personal part" if name.startswith("personal") else title or name] = None
    return " and ".join(titles)


def rebuild(release: NotebookNode, works: list[Work], other_files: bool) -> NotebookNode:
    """The assignment as it was given out, with nothing of the student's but their own cells' text.

    An answer cell is noted as `attempted` if its answer may be in a cell nearby or another file.
    """
    notebook = deepcopy(release)
    cells, attempted, needs = [], set(), _needs(works)
    for cell in notebook.cells:
        name, above, added = name_of(cell), [], []
        for work in works:
            if answer := work.answers.get(name):
                above += needs[id(answer)]
                if answer.cell_type == cell.cell_type:
                    cell.update({k: v for k, v in _plain(answer).items() if k in _CONTENT})
                else:
                    added.append(_plain(answer))
                # The book's pages give a part with a stub no other room for words.
                if work.from_book or not name.endswith("-answer"):
                    attempted.add(_place(cell))
            for extra in work.added.get(name, []):
                added += [*needs[id(extra)], _plain(extra)]
        if added:
            attempted.add(_place(cell))
        cells += [*above, cell, *added]
    for cell in notebook.cells:
        if cell.cell_type == "markdown" and is_solution(cell) and _place(cell):
            cell.metadata.spinquant.attempted = other_files or _place(cell) in attempted
    notebook.cells = cells
    return notebook


def _needs(works: list[Work]) -> dict[int, list[NotebookNode]]:
    """The cells to put above each answer from the book's pages, by the answer's identity."""
    needs = defaultdict(list)
    for work in works:
        if work.from_book:
            places = {id(cell): place for place, cell in enumerate(work.cells)}
            extras = [cell for cells in work.added.values() for cell in cells]
            present, wanting = (
                {places[id(cell)] for cell in (*own.values(), *extras)}
                for own in (work.slots, work.answers)
            )
            for place, source in carried(work.cells, work.chapter, present, wanting):
                needs[id(work.cells[place])].append(new_code_cell(source))
    return needs


def _place(cell: NotebookNode) -> str:
    return str(cell.metadata.get("spinquant", {}).get("place", ""))


def _work(
    file: str,
    cells: list[NotebookNode],
    label: dict[str, Any],
    release: NotebookNode,
    assignment: str,
) -> Work:
    kind, chapter = label.get("kind"), label.get("chapter", assignment)
    if isinstance(label.get("version"), int) and label["version"] > VERSION:
        raise UnmarkableError("was made by a newer SpinQuant, so update this one")
    if chapter != assignment:
        raise UnmarkableError(f"belongs to {str(chapter)[:60]}")
    slots = {name_of(cell): cell for cell in release.cells if is_solution(cell)}
    if kind == "answers":
        placed = _from_book(cells, release)
    elif any(name_of(cell) in slots for cell in cells):
        placed = _from_assignment(cells, release)
    elif kind == "assignment" or any("grade_id" in c.metadata.nbgrader for c in cells):
        raise UnmarkableError("has none of this assignment's answer cells")
    else:
        tagged = {tag for cell in cells for tag in tags(cell)}
        # A chapter may come without its solutions. Version 0.1.0's worksheets numbered their cells.
        sheet = "solution" not in tagged and any(cell.get("id") == "cell-0" for cell in cells)
        guess = "" if "exercise" not in tagged else "worksheet" if sheet else "chapter"
        what = _NOT_IT.get(str(kind or guess), "is some other notebook")
        raise UnmarkableError(f"{what}, not the assignment")
    answers, filled, added = {}, {}, defaultdict(list)
    for name, fills, cell in placed:
        if fills:
            filled[name] = cell
        if fills and _unchecked(cell) != _unchecked(slots[name]):
            answers[name] = cell
        elif not fills and cell.source.strip():
            added[name].append(cell)
    return Work(file, answers, dict(added), kind == "answers", assignment, cells, filled)


Placed = Iterator[tuple[str, bool, NotebookNode]]
"""Each cell, the name of one in the assignment, and whether it fills that one or follows it."""


def _from_assignment(cells: list[NotebookNode], release: NotebookNode) -> Placed:
    given = {name_of(cell): cell for cell in release.cells if "nbgrader" in cell.metadata}
    texts = {cell.source: name_of(cell) for cell in release.cells}
    last, filled = name_of(release.cells[0]), set()
    for cell in cells:
        name = name_of(cell)
        if name in given and name not in filled:
            last = name
            if is_solution(given[name]):
                filled.add(name)
                yield name, True, cell
        elif cell.source in texts:
            last = texts[cell.source]
        else:
            yield last, False, cell


def _from_book(cells: list[NotebookNode], release: NotebookNode) -> Placed:
    """The reader's stubs and answers, and any cell that they put straight after one."""
    slots: dict[str, list[NotebookNode]] = defaultdict(list)
    for cell in filter(is_solution, release.cells):
        slots[_place(cell)].append(cell)
    free = [name_of(cell) for cell in release.cells if is_solution(cell)]
    exercise, place, last = None, None, None
    for cell in cells:
        own = set(tags(cell))
        if "exercise" in own:
            exercise = cell
        if exercise and own & {"exercise", "part"}:
            place = part_label(exercise, cell)
        if "solution" in own or not own & {"stub", "answer"}:
            if last and not own and not heading(cell):
                yield last, False, cell
            else:
                last = None
            continue
        here = slots.get(place, []) if place else []
        fitting = [name_of(slot) for slot in here if slot.cell_type == cell.cell_type]
        if "stub" in own:  # an assignment of the first release knows no places, only checks
            checks = re.findall(r"""sq\.check\(\s*["']([\w-]+)""", cell.source)
            fitting = fitting or [f"{check}-answer" for check in checks]
        else:
            fitting = [name for name in fitting if not name.endswith("-answer")]
        if last := next((name for name in fitting if name in free), None):
            free.remove(last)
            yield last, True, cell
        elif here:
            last = name_of(here[-1])
            yield last, False, cell


def _read(content: bytes) -> tuple[list[NotebookNode], dict[str, Any]]:
    """A notebook's cells and its label, trusting nothing about its shape."""
    if not content.strip():
        raise UnmarkableError("is empty")
    try:
        stored = json.loads(content)
        if len(stored["cells"]) > _MOST_CELLS:
            raise UnmarkableError(f"has more than {_MOST_CELLS} cells")
        return list(map(_cell, stored["cells"])), dict(stored["metadata"].get("spinquant", {}))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise UnmarkableError("is damaged, or is not a notebook") from None


def _cell(stored: dict[str, Any]) -> NotebookNode:
    metadata = stored.get("metadata", {})
    name = metadata.get("nbgrader", {}).get("grade_id")
    pictures = {
        str(file): {kind: "".join(data)}
        for file, forms in stored.get("attachments", {}).items()
        for kind, data in forms.items()
        if kind in ("image/png", "image/jpeg") and _BASE64.fullmatch("".join(data))
    }
    return from_dict(
        {
            "id": str(stored.get("id", "")),
            "cell_type": "code" if stored["cell_type"] == "code" else "markdown",
            "source": "".join(stored["source"]).encode(errors="replace").decode(),
            "attachments": pictures,
            "metadata": {
                "tags": [str(tag) for tag in metadata.get("tags", [])],
                "nbgrader": {"grade_id": str(name)} if name else {},
            },
        }
    )


def _unchecked(cell: NotebookNode) -> str:
    """A stub ends with its check in the book, but not in the assignment."""
    return re.sub(r"(?m)^sq\.check\(.*", "", cell.source).strip()


def _plain(cell: NotebookNode) -> NotebookNode:
    if cell.cell_type == "code":
        return new_code_cell(cell.source)
    return new_markdown_cell(cell.source, attachments=cell.attachments)


def _texts(work: Work) -> str:
    added = [cell.source for cells in work.added.values() for cell in cells]
    return json.dumps([{name: cell.source for name, cell in work.answers.items()}, added])
