"""Fail the build on a wrong number, and let an equation of several rows carry its own."""

from pathlib import Path

from docutils import nodes
from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from spinquant_teaching import ROOT
from spinquant_teaching.book.authoring.cross_references import described, faults, pages_in

LOGGER = logging.getLogger(__name__)


def report_wrong_numbers(app: Sphinx, env: BuildEnvironment, _names: list[str]) -> None:
    """Check each page. A preview only outlines the other pages, so the book's own are read."""
    built, book = pages_in(Path(app.srcdir)), pages_in(ROOT)
    outlined = app.config.spinquant_outlined

    def pages(name: str) -> list[NotebookNode]:
        return book(name) if name in outlined else built(name)

    for page in sorted(env.found_docs):
        name = page + Path(env.doc2path(page)).suffix
        if name not in outlined:
            for line in described(name, faults(name, pages(name), pages)):
                LOGGER.warning("%s: %s", name, line)
                app.statuscode = 1


def keep_tags(_app: Sphinx, doctree: nodes.document) -> None:
    """Stop Sphinx wrapping rows in ``split``, inside which MathJax refuses a tag."""
    for equation in list(doctree.findall(nodes.math_block)):
        if r"\tag{" in equation.astext() and not equation.get("nowrap"):
            equation[:] = [nodes.Text(rf"\[{equation.astext()}\]")]
            equation["nowrap"] = equation["no-wrap"] = True


def connect(app: Sphinx) -> None:
    """Check before any notebook is run."""
    app.add_config_value("spinquant_outlined", default=[], rebuild="")
    app.connect("env-before-read-docs", report_wrong_numbers, priority=400)
    app.connect("doctree-read", keep_tags)
