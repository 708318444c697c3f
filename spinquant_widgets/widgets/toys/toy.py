"""What every toy shares: one script, shown alike in the book, on a slide and in a notebook."""

import hashlib
import inspect
import json
from html import escape
from pathlib import Path
from typing import Any, ClassVar

from .. import assets
from ..static import building_book

STYLES = ("viewer/viewer.css", "viewer/controls.css", "toys/common/toys.css")
CLASSES = "sq-explorer sq-toy sq-ready tex2jax_ignore mathjax_ignore"


class Toy:
    """A figure that computes in the browser.

    A subclass names a script beside its own file, which exports ``mount(root, data)``. What that
    draws first is the toy's still in print.
    """

    script: ClassVar[str]
    _classes: ClassVar[str] = CLASSES
    alt: str
    """What the toy shows, for a screen reader, or a page without scripts."""

    def _data(self) -> dict[str, Any]:
        """What the script needs from Python: anything that JSON can hold."""
        return {}

    @classmethod
    def _script_file(cls) -> Path:
        author = next(kind for kind in cls.__mro__ if "script" in vars(kind))
        return Path(inspect.getfile(author)).parent / cls.script

    def _styles(self) -> str:
        own = self._script_file().with_suffix(".css")
        return assets.read(*STYLES, *[str(own)] * own.is_file())

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"

    def _repr_html_(self) -> str:
        # With no "<" in it, nothing in the data can end the script element.
        packed = json.dumps(self._data(), allow_nan=False).replace("<", "\\u003c")
        identity = hashlib.sha256(f"{self.script}{packed}".encode()).hexdigest()[:12]
        start = (
            f"for (const root of document.querySelectorAll('[data-toy=\"{identity}\"]')) {{"
            f'root.removeAttribute("data-toy"); root.lastChild.remove(); mount(root, {packed}); }}'
        )
        return (
            f'<div class="{self._classes}" role="group" aria-label="{escape(self.alt)}" '
            f'data-toy="{identity}"><style>{self._styles()}</style>'
            f"<p>{escape(self.alt)}</p></div>"
            f'<script class="sq-frames">{assets.script(self._script_file(), start)}</script>'
        )

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        if building_book():
            return {}
        from ..live.toy import bundle

        entry = assets.module(self._script_file())
        return bundle(entry, self._styles(), self._classes, self.alt, self._data(), repr(self))


class Guess(Toy):
    """A toy that asks for a prediction. The book veils what follows until it has one."""

    _classes = f"{CLASSES} sq-guess"
