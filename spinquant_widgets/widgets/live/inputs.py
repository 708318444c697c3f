"""The ipywidgets that stand for an explorer's controls."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets

from ..model.choosers import PaletteChoice, PictureChoice
from ..model.controls import Choice, Slider, same
from ..model.frame import Frame
from ..model.state import Model
from .palette_editor import PaletteEditor
from .upload import Upload

_PLAY_INTERVAL = 160  # ms


class Inputs:
    """Builds the widgets, and keeps each in step with its trait."""

    def __init__(
        self,
        model: Model,
        change: Callable[[str, Callable[[], Any]], None],
        when_ready: Callable[[Callable[[Frame], None]], None],
    ) -> None:
        self.model, self._change, self._when_ready = model, change, when_ready
        self._watched: list[tuple[ipywidgets.Widget, str]] = []
        self._following = False
        self._jump: ipywidgets.Button | None = None
        self._editors: list[ipywidgets.Widget] = []
        sliders, choices = [], []
        for name, control in model.controls.items():
            if isinstance(control, Slider):
                sliders.append(self._slider(name, control).add_class("sq-live-slider"))
            elif isinstance(control, Choice):
                choices.append(self._choice(name, control))
        self.box = ipywidgets.HBox([*choices, *self._editors, *sliders]).add_class("sq-inputs")

    def heard(self) -> list[list[Any]]:
        """List each widget's id, trait and value, so that the browser can tell when it is ahead."""
        return [[w.model_id, name, getattr(w, name)] for w, name in self._watched if w.comm]

    def offer_jump(self, possible: bool) -> None:
        """Enable or disable the jump button."""
        if self._jump is not None:
            self._jump.disabled = not possible

    def _set(self, name: str, value: Callable[[], Any]) -> None:
        if not self._following:
            self._change(name, value)

    def _follow(self, name: str, update: Callable[[Any], None]) -> None:
        """Update a widget now and whenever the trait changes, without its answering back."""

        def follow() -> None:
            self._following = True
            try:
                update(self.model.settings()[name])
            finally:
                self._following = False

        follow()
        self.model.observe(follow, [name])

    def _slider(self, name: str, control: Slider) -> ipywidgets.HBox:
        slider = _slider_widget(control)

        def slide(change: Any) -> None:
            present = self.model.settings()[name]
            value = present if _is_rounding(slider, present) else control.nearest(change.new)
            self._set(name, lambda: value)  # even if it stays, the browser waits for an answer

        slider.observe(slide, "value")
        self._follow(name, lambda value: slider.set_trait("value", value))
        self._watched.append((slider, "index" if control.discrete else "value"))
        row = [slider]
        if control.play:
            stops = control.static
            play = ipywidgets.Play(max=len(stops) - 1, interval=_PLAY_INTERVAL, show_repeat=False)
            play.observe(lambda change: self._set(name, lambda: stops[change.new]), "value")

            def place(value: float) -> None:
                play.value = min(range(len(stops)), key=lambda i: abs(stops[i] - value))

            self._follow(name, place)
            row.insert(0, play)
        if control.jump:
            self._jump = ipywidgets.Button(description=control.jump)
            self._jump.on_click(lambda button: self._when_ready(partial(self._leap, name, control)))
            row.append(self._jump)
        return ipywidgets.HBox(row)

    def _leap(self, name: str, control: Slider, frame: Frame) -> None:
        if frame.optimum is None:
            raise ValueError("There is no optimum for these settings.")
        self._set(name, partial(control.nearest, frame.optimum))

    def _choice(self, name: str, control: Choice) -> ipywidgets.HBox:
        # The menu holds labels, since ipywidgets cannot compare values that are arrays.
        options = dict(control.options)
        menu = ipywidgets.Dropdown(options=list(options), description=control.label)
        menu.observe(lambda change: self._set(name, lambda: options[change.new]), "value")

        def select(value: Any) -> None:
            label = next((key for key, known in options.items() if same(known, value)), None)
            if label is None:
                label = control.text(value)
                label += " (yours)" * (label in control.options)
                options[label] = value
                menu.options = list(options)
            menu.value = label

        self._follow(name, select)
        self._watched.append((menu, "index"))
        row = [menu]
        if isinstance(control, PictureChoice):
            row.append(self._upload(name, "Upload", "image/*,.heic,.heif,.avif,.tif,.tiff"))
        if isinstance(control, PaletteChoice):
            editor = PaletteEditor(
                lambda colours: self._set(name, lambda: colours), self._upload(name, "Open a file")
            )
            self._follow(name, lambda value: editor.show(self.model.load(name, value)))
            self._editors.append(editor)
            self._watched.append((editor.text, "value"))
            row.append(editor.toggle)
        return ipywidgets.HBox(row)

    def _upload(self, name: str, label: str, accept: str = "") -> Upload:
        return Upload(partial(self._set, name), description=label, accept=accept)


def _is_rounding(slider: ipywidgets.Widget, value: float) -> bool:
    """Whether a slider has only snapped to the nearest step, as a logarithmic one does unasked."""
    if not isinstance(slider, ipywidgets.FloatLogSlider):
        return False
    return abs(math.log10(slider.value / value)) < 0.501 * slider.step


def _slider_widget(control: Slider) -> ipywidgets.Widget:
    if control.discrete:
        options = [(control.text(stop), stop) for stop in control.static]
        return ipywidgets.SelectionSlider(options=options, description=control.label)
    common = {"description": control.label, "readout_format": control.format}
    if control.log:
        low, high = math.log10(control.low), math.log10(control.high)
        return ipywidgets.FloatLogSlider(min=low, max=high, step=(high - low) / 200, **common)
    kind = ipywidgets.IntSlider if control.whole else ipywidgets.FloatSlider
    return kind(min=control.low, max=control.high, step=control.step, **common)
