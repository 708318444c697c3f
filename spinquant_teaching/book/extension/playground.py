"""Sphinx extension: build the playground's one script, and load it on that page alone.

From ``file://`` a page can neither import modules nor read a neighbouring picture. So the modules
are joined into a classic script that carries its worker, the photographs and the palettes.
"""

import base64
import io
import json
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image
from sphinx.application import Sphinx

import spinquant_widgets as sq
from spinquant_teaching import ROOT
from spinquant_widgets.widgets import assets

SOURCE = ROOT / "book" / "_static" / "playground"
SAMPLES = ("camera", "astronaut", "coffee")
PLACE = '<div id="pg-fallback">'


def encoded_sample(name: str) -> str:
    """Return one of the package's photographs as lossless WebP, in base 64."""
    file = io.BytesIO()
    pixels = np.rint(255 * sq.sample_image(name)).astype(np.uint8)
    Image.fromarray(pixels).save(file, "WEBP", lossless=True, method=1, quality=25)
    return base64.b64encode(file.getvalue()).decode()


def script() -> str:
    """Return everything that the page runs."""
    carried = {
        "samples": {name: encoded_sample(name) for name in SAMPLES},
        "palettes": {name: sq.palette(name).tolist() for name in sq.PALETTES},
        "worker": assets.script(SOURCE / "engine" / "worker.js"),
    }
    page = assets.script(SOURCE / "page" / "main.js")
    return f'"use strict";\n{{\nconst ASSETS = {json.dumps(carried)};\n{page}\n}}\n'


def load_on_its_page(
    app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any
) -> None:
    """Give the controls, script and styles to the page that keeps a place for them."""
    if PLACE in context.get("body", ""):
        markup = (SOURCE / "playground.html").read_text(encoding="utf-8")
        context["body"] = context["body"].replace(PLACE, markup + PLACE)
        app.add_js_file("playground/playground.js", loading_method="defer")
        app.add_css_file("playground/playground.css")


def write_script(app: Sphinx) -> None:
    """Write the script before any page, so that pages can name its checksum."""
    if app.builder.format == "html":
        target = Path(app.outdir) / "_static" / "playground" / "playground.js"
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_text(script(), encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    """Register the extension."""
    app.connect("builder-inited", write_script)
    app.connect("html-page-context", load_on_its_page)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
