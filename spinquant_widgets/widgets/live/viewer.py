"""The widget that shows frames, and says when they are out of date."""

from typing import Any

import anywidget
import traitlets

from .. import assets
from ..model.frame import Frame
from ..model.views import Converter, describe


class Viewer(anywidget.AnyWidget):
    """Shows a frame. Its first picture travels separately, since that seldom changes."""

    _esm = assets.module("live/live.js")
    _css = assets.explorer_styles("viewer/viewer.css", "live/live.css")
    view = traitlets.Dict().tag(sync=True)
    first = traitlets.Bytes().tag(sync=True)
    status = traitlets.Dict().tag(sync=True)
    """See ``Status`` in types.d.ts."""

    def __init__(self, frame: Frame) -> None:
        # A busy page may draw the widget before it has heard any update, so it opens complete.
        self._convert = Converter()
        view = self.describe(frame)
        first = _take_first_picture(view)
        super().__init__(view=view, first=first, status={"stale": "", "busy": False, "heard": []})

    def describe(self, frame: Frame) -> dict[str, Any]:
        """Encode a frame's pictures and draw its plots."""
        return describe(frame, self._convert, lambda picture: picture.png)

    def show(self, view: dict[str, Any]) -> bool:
        """Send a described frame. Without plots it leaves the old ones up: return whether so."""
        holding = not view["plots"] and bool(self.view.get("plots"))
        if holding:
            view["plots"] = self.view["plots"]
        first = _take_first_picture(view)
        with self.hold_sync():
            self.first, self.view = first, view
        return holding


def _take_first_picture(view: dict[str, Any]) -> bytes:
    return view["pictures"][0].pop("src") if view["pictures"] else b""
