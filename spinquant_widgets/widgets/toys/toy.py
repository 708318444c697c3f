"""What every toy shares: one piece of HTML, for the book, a slide and a notebook alike."""

import hashlib
import json
import re
import sys
from html import escape
from pathlib import Path
from typing import Any, ClassVar

from ...plots import stills
from .. import assets

STYLES = ("viewer/viewer.css", "viewer/controls.css", "toys/common/toys.css")
CLASSES = "sq-explorer sq-toy sq-ready tex2jax_ignore mathjax_ignore"
STILL_WIDTH = 740
"""The width at which a toy's still is drawn, in CSS pixels."""

_EXPORTS_MOUNT = re.compile(r"^export (?:function|const) mount\b", re.MULTILINE)
_START = """
for (const root of document.querySelectorAll('[data-toy="%s"]')) {
  root.removeAttribute("data-toy");
  root.lastChild.remove();
  try {
    mount(root, %s);
  } catch (error) {
    root.append(`This toy's script failed. ${error}`);
    throw error;
  }
}"""


class Toy:
    """A figure that computes in the browser, and so needs no kernel once it is shown.

    A subclass names its ``script``, a file that exports ``mount(root, data)``, and says in ``alt``
    what it shows. The script lies beside the subclass's own file, or beside the notebook. Whatever
    the subclass's ``_data`` method returns is ``data``.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> class Parabola(sq.Toy):
    ...     script = "parabola.js"
    ...     alt = "A parabola that narrows as the slider rises."
    >>> Parabola()
    <Parabola>
    """

    script: ClassVar[str]
    _classes: ClassVar[str] = CLASSES
    alt: str
    """What the toy shows, for a screen reader, or a page without scripts."""

    def _data(self) -> dict[str, Any]:
        """What the script needs from Python: anything that JSON can hold."""
        return {}

    @classmethod
    def script_file(cls) -> Path:
        """Return the script's path. Its styles and its still have this name, in .css and .png."""
        author = next((kind for kind in cls.__mro__ if "script" in vars(kind)), None)
        if author is None:
            raise TypeError(f'{cls.__name__} needs a script. In its class, set script = "mine.js".')
        source = getattr(sys.modules.get(author.__module__), "__file__", None)  # a cell has none
        return (Path(source).parent if source else Path.cwd()) / cls.script

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"

    def _repr_html_(self) -> str:
        self._check()
        return self._html(f"<p>{escape(self.alt)}</p>")

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, str]:
        if stills.building_book():
            return {}
        self._check()
        return {"text/html": self._html(stills.if_untrusted(self._still()))}

    def _check(self) -> None:
        name, file = type(self).__name__, self.script_file()
        if not hasattr(self, "alt"):
            raise TypeError(f"{name} needs alt: a sentence that says what it shows.")
        if not file.is_file():
            raise FileNotFoundError(f"{name}'s script is missing. Save it as {file}.")
        if not _EXPORTS_MOUNT.search(file.read_text(encoding="utf-8")):
            raise ValueError(f"{file.name} needs a line 'export function mount(root, data) {{'.")

    def _still(self) -> str:
        file = self.script_file().with_suffix(".png")
        if not file.is_file():
            return f"<p>{escape(self.alt)}</p>{stills.note()}"
        # The note comes first, because the picture's sliders look as if they would work.
        return stills.note() + stills.image(file.read_bytes(), "png", self.alt, STILL_WIDTH)

    def _html(self, stand_in: str) -> str:
        """The toy, with one element that stands in for it until its script has run."""
        file = self.script_file()
        own_styles = file.with_suffix(".css")
        styles = assets.read(*STYLES, own_styles) if own_styles.is_file() else assets.read(*STYLES)
        scope = f'data-styles="{_digest(styles)}"'
        # With no "<" in it, nothing in the data can end the script element.
        packed = json.dumps(self._data(), allow_nan=False).replace("<", "\\u003c")
        identity = _digest(assets.module(file) + packed)
        # The arrow keys are the toy's, not JupyterLab's.
        return (
            f'<div class="{self._classes}" role="group" aria-label="{escape(self.alt)}" '
            f'data-toy="{identity}" {scope} data-lm-suppress-shortcuts="true">'
            f"<style>{assets.confine(styles, f'[{scope}]')}</style>{stand_in}</div>"
            f'<script class="sq-frames">{assets.script(file, _START % (identity, packed))}</script>'
        )


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]
