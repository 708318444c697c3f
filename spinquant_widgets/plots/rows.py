"""Rows of pictures, shown pixel for pixel."""

from collections.abc import Mapping
from html import escape
from typing import Any

from ..engine.argument_limits import MAX_ZOOM, at_most
from .markup import Shown, captioned
from .pixels import Picture, as_picture, distant

_ROW_WIDTH = 740
_GAP = 12


def pictures(
    labelled: Mapping[str, Any], *, caption: str, alt: str, zoom: float | None = None
) -> Shown:
    """Show pictures side by side, unsmoothed. Make it the last expression of a cell.

    The row wraps when it is too long. The column holds two of 360 pixels, three of 236 or four of
    176, and a picture wider than it scrolls. On a phone such a picture shrinks instead, in steps
    that keep its pixels in line with the screen's, so that no moiré appears.

    Parameters
    ----------
    labelled : dict
        From each label to an array, a Pillow image, a quantized result, a `heatmap` or a
        `distant` view.
    caption : str
        Plain text, shown below.
    alt : str
        What the pictures show, for readers who cannot see them.
    zoom : float, optional
        A whole number enlarges each pixel, up to 1,000,000 times. 1/2, 1/3 and so on shrink by
        averaging. By default small pictures are enlarged to fill the row.

    Returns
    -------
    object
        A notebook displays it; its ``html`` attribute is the markup.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> ramp = np.tile(np.linspace(0, 1, 64), (16, 1))
    >>> row = {"Original": ramp, "Nearest colour": sq.nearest(ramp, "bw")}
    >>> sq.plots.pictures(row, caption="A ramp.", alt="A ramp, and a step from black to white.")
    <SpinQuant figure>
    """
    if not isinstance(labelled, Mapping) or not labelled:
        raise ValueError('pictures needs a dict from labels to pictures: {"Original": image}.')
    if zoom is not None and not (zoom > 0 and round(max(zoom, 1 / zoom), 6) % 1 == 0):
        raise ValueError(f"zoom must be a whole number or 1/2, 1/3, …, not {zoom}.")
    at_most(zoom or 1, MAX_ZOOM, "zoom", "Leave it out, and small pictures fill the row.")
    slot = min(256, (_ROW_WIDTH + _GAP) // min(len(labelled), 4) - _GAP)
    shown = {label: as_picture(source) for label, source in labelled.items()}
    barred = any(picture.scale for picture in shown.values())
    cells = []
    for label, picture in shown.items():
        bar = _bar(picture) if barred else ""
        scale = zoom or (1 if picture.smooth else max(1, slot // max(picture.pixels.size)))
        if scale < 1:
            picture, scale = distant(picture, round(1 / scale)), 1
        cells.append(_cell(escape(str(label)), picture, round(scale), bar))
    row = f'<div class="sq-row" role="group" aria-label="{escape(alt)}">{"".join(cells)}</div>'
    return captioned(row, caption, alt)


def _cell(label: str, picture: Picture, zoom: int, bar: str) -> str:
    width, height = (zoom * side for side in picture.pixels.size)
    # The book's theme dims every picture in dark mode, unless it has the class "dark-light".
    classes = "dark-light sq-smooth" if picture.smooth else "dark-light"
    focus = ' tabindex="0"' if width > 300 else ""
    return (
        f'<div class="sq-cell"><div class="sq-name">{label}</div><div class="sq-crop"{focus} '
        f'style="--sq-width:{width};--sq-across:{picture.pixels.width}">'
        f'<img class="{classes}" alt="{label}" src="{picture.uri}" width="{width}" '
        f'height="{height}"></div>{bar}</div>'
    )


def _bar(picture: Picture) -> str:
    """A heat map's colour bar. Its neighbours get a gap as high, to stay level with it."""
    if not picture.scale:
        return '<div class="sq-scale"></div>'
    palette = bytes(picture.pixels.getpalette() or [])
    stops = ",".join(f"#{palette[i : i + 3].hex()}" for i in range(0, len(palette), 3))
    marks = "".join(f"<span>{mark}</span>" for mark in picture.scale)
    return (
        f'<div class="sq-scale" role="img" style="--sq-ramp:linear-gradient(to right,{stops})" '
        f'aria-label="Colour scale from {picture.scale[0]} to {picture.scale[-1]}">{marks}</div>'
    )
