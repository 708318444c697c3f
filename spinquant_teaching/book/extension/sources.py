"""The book's notebooks, and the form in which its readers are given them."""

import json
import os
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from spinquant_teaching.book.wheel import wheel_name
from spinquant_teaching.course.chapters.notebook import tags

from .course_settings import as_taught

WHEEL_FOLDER = "_wheel"


def sources(env: BuildEnvironment) -> dict[str, Path]:
    """Return the path of each page that is a notebook."""
    paths = {name: Path(env.doc2path(name)) for name in sorted(env.found_docs)}
    return {name: path for name, path in paths.items() if path.suffix == ".ipynb"}


def wheel() -> str:
    """Return the place of the library's wheel in the built book."""
    return f"{WHEEL_FOLDER}/{wheel_name()}"


def offered(app: Sphinx, name: str) -> NotebookNode:
    """Return a page's notebook. If the book's address is known, it points at the book's wheel."""
    notebook = as_taught(app, nbformat.read(app.env.doc2path(name), as_version=4))
    if (
        site := os.environ.get("SPINQUANT_BOOK_URL", "").rstrip("/")
    ) and app.builder.name == "html":
        stamp = f"wheel_url = {json.dumps(f'{site}/{wheel()}')}"
        for cell in notebook.cells:
            if "setup" in tags(cell):
                cell.source = cell.source.replace('wheel_url = ""', stamp)
    return notebook
