"""Offer each notebook, and the wheel that makes it run on Colab, in the download menu."""

import shutil
import tomllib
from pathlib import Path
from typing import Any

import nbformat
from hatchling.builders.wheel import WheelBuilder
from sphinx.application import Sphinx

from spinquant_teaching import ROOT

from .course_settings import course_of
from .sources import WHEEL_FOLDER, offered, sources, wheel


def build_wheel(app: Sphinx) -> None:
    """Put a fresh wheel of the library in the built book."""
    folder = Path(app.outdir, WHEEL_FOLDER)
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    if not course_of(app).solutions:  # the chapters that it carries have them
        settings["tool"]["hatch"]["build"]["targets"]["wheel"]["only-include"].remove("notebooks")
    next(
        WheelBuilder(str(ROOT), config=settings).build(directory=str(folder), versions=["standard"])
    )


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
                    "url": context["pathto"](wheel(app), 1),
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
