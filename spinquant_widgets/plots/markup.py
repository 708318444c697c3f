"""The HTML figure that carries a plot or a row of pictures, with its caption and its style."""

from collections.abc import Callable
from dataclasses import dataclass, field
from html import escape
from importlib.resources import files
from typing import Any

from . import stills

# Screens and browser zooms at which a CSS pixel is not one device pixel.
_RATIOS = (0.67, 0.75, 0.8, 0.9, 1.1, 1.25, 4 / 3, 1.5, 1.75)
_RATIOS_OF_PHONES = (2, 2.2, 2.25, 2.5, 2.625, 2.75, 3, 3.5, 4)


@dataclass(frozen=True, repr=False)
class Shown:
    """A finished figure. A notebook displays it when it is the last expression of a cell."""

    html: str
    still: Callable[[], str] | None = field(default=None, compare=False)
    """Draws an image of a figure that is inline SVG, which an untrusted notebook loses."""

    def _repr_html_(self) -> str:
        return self.html

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, str]:
        if self.still is None or stills.building_book():
            return {}
        image = stills.if_untrusted(self.still())
        return {"text/html": self.html.replace("</style>", f"</style>{image}", 1)}

    def __repr__(self) -> str:
        return "<SpinQuant figure>"


def captioned(body: str, caption: str, alt: str) -> Shown:
    """Wrap markup in a figure that needs no style sheet from the page."""
    if not alt.strip():
        raise ValueError("alt is empty: say what the figure shows, for readers who cannot see it.")
    css = files(__package__).joinpath("figure.css").read_text(encoding="utf-8")
    css += "".join(
        f"@media (min-resolution:{ratio - 0.01:.3f}dppx) "
        f"and (max-resolution:{ratio + 0.01:.3f}dppx)"
        f"{{.sq-figure{{--sq-pixel:{max(1, round(ratio - 0.01)) / ratio:.6f}px;"
        f"--sq-dot:{1 / ratio:.6f}px}}}}"
        for ratio in (*_RATIOS, *_RATIOS_OF_PHONES)
    )
    below = f"<figcaption>{escape(caption)}</figcaption>" if caption else ""
    return Shown(
        '<figure class="sq-figure tex2jax_ignore mathjax_ignore">'
        f"<style>{css}</style>{body}{below}</figure>"
    )
