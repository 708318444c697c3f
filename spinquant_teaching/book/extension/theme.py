"""Load the book's own styles, and leave out what its pages do not need."""

from pathlib import Path

from sphinx.application import Sphinx
from sphinx.config import Config

from spinquant_teaching import ROOT

STATIC = ROOT / "book" / "_static"
STYLES = ("fonts.css", "theme.css", "blocks.css", "print.css")


def add_assets(app: Sphinx, config: Config) -> None:
    """Name the assets by absolute path, so a page can be previewed from any folder."""
    config.html_static_path = [str(STATIC)]
    config.html_logo = config.html_favicon = str(STATIC / "logo.svg")
    for style in STYLES:
        app.add_css_file(style, priority=900)
    app.add_js_file("book.js", loading_method="defer")


def drop_icon_script(app: Sphinx, _error: Exception | None) -> None:
    """Empty the theme's 1.5 MB icon script: its style sheet draws the same icons from a font."""
    script = Path(app.outdir, "_static", "scripts", "fontawesome.js")
    if script.is_file():
        script.write_bytes(b"")


def connect(app: Sphinx) -> None:
    """Adjust the theme."""
    app.connect("config-inited", add_assets, priority=100)
    app.connect("build-finished", drop_icon_script)
