"""The book's Sphinx extension, and the only code that knows about Sphinx."""

from typing import Any

from sphinx.application import Sphinx

from . import (
    api_reference,
    check_numbering,
    course_settings,
    definitions,
    downloads,
    drawings,
    links,
    notebooks,
    theme,
    veil,
    workbench,
)


def setup(app: Sphinx) -> dict[str, Any]:
    """Connect each part of the extension."""
    for part in (
        course_settings,
        theme,
        veil,
        check_numbering,
        notebooks,
        definitions,
        drawings,
        links,
        api_reference,
        downloads,
        workbench,
    ):
        part.connect(app)
    # Pages depend on the library, which Sphinx does not watch. Reading them again is cheap.
    app.connect("env-get-outdated", lambda app, env, *_: sorted(env.found_docs))
    return {"parallel_read_safe": False}
