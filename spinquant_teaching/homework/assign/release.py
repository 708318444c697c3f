"""Set an assignment: write its source, have nbgrader make the students' copy, and date it."""

import hashlib
import json
import shutil

import click
import nbformat
from nbformat import NotebookNode
from nbgrader.converters import GenerateAssignment
from nbgrader.utils import is_solution

from spinquant_teaching.course.chapters.chapter import Chapter, write_notebook
from spinquant_teaching.course.course_file import Assignment
from spinquant_teaching.homework import nbgrader_settings
from spinquant_teaching.homework.collect import answers, submitted
from spinquant_teaching.homework.nbgrader_course import Office
from spinquant_teaching.homework.nbgrader_settings import CONFIG

from .due_date import set_due
from .source_notebook import assignment


def set_assignment(office: Office, chapter: Chapter, chosen: Assignment, kit: bool = False) -> str:
    """Return what the lecturer should know, if anything. The due date follows the course file.

    A source that the lecturer has edited is kept. In a `kit` it is not, and it has the chapter's
    own name, as it had in the first release.
    """
    name, remark = chapter.name, ""
    source = office.folder / "source" / name
    source.mkdir(parents=True, exist_ok=True)
    if kit or not (office.folder / CONFIG).exists():
        (office.folder / CONFIG).write_text(nbgrader_settings.FILE, encoding="utf-8")
    with office.gradebook() as book:
        marked = any(known.name == name and known.submissions for known in book.assignments)
    present, before = list(source.glob("*.ipynb")), submitted.released(office.folder, name)
    if (present or before) and (marked or any(office.folder.glob(f"submitted/*/{name}"))):
        remark = "Work has been collected, so its questions and points are left as they are."
    elif marked:
        raise click.ClickException(
            f"Work on {name} has been marked, so it cannot be made afresh. Put its notebooks back "
            f"in {source} and in {office.folder / 'release' / name}."
        )
    else:
        if not kit and any(_edited(nbformat.read(file, 4)) for file in present):
            remark = (
                f"It is made from the notebook already in {source}. Until work is collected, you "
                "can delete that to start afresh."
            )
        else:
            notebook = assignment(chapter, chosen)
            notebook.metadata.spinquant.digest = _digest(notebook)
            for file in present:
                file.unlink()
            write_notebook(notebook, source / f"{name}{'' if kit else '-assignment'}.ipynb")
        shutil.rmtree(office.folder / "release" / name, ignore_errors=True)
        office.run(GenerateAssignment, name, force=True)
        if before and (after := submitted.released(office.folder, name)):
            old = {answers.name_of(cell) for cell in filter(is_solution, before[1].cells)}
            if new := answers.lacking(after[1], old):
                remark += (
                    f"\nWarning: copies already fetched have no place for {new}. Tell those "
                    "students to rename their folder, fetch again and copy their answers across."
                )
    set_due(office, name, chosen.due)
    return remark


def _digest(notebook: NotebookNode) -> str:
    cells = [
        (c.source, float(c.metadata.get("nbgrader", {}).get("points", 0))) for c in notebook.cells
    ]
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()


def _edited(notebook: NotebookNode) -> bool:
    return bool(notebook.metadata.get("spinquant", {}).get("digest") != _digest(notebook))
