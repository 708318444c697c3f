"""An upload button that sends a file in pieces, since Jupyter drops large messages."""

import io
from collections.abc import Callable
from typing import Any

import anywidget
import traitlets

from .. import assets

LARGEST_FILE = 256 << 20


class Upload(anywidget.AnyWidget):
    """Asks the browser for one piece after another.

    It then gives ``deliver`` a function that returns the file, or raises if that was too large.
    """

    _esm = assets.module("live/upload.js")
    description = traitlets.Unicode().tag(sync=True)
    accept = traitlets.Unicode().tag(sync=True)

    def __init__(self, deliver: Callable[[Callable[[], io.BytesIO]], None], **traits: str) -> None:
        super().__init__(**traits)
        self._deliver = deliver
        self._file, self._transfer = io.BytesIO(), None
        self.on_msg(lambda widget, message, buffers: self._take(message, buffers[0]))

    def _take(self, message: dict[str, Any], piece: memoryview) -> None:
        transfer, name, size = message["transfer"], message["name"], message["size"]
        if message["offset"] == 0:
            self._file, self._transfer = io.BytesIO(), transfer
        if transfer != self._transfer:  # a newer file has taken its place
            self.send({"transfer": transfer})
            return
        self._file.write(piece)
        if self._file.tell() < size <= LARGEST_FILE:
            self.send({"transfer": transfer, "next": self._file.tell()})
            return
        file, self._file = self._file, io.BytesIO()
        self.send({"transfer": transfer})
        self._deliver(lambda: _opened(file, name, size))


def _opened(file: io.BytesIO, name: str, size: int) -> io.BytesIO:
    if size > LARGEST_FILE:
        raise ValueError(
            f"{name} is larger than {LARGEST_FILE >> 20} MB. Put it beside the notebook, and "
            "give the explorer its name."
        )
    file.name = name
    file.seek(0)
    return file
