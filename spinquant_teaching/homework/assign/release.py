"""Set an assignment: write its source, have nbgrader make the students' copy, and date it."""

import hashlib
import json
import shutil
from pathlib import Path

import click
import nbformat
from nbformat import NotebookNode
from nbgrader.converters import GenerateAssignment

from spinquant_teaching.course.chapters.chapter import Chapter, write_notebook
from spinquant_teaching.course.course_file import Assignment
from spinquant_teaching.homework import nbgrader_settings
from spinquant_teaching.homework.nbgrader_course import NbgraderCourse
from spinquant_teaching.homework.released_notebook import (
    Released,
    answer_cells,
    exercises_without_cells,
    read_released,
)

from .due_date import set_due
from .source_notebook import assignment


def set_assignment(
    course: NbgraderCourse, chapter: Chapter, chosen: Assignment, kit: bool = False
) -> str:
    """Return what the lecturer should know, if anything. The due date follows the course file.

    A source that the lecturer has edited is kept. In a `kit` it is not, and it has the chapter's
    own name, as it had in the first release.
    """
    name = chapter.name
    source, release = course.folder / "source" / name, course.folder / "release" / name
    source.mkdir(parents=True, exist_ok=True)
    config = course.folder / nbgrader_settings.CONFIG
    if kit or not config.exists():
        config.write_text(nbgrader_settings.FILE, encoding="utf-8")
    with course.gradebook() as book:
        has_marks = any(known.name == name and known.submissions for known in book.assignments)
    has_collected_work = has_marks or any(course.folder.glob(f"submitted/*/{name}"))
    before = read_released(course.folder, name)
    has_notebook = before is not None or any(source.glob("*.ipynb"))

    if has_notebook and has_collected_work:
        remark = "Work has been collected, so its questions and points are left as they are."
    elif has_marks:
        raise click.ClickException(
            f"Work on {name} has been marked, so it cannot be made afresh. Put its notebooks back "
            f"in {source} and in {release}."
        )
    else:
        remark = _write_source(source, chapter, chosen, kit)
        shutil.rmtree(release, ignore_errors=True)
        course.run(GenerateAssignment, name, force=True)
        remark += _warning_of_new_exercises(before, read_released(course.folder, name))
    set_due(course, name, chosen.due)
    return remark


def _write_source(folder: Path, chapter: Chapter, chosen: Assignment, kit: bool) -> str:
    """Write the lecturer's version afresh, or else say why not."""
    present = list(folder.glob("*.ipynb"))
    if not kit and any(_edited(nbformat.read(file, 4)) for file in present):
        return (
            f"It is made from the notebook already in {folder}. Until work is collected, you "
            "can delete that to start afresh."
        )
    notebook = assignment(chapter, chosen)
    notebook.metadata.spinquant.digest = _digest(notebook)
    for file in present:
        file.unlink()
    stem = chapter.name if kit else f"{chapter.name}-assignment"
    write_notebook(notebook, folder / f"{stem}.ipynb")
    return ""


def _warning_of_new_exercises(before: Released | None, after: Released | None) -> str:
    if before is None or after is None:
        return ""
    new = exercises_without_cells(after.notebook, answer_cells(before.notebook))
    if not new:
        return ""
    return (
        f"\nWarning: copies already fetched have no place for {new}. Tell those "
        "students to rename their folder, fetch again and copy their answers across."
    )


def _digest(notebook: NotebookNode) -> str:
    cells = [
        (c.source, float(c.metadata.get("nbgrader", {}).get("points", 0))) for c in notebook.cells
    ]
    return hashlib.sha256(json.dumps(cells).encode()).hexdigest()


def _edited(notebook: NotebookNode) -> bool:
    return bool(notebook.metadata.get("spinquant", {}).get("digest") != _digest(notebook))
