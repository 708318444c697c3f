"""Give the chapters their editors: the script, its Python, and each chapter's notebook."""

import hashlib
import json
import shutil
from html import escape
from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import ExtensionError

from spinquant_teaching import ROOT
from spinquant_teaching.book.workbench import distribution, library
from spinquant_teaching.book.workbench.editors import editor_of, with_editors
from spinquant_teaching.course.chapters.notebook import chapter_number, read
from spinquant_widgets.widgets import assets

from .course_settings import is_extra
from .sources import offered, sources

SOURCE = ROOT / "spinquant_teaching" / "book" / "workbench" / "page"
FOLDER = "workbench"
PANEL = '<div class="sq-progress"'


def _version(content: bytes) -> str:
    """A query that keeps a browser from joining one edition's files to another's."""
    return f"?v={hashlib.sha256(content).hexdigest()[:8]}"


def panel(app: Sphinx, name: str) -> str:
    """Write a chapter's notebook beside its page, and return the element that names it."""
    notebook = with_editors(offered(app, name))
    script = f"window.spinquantNotebook = {json.dumps(notebook)};\n".encode()
    file = Path(app.outdir, f"{name}.notebook.js")
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(script)
    chapter, address = escape(Path(name).name), escape(file.name + _version(script))
    return f'{PANEL} data-chapter="{chapter}" data-notebook="{address}"></div>'


def _checks(notebook: NotebookNode) -> dict[str, tuple[str, ...]]:
    editors = filter(None, map(editor_of, with_editors(notebook).cells))
    return {editor.name: editor.checks for editor in editors if editor.checks}


def write_files(app: Sphinx, env: BuildEnvironment) -> None:
    """Write them before any page, so that pages can name their checksums."""
    if app.builder.format != "html":
        return
    folder = Path(app.outdir, "_static", FOLDER)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        pyodide = distribution.provide(folder / "pyodide")
    except distribution.DistributionError as error:
        raise ExtensionError(str(error)) from None
    for file in ("workbench.css", "vendor/codemirror.js", "vendor/LICENSES.txt"):
        shutil.copy(SOURCE / file, folder)
    packed = library.archive()
    (folder / "library.zip").write_bytes(packed)
    chapters = {n: path for n, path in sources(env).items() if chapter_number(n) is not None}
    carried = {
        "pyodide": pyodide,
        "parts": distribution.pinned()["parts"],
        "library": {"file": f"library.zip{_version(packed)}", "size": len(packed)},
        "worker": assets.script(SOURCE / "worker.js"),
        "chapters": {path.stem: _checks(read(path)) for path in chapters.values()},
        "extra": [path.stem for name, path in chapters.items() if is_extra(app, name)],
    }
    script = assets.script(SOURCE / "main.js")
    (folder / "workbench.js").write_text(
        f'"use strict";\n{{\nconst BENCH = {json.dumps(carried)};\n{script}\n}}\n', encoding="utf-8"
    )


def load(app: Sphinx, _name: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Every page shows progress in its contents. Only a chapter needs CodeMirror."""
    if PANEL in context.get("body", ""):
        app.add_js_file(f"{FOLDER}/codemirror.js", loading_method="defer")
    app.add_js_file(f"{FOLDER}/workbench.js", loading_method="defer")
    app.add_css_file(f"{FOLDER}/workbench.css", priority=901)


def connect(app: Sphinx) -> None:
    """Add the workbench to the HTML pages."""
    app.connect("env-updated", write_files)
    app.connect("html-page-context", load)
