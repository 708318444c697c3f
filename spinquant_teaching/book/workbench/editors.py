"""Which cells of a chapter are editors in its page, and the names under which work is kept."""

import re
from collections import Counter
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass

from nbformat import NotebookNode, v4

from spinquant_teaching.course.chapters.exercise_labels import exercise_number, part_letter
from spinquant_teaching.course.chapters.notebook import groups, is_program, parts, tags

KEY = "editor"
_CHECK = re.compile(r'\bsq\.check\(\s*"([^"]+)"')
_INVITES_CODE = re.compile(r"\*Open\.\*|`sq\.")
_NAMES = (re.compile(r"^def (\w+)", re.M), re.compile(r"^(?:_, )?([a-zA-Z]\w*)[\w, ]* =", re.M))


@dataclass(frozen=True)
class Editor:
    """Readers' work is stored under `name`, so that must outlast new editions."""

    name: str
    label: str
    checks: tuple[str, ...] = ()


def editor_of(cell: NotebookNode) -> Editor | None:
    """Return the editor that `with_editors` gave to a cell."""
    found = cell.metadata.get(KEY)
    return Editor(found["name"], found["label"], tuple(found["checks"])) if found else None


def with_editors(notebook: NotebookNode) -> NotebookNode:
    """Return a copy with its editors marked, and an empty one wherever a task has no stub."""
    marked = deepcopy(notebook)
    cells = []
    seen: Counter[str] = Counter()
    for group in groups(marked.cells):
        for cell, editor in _exercise(group) if "exercise" in tags(group[0]) else _text(group):
            cells.append(cell)
            if editor:
                seen[editor.name] += 1
                seen[editor.label] += 1
                name, label = (_numbered(text, seen[text]) for text in (editor.name, editor.label))
                cell.metadata[KEY] = {"name": name, "label": label, "checks": list(editor.checks)}
    marked.cells = cells
    return marked


def _numbered(text: str, count: int) -> str:
    return f"{text}, no. {count}" if count > 1 else text


def _text(cells: list[NotebookNode]) -> Iterator[tuple[NotebookNode, Editor | None]]:
    for cell in cells:
        if not is_program(cell):
            yield cell, None
        else:
            name = next((found[1] for p in _NAMES if (found := p.search(cell.source))), "cell")
            yield cell, Editor(f"program {name}", f"Program ‘{name}’")


def _exercise(cells: list[NotebookNode]) -> Iterator[tuple[NotebookNode, Editor | None]]:
    title = f"Exercise {exercise_number(cells[0])}".strip()
    pieces = parts(cells)
    for place, (task, *rest) in enumerate(pieces):
        letter = part_letter(task) if place else ""
        label = f"{title} ({letter})" if letter else title
        yield task, None
        open_ended = place or (len(pieces) == 1 and _INVITES_CODE.search(task.source))
        if open_ended and not any("stub" in tags(cell) for cell in rest):
            blank = v4.new_code_cell(metadata={"tags": ["answer"]})
            blank.id = f"answer-{task.get('id', place)}"
            yield blank, Editor(f"answer {label.partition(' ')[2]}", label)
        for cell, program in _text(rest):
            if "stub" in tags(cell) and (checks := tuple(_CHECK.findall(cell.source))):
                yield cell, Editor(f"check {checks[0]}", label, checks)
            else:
                yield cell, program and Editor(program.name, f"{label}, given code")
