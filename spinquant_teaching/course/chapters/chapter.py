"""Read the chapters, and take them apart by their cell tags."""

import re
from collections.abc import Sequence
from copy import deepcopy
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from spinquant_teaching.course.course_file import CourseError, chapter_files, chapter_named

from .canonical import METADATA
from .concealing import FOLD
from .notebook import groups, read, tags
from .numbering import ANCHOR, LABEL

#: Of the label in the metadata of a worksheet, an assignment or a reader's answers.
VERSION = 1


@dataclass(frozen=True)
class Chapter:
    """A notebook, and its file name without the suffix."""

    name: str
    notebook: NotebookNode

    @classmethod
    def read(cls, file: Path) -> "Chapter":
        return cls(file.stem, read(file))

    @property
    def title(self) -> str:
        for cell in self.notebook.cells:
            if cell.cell_type == "markdown" and (found := re.search(r"(?m)^# (.+)", cell.source)):
                return found[1].strip()
        raise CourseError(f"{self.name} has no title: start it with a Markdown cell '# Title'")

    def tagged(self, tag: str) -> list[NotebookNode]:
        return [cell for cell in self.notebook.cells if tag in tags(cell)]

    def exercises(self) -> list[list[NotebookNode]]:
        """Each `exercise` cell, followed by all else that its card holds."""
        cells = [cell for cell in self.notebook.cells if "book-only" not in tags(cell)]
        return [group for group in groups(cells) if "exercise" in tags(group[0])]


def notebook_of(cells: list[NotebookNode], kind: str = "", chapter: str = "") -> NotebookNode:
    """A notebook of those cells. With a `kind`, it says what it is, whatever it is renamed to."""
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"
    label = {"spinquant": {"version": VERSION, "kind": kind, "chapter": chapter}} if kind else {}
    return nbformat.v4.new_notebook(cells=cells, metadata=deepcopy(METADATA) | label)


def select(folder: Path, wanted: Sequence[str] = ()) -> list[Chapter]:
    """The numbered chapters in a folder: all, or those given by number, name or file."""
    files = chapter_files(folder)
    if not files:
        raise CourseError(f"{folder} holds no chapter")
    names = {chapter_named(Path(word).stem, files) for word in wanted} or set(files)
    return [Chapter.read(files[name]) for name in sorted(names)]


def unlink(markdown: str) -> str:
    """Keep only the words of links into the book, whose targets do not travel with a cell."""
    target = rf"(?!\w+:)[^()\s]+\.(?:md|ipynb)(?:#[^()\s]*)?|#{LABEL}"
    unlabelled = re.sub(rf"{ANCHOR.pattern}\n*", "", markdown)
    return re.sub(rf"\[([^\[\]]+)\]\((?:{target})\)", r"\1", unlabelled)


def bare(cell: NotebookNode) -> NotebookNode:
    """A copy with its source, tags and folding alone: no output, attachment or other metadata."""
    metadata = {key: cell.metadata[key] for key in ("tags", *FOLD) if key in cell.metadata}
    if cell.cell_type == "code":
        return nbformat.v4.new_code_cell(cell.source, metadata=metadata)
    return nbformat.v4.new_markdown_cell(unlink(cell.source), metadata=metadata)


def write_notebook(notebook: NotebookNode, file: Path) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    nbformat.validate(notebook)
    nbformat.write(notebook, file)
