"""What is wrong with the files that a student handed in."""

from pathlib import Path

from spinquant_teaching.homework.released_notebook import (
    exercises_without_cells,
    read_released,
)

from .answers import find_work, has_other_files
from .read_notebook import UnmarkableError


def why_unmarkable(files: dict[str, bytes], root: Path, assignment: str) -> str:
    """Why these files cannot be marked, or nothing if they can."""
    released = read_released(root, assignment)
    if released is None:
        return ""
    try:
        works = find_work(files, released.notebook, assignment)
    except UnmarkableError as error:
        return str(error)
    if any(work.is_begun for work in works) or has_other_files(files):
        return ""
    return f"{works[0].file} has no answer in it, and perhaps was not saved"


def missing_exercises(files: dict[str, bytes], root: Path, assignment: str) -> str:
    """The exercises that a markable copy lacks, perhaps as it was fetched before they were set."""
    released = read_released(root, assignment)
    if released is None:
        return ""
    works = find_work(files, released.notebook, assignment)
    copies = [work for work in works if not work.from_book]
    if not copies:
        return ""
    answered = {name for work in works for name in work.answers}
    return exercises_without_cells(released.notebook, {*copies[0].slots, *answered})
