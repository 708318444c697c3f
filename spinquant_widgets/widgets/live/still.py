"""An explorer's frame as images and inline styles, which any saved notebook can show."""

import math
from html import escape
from typing import Any

from ...plots import stills
from ...plots.pixels import Picture, distant
from ...plots.style import INK
from .. import assets
from ..model.frame import Frame
from ..model.views import Converter, describe

_PICTURE_SIDE = 256
_PLOT_WIDTH, _PLOT_HEIGHT = 360, 250
_PANEL = '<div style="display:inline-block;vertical-align:top;max-width:100%;margin:0 12px 8px 0">'


def still(frame: Frame) -> str:
    """Return a frame's pictures, plots and caption, and a line that says how to use it."""
    view = describe(frame, Converter(), _shrunk)
    panels = [_picture(picture, frame.alt) for picture in view["pictures"]]
    panels += [
        stills.image(
            _drawing(pieces), "svg+xml", f"{plot.ylabel} against {plot.xlabel}", _PLOT_WIDTH
        )
        for plot, pieces in zip(frame.plots, view["plots"], strict=True)
    ]
    row = "".join(f"{_PANEL}{panel}</div>" for panel in panels)
    return f"<div>{row}</div><p>{escape(frame.caption)}</p>{stills.note()}"


def _shrunk(picture: Picture) -> Picture:
    """Average a large picture down, which keeps the notebook small and draws no moiré."""
    factor = math.ceil(max(picture.pixels.size) / _PICTURE_SIDE)
    return distant(picture, factor) if factor > 1 else picture


def _picture(described: dict[str, Any], alt: str) -> str:
    picture, label = described["src"], escape(described["label"])
    zoom = 1 if picture.smooth else _PICTURE_SIDE // max(picture.pixels.size)
    return (
        f'<div><b>{label}</b></div><img src="{picture.uri}" width="{zoom * picture.pixels.width}" '
        f'alt="{escape(alt) if described["role"] == "result" else label}" '
        'style="image-rendering:pixelated">'
    )


def _drawing(pieces: list[str]) -> bytes:
    """A plot as an SVG file. An image cannot follow the page's theme, so it is on white."""
    svg = '<svg xmlns="http://www.w3.org/2000/svg" '
    plot = "".join(pieces).replace("<svg ", svg)
    return (
        f'{svg}width="{_PLOT_WIDTH}" height="{_PLOT_HEIGHT}" style="background:#fff;color:{INK}">'
        f"<style>{assets.read('viewer/viewer.css')}</style>"
        '<foreignObject width="100%" height="100%">'
        '<div xmlns="http://www.w3.org/1999/xhtml" class="sq-explorer" '
        'style="padding:0 4px;border:0">'
        f'<div class="sq-plot" style="height:{_PLOT_HEIGHT}px">{plot}</div>'
        "</div></foreignObject></svg>"
    ).encode()
