"""What the kit takes from the built book."""

from pathlib import Path

from spinquant_teaching.course.chapters.chapter import Chapter

from .errors import KitError

BUILD_IT = "Build it: python3 run.py book"


def executed_chapter(root: Path, name: str) -> Chapter:
    """A chapter with its outputs, as the last build of the book in `root` ran it."""
    file = root / "_build" / "jupyter_execute" / "notebooks" / f"{name}.ipynb"
    if not file.is_file():
        raise KitError(f"the built book lacks {name}. {BUILD_IT}")
    return Chapter.read(file)
