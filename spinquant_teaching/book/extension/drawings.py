"""Set a Markdown page's drawings in the page itself, and bring the stills of toys to life.

A figure is a paragraph of images from ``figures/``, then a paragraph in italics: its caption. Set
inline, the drawings take the page's text colour. If the first image's title names a toy, as in
``![…](figures/a.svg "sq.WaveSum()")``, the book shows that toy instead of the figure.
"""

import re
from html import escape
from pathlib import Path

from sphinx.application import Sphinx

import spinquant_widgets as sq
from spinquant_teaching import ROOT
from spinquant_widgets.plots.markup import captioned

from .outputs import deferring

_IMAGE = re.compile(r'!\[([^\]]+)\]\((figures/[\w-]+\.svg)(?: "sq\.(\w+)\(\)")?\)\n')
_FIGURE = re.compile(rf"^(?P<images>(?:{_IMAGE.pattern})+)\n\*(?P<caption>[^*]+)\*$", re.MULTILINE)


def _shown(figure: re.Match[str]) -> str:
    images = _IMAGE.findall(figure["images"])
    if toy := images[0][2]:
        html = f'<div style="margin-block: 1.2em">{getattr(sq, toy)()._repr_html_()}</div>'
    else:
        panels = "".join(
            f'<div class="sq-drawing sq-cell" role="img" aria-label="{escape(alt)}">'
            f"{(ROOT / 'book' / file).read_text(encoding='utf-8')}</div>"
            for alt, file, _ in images
        )
        caption = " ".join(figure["caption"].split())
        html = captioned(f'<div class="sq-row">{panels}</div>', caption, caption).html
    return f"~~~~{{raw}} html\n{html}\n~~~~"


def inline(app: Sphinx, name: str, source: list[str]) -> None:
    """Replace each figure of a page in ``book`` by its HTML."""
    if name.startswith("book/"):
        source[0] = deferring(Path(app.outdir, name))(_FIGURE.sub(_shown, source[0]))


def connect(app: Sphinx) -> None:
    """Rewrite the figures before MyST reads them."""
    app.connect("source-read", inline)
