"""What a saved notebook shows in place of a figure that cannot work there.

A widget does not outlive its kernel. From a notebook that it does not trust, Jupyter also strips
scripts, style sheets and inline SVG. So a still is made of images and inline styles alone.
"""

import base64
import os
from html import escape

RUN_THE_CELL = "This is a still. To use it, run the cells down to this one."


def building_book() -> bool:
    """Whether figures are being made for the book, whose pages have no kernel and need no still."""
    return os.environ.get("SPINQUANT_STATIC") == "1"


def image(content: bytes, kind: str, alt: str, width: int) -> str:
    """Return an image that carries its own file. ``kind`` is as in ``image/png``."""
    address = f"data:image/{kind};base64,{base64.b64encode(content).decode()}"
    return f'<img src="{address}" alt="{escape(alt)}" width="{width}" style="max-width:100%">'


def note(text: str = RUN_THE_CELL) -> str:
    """Return the line that goes with a still."""
    return f'<p class="sq-still-note"><em>{escape(text)}</em></p>'


def if_untrusted(html: str) -> str:
    """Return markup that shows only where the notebook's style sheets have been stripped."""
    # The rule reaches every open notebook, so it hides only what has kept its own copy of it.
    style = "<style>.sq-untrusted:has(> style) { display: none; }</style>"
    return f'<div class="sq-untrusted">{style}{html}</div>'
