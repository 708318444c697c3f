"""What a run shows: text, verdicts and pictures, each up to a limit."""

import base64
import io
import json
import sys
from collections.abc import Callable
from typing import Any

from spinquant_widgets.engine.result import Quantized
from spinquant_widgets.exercises.self_check import Report
from spinquant_widgets.plots.markup import Shown

from .memory import is_artist

#: Called with a kind and a string. The page treats every kind as text or as a picture.
Send = Callable[[str, str], None]
MOST_CHARACTERS, MOST_LINES, MOST_ITEMS = 30_000, 500, 30
CUT_OFF = "That is too much output to show, so the rest is cut off."


class Output:
    """The output of one run. Only notes are sent while it is `muted`."""

    def __init__(self, send: Send) -> None:
        self.muted = False
        self.notes: list[str] = []
        self._send = send
        self._characters, self._lines = MOST_CHARACTERS, MOST_LINES
        self._items = dict.fromkeys(("picture", "verdict"), MOST_ITEMS)

    def write(self, text: str, kind: str = "text") -> None:
        """Send printed text, until there has been too much."""
        if self.muted or not text:
            return
        kept = "".join(text[: self._characters].splitlines(keepends=True)[: self._lines])
        self._characters -= len(kept)
        self._lines -= kept.count("\n")
        if kept:
            self._send(kind, kept)
        if kept != text:
            self.note(CUT_OFF)

    def note(self, sentence: str) -> None:
        """Say something about the run, once."""
        if sentence not in self.notes and len(self.notes) < MOST_ITEMS:
            self.notes.append(sentence)
            self._send("note", sentence)

    def verdict(self, report: dict[str, Any]) -> None:
        """Send a check's verdict, which no amount of printing crowds out."""
        if self._room_for("verdict"):
            self._send("verdict", json.dumps(report))

    def display(self, *values: Any) -> None:
        """Show each value as a notebook would, but never by its own HTML."""
        for value in values:
            if value is None or isinstance(value, Report) or self.muted:
                continue
            if isinstance(value, Shown):
                if self._room_for("picture"):
                    self._send("figure", value.html)
            elif _is(value, "matplotlib.figure", "Figure"):
                self._png(lambda file, fig=value: fig.savefig(file, dpi=192, bbox_inches="tight"))
                if pyplot := sys.modules.get("matplotlib.pyplot"):
                    pyplot.close(value)
            elif isinstance(value, Quantized):
                self._png(lambda file, result=value: file.write(result._repr_png_()), "pixels")
            elif _is(value, "PIL.Image", "Image"):
                self._png(
                    lambda file, image=value: image.convert("RGBA").save(file, "PNG"), "pixels"
                )
            elif not is_artist(value):  # nobody wants to read what plt.plot returns
                self.write(f"{value!r}\n")

    def flush_figures(self) -> None:
        """Show and close the figures that pyplot has open."""
        if pyplot := sys.modules.get("matplotlib.pyplot"):
            try:
                self.display(*map(pyplot.figure, pyplot.get_fignums()))
            finally:
                pyplot.close("all")

    def _png(self, save: Callable[..., object], kind: str = "plot") -> None:
        if self._room_for("picture"):
            file = io.BytesIO()
            save(file)
            self._send(kind, base64.b64encode(file.getvalue()).decode())

    def _room_for(self, item: str) -> bool:
        if self.muted:
            return False
        self._items[item] -= 1
        if self._items[item] < 0:
            self.note(CUT_OFF)
        return self._items[item] >= 0


class Stream(io.TextIOBase):
    """Stands in for ``sys.stdout`` or ``sys.stderr``."""

    def __init__(self, output: Output, kind: str) -> None:
        self.output, self._kind = output, kind

    def write(self, text: str) -> int:
        self.output.write(text, self._kind)
        return len(text)


def _is(value: Any, module: str, name: str) -> bool:
    """`isinstance`, without importing a package that the reader has not used."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))
