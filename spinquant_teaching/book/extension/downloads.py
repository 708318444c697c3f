"""Offer each notebook, and the wheel that makes it run on Colab, in the download menu."""

from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx

from spinquant_teaching.book.wheel import write_wheels

from .course_settings import course_of
from .sources import WHEEL_FOLDER, offered, sources, wheel


def build_wheel(app: Sphinx) -> None:
    """Put a fresh wheel of the library in the built book."""
    # The chapters that it could carry have their solutions.
    write_wheels(Path(app.outdir, WHEEL_FOLDER), with_chapters=course_of(app).solutions)


def fill_menu(app: Sphinx, name: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Say in words what each download is, and add the wheel to a notebook's menu."""
    for menu in context["header_buttons"]:
        if menu["label"] == "download-buttons":
            source, printer = menu["buttons"][-2:]
            printer["text"] = "Print or PDF"
            menu["buttons"] = [printer]
            if name in sources(app.env):
                library = {
                    "type": "link",
                    "url": context["pathto"](wheel(), 1),
                    "text": "Library for Colab (.whl)",
                    "tooltip": "The notebook asks for this file on Colab",
                    "icon": "fas fa-box",
                    "label": "download-wheel-button",
                }
                menu["buttons"][:0] = [source | {"text": "Notebook (.ipynb)"}, library]


def write_notebooks(app: Sphinx, error: Exception | None) -> None:
    """Put the notebooks that the menus offer in place of Sphinx's copies."""
    if not error:
        for name in sources(app.env):
            nbformat.write(offered(app, name), Path(app.outdir, "_sources", f"{name}.ipynb"))


def connect(app: Sphinx) -> None:
    """Build the downloads with the HTML pages."""

    def when_html(app: Sphinx) -> None:
        if app.builder.name == "html":
            build_wheel(app)
            app.connect("html-page-context", fill_menu, priority=600)
            app.connect("build-finished", write_notebooks)

    app.connect("builder-inited", when_html)
