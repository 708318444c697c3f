"""Give every page the script that makes the text after a guess wait for it."""

from pathlib import Path

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from spinquant_teaching import ROOT
from spinquant_widgets.widgets import assets

SOURCE = ROOT / "spinquant_teaching" / "book" / "veil.js"


def write_script(app: Sphinx, _env: BuildEnvironment) -> None:
    """Join it with what it imports, before any page names its checksum."""
    if app.builder.format == "html":
        file = Path(app.outdir, "_static", SOURCE.name)
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(assets.script(SOURCE), encoding="utf-8")


def connect(app: Sphinx) -> None:
    """Add the veil to the HTML pages."""
    app.connect("env-updated", write_script)
    app.add_js_file(SOURCE.name, loading_method="defer")
