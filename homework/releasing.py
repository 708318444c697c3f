"""Set an assignment: write its source, have nbgrader make the students' copy, and date it."""

import hashlib
import json
import shutil
from datetime import UTC

import nbformat
from nbformat import NotebookNode
from nbgrader.converters import GenerateAssignment

from publishing.course import Assignment
from publishing.teach.chapters import Chapter, write_notebook

from . import settings
from .assignment import assignment
from .office import CONFIG, Office


def set_assignment(office: Office, chapter: Chapter, chosen: Assignment, afresh: bool) -> str:
    """Return a remark if the notebook was left as it is. The due date follows the course file.

    A source that the lecturer has edited is kept, unless `afresh`.
    """
    name, remark = chapter.name, ""
    source = office.folder / "source" / name
    source.mkdir(parents=True, exist_ok=True)
    if afresh or not (office.folder / CONFIG).exists():
        (office.folder / CONFIG).write_text(settings.FILE, encoding="utf-8")
    with office.gradebook() as book:
        marked = any(known.name == name and known.submissions for known in book.assignments)
    present = list(source.glob("*.ipynb"))
    if present and (marked or any(office.folder.glob(f"submitted/*/{name}"))):
        remark = "Work has been collected, so its questions and points are left as they are."
    else:
        if not afresh and any(_edited(nbformat.read(file, 4)) for file in present):
            remark = (
                f"It is made from the notebook already in {source}. Delete that to start afresh."
            )
        else:
            notebook = assignment(chapter, chosen)
            notebook.metadata.spinquant.digest = _digest(notebook)
            for file in present:
                file.unlink()
            write_notebook(notebook, source / f"{name}-assignment.ipynb")
        shutil.rmtree(office.folder / "release" / name, ignore_errors=True)
        office.run(GenerateAssignment, name, force=True)
    if chosen.due:
        with office.gradebook() as book:
            due = chosen.due.astimezone(UTC).replace(tzinfo=None)
            book.update_or_create_assignment(name, duedate=due)
    return remark


def _digest(notebook: NotebookNode) -> str:
    cells = [
        (c.source, float(c.metadata.get("nbgrader", {}).get("points", 0))) for c in notebook.cells
    ]
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()


def _edited(notebook: NotebookNode) -> bool:
    return bool(notebook.metadata.get("spinquant", {}).get("digest") != _digest(notebook))
