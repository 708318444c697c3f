"""Everything that an explorer shows while a kernel is running."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from html import escape
from typing import Any

import ipywidgets
import traitlets

from ..model.controls import Slider
from ..model.frame import Frame
from ..model.jobs import Cancelled
from ..model.runner import Runner
from ..model.state import Model, Settings
from .downloads import Downloads
from .inputs import Inputs
from .lifetime import close_tree
from .relay import Relay
from .viewer import Viewer


class LiveHost:
    """Widgets for the controls, a viewer for the frames, and the runner's listener."""

    def __init__(self, model: Model, runner: Runner) -> None:
        self._model, self._runner = model, runner
        self._lock = threading.RLock()
        self._holding = self._changing = self._sliding = self._compiling = False
        self._fraction = 0.0
        self._shown: Settings | None = None
        """The values that the pictures on show are true to."""
        self._wish: Callable[[Frame], None] | None = None
        self.frame = runner.latest()
        """The frame on show."""
        self.viewer = Viewer(self.frame)
        self.error = ipywidgets.HTML().add_class("sq-error")
        self._relay = Relay(self.viewer, lambda: runner.worker.busy or self.downloads.worker.busy)
        self.downloads = Downloads(model, self.viewer, self._relay, self._complain)
        self.downloads.save.on_click(lambda button: self._when_ready(self.downloads.download))
        self.inputs = Inputs(model, self._change, self._when_ready)
        self.parts = [self.inputs.box, self.error, self.viewer, self.downloads.box]
        self._display(self.frame, self.viewer.describe(self.frame), model.settings())
        runner.listener = self
        model.observe(self._moved, list(model.controls))

    def progress(self, fraction: float) -> None:
        """Move the bar."""
        self._fraction, self._compiling = fraction, False
        self._relay.post("progress", self._announce)

    def compiling(self) -> None:
        """Say why the wait is long."""
        self._compiling = True
        self._relay.post("progress", self._announce)

    def show(self, frame: Frame, settings: Settings) -> None:
        """Show a frame that may be followed by a better one."""
        self._relay.post(
            "frame", partial(self._display, frame, self.viewer.describe(frame), settings)
        )

    def finish(self, outcome: Frame | Exception) -> None:
        """Show that the work has ended, and its error if it failed."""
        self._fraction, self._compiling = 0, False
        self._relay.post("finish", partial(self._conclude, outcome))

    def close(self) -> None:
        """Stop all work, and release the widgets and the remembered results."""
        self._runner.stop()
        self.downloads.cancel()
        self._model.memos.clear()
        for part in self.parts:
            close_tree(part)

    def _change(self, name: str, value: Callable[[], object]) -> None:
        """Move a control for the reader. Reading their file may take a while, so say so first.

        The browser sees a slider move for itself, and a message about it would delay the frame.
        """
        self._sliding = isinstance(self._model.controls[name], Slider)
        self._changing = not self._sliding
        if self._changing:
            self._announce()
        with self._reporting():
            self._model.set(name, value())
        frame_follows = self._sliding and self._runner.outdated
        self._changing = self._sliding = False
        if not frame_follows:
            self._announce()

    def _moved(self) -> None:
        self._wish = None
        if not self._sliding:
            self._announce()
        self._runner.request()
        self._relay.expect()

    def _when_ready(self, wish: Callable[[Frame], None]) -> None:
        """Act on the finished frame, unless a control moves before there is one."""
        with self._lock:
            if self._runner.outdated:
                self._wish = wish
                return
        with self._reporting():
            wish(self._runner.latest())

    def _display(self, frame: Frame, view: dict[str, Any], settings: Settings) -> None:
        with self._lock:  # a widget cannot take a status while it is sending a batch of changes
            self.frame, self._holding = frame, self.viewer.show(view)
            self._shown = None if frame.draft else settings
        self.inputs.offer_jump(frame.optimum is not None or self._holding)
        self.downloads.offer(frame)
        self._announce()

    def _conclude(self, outcome: Frame | Exception) -> None:
        if isinstance(outcome, Exception):
            self._complain(outcome)
        else:
            self.error.value = ""
            self.inputs.offer_jump(outcome.optimum is not None)
            if self._holding:
                self._holding, self.viewer.view = False, {**self.viewer.view, "plots": []}
        self._announce()
        with self._lock:
            wish, self._wish = self._wish, None
        if wish:
            self._when_ready(wish)

    def _announce(self) -> None:
        """Tell the browser what is out of date, and whether anything is being done about it."""
        with self._lock, suppress(Cancelled):  # the explorer may have been dropped
            behind = self._changing or self._shown is None or self._model.moved(self._shown)
            self.viewer.status = {
                "stale": "all" if behind else "plots" if self._holding else "",
                "busy": self._changing or self._runner.outdated or self._relay.pending,
                "compiling": self._compiling,
                "progress": round(self._fraction, 2),
                "heard": self.inputs.heard(),
            }

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        """Show an error in the widget, where ipywidgets would only log it."""
        self.error.value = ""
        try:
            yield
        except Cancelled:
            pass
        except Exception as error:
            self._complain(error)

    def _complain(self, error: Exception) -> None:
        plain = isinstance(error, ValueError | OSError | traitlets.TraitError)
        message = str(error) if plain else f"{type(error).__name__}: {error}"
        self.error.value = f'<span role="alert">{escape(message)}</span>'
