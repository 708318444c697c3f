"""Fill a home with the chapters, as the course file has them."""

import json
import tempfile
from collections.abc import Collection
from pathlib import Path

from spinquant_teaching.course.chapters.solutions import without_solutions
from spinquant_widgets.cli.chapter_copies import copying


def copy_chapters(home: Path, chapters: Collection[str], solutions: bool) -> None:
    """Copy or correct the chapters. To their record, one without solutions is another version."""
    if solutions:
        copying.copy_course(home, chapters, tell=print)
        return
    with tempfile.TemporaryDirectory() as edition:
        _write_without_solutions(copying.COURSE, Path(edition), chapters)
        copying.copy_course(home, chapters, tell=print, source=Path(edition))


def _write_without_solutions(whole: Path, edition: Path, chapters: Collection[str]) -> None:
    (edition / "book").symlink_to(whole / "book")
    for file in filter(Path.is_file, (whole / "notebooks").rglob("*")):
        copy = edition / file.relative_to(whole)
        copy.parent.mkdir(parents=True, exist_ok=True)
        if file.suffix == ".ipynb" and file.stem in chapters:
            notebook = json.loads(file.read_bytes())
            notebook["cells"] = without_solutions(notebook["cells"])
            copy.write_text(json.dumps(notebook, indent=1, ensure_ascii=False), "utf-8")
        else:
            copy.symlink_to(file)
