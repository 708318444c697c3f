"""Follow the lecturer's course file: its title, its chapters, and whether solutions show."""

from copy import deepcopy
from functools import lru_cache
from html import escape
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ConfigError

from spinquant_teaching.course import course_file
from spinquant_teaching.course.chapters.notebook import chapter_number
from spinquant_teaching.course.chapters.solutions import without_solutions


@lru_cache(maxsize=1)
def course_of(_app: Sphinx) -> course_file.Course:
    """The course file, read once for a whole build."""
    return course_file.load()


def as_taught(app: Sphinx, notebook: NotebookNode) -> NotebookNode:
    """Return a copy, without its solutions if the course withholds them."""
    copy = deepcopy(notebook)
    if not course_of(app).solutions:
        copy.cells = without_solutions(copy.cells)
    return copy


def is_extra(app: Sphinx, name: str) -> bool:
    """Say whether a page is a chapter that the course leaves out. Other pages still link to it."""
    course = course_of(app)
    is_chapter = bool(chapter_number(name))
    return course.file is not None and is_chapter and Path(name).name not in course.chapters


def name_the_book(app: Sphinx, config: Config) -> None:
    """Read the file first of all, so that a fault in it stops the build at once."""
    try:
        title = course_of(app).title
    except course_file.CourseError as error:
        raise ConfigError(str(error)) from None
    if title:
        config.html_title = title
        logo = f'SpinQuant<small class="sq-course">{escape(title)}</small>'
        config.html_theme_options["logo"] = {"text": logo, "alt_text": ""}


def mark_extra(app: Sphinx, name: str, _template: str, context: dict[str, Any], _: Any) -> None:
    """Say so under the title of a chapter that is not taught."""
    if is_extra(app, name) and "body" in context:
        note = '<p class="sq-extra">This chapter is further reading: it is not in your course.</p>'
        context["body"] = context["body"].replace("</h1>", f"</h1>{note}", 1)


def connect(app: Sphinx) -> None:
    """Apply the course file, if there is one."""
    app.connect("config-inited", name_the_book, priority=100)
    app.connect("html-page-context", mark_extra)
