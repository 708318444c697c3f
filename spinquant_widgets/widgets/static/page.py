"""An explorer as HTML: its controls, a still of its first frame, and a script with the rest."""

import hashlib
import itertools
import json
from html import escape
from typing import Any

from .. import assets
from ..model.controls import Control, Slider, same
from ..model.state import Model
from .archive import Archive

_MOST_FRAMES = 2000
_MOST_RADIO_LETTERS = 30


def page(model: Model) -> str:
    """Render an explorer over the grid of its stops."""
    offered, controls, present = model.offered(), model.controls, model.settings()
    grid = list(itertools.product(*(range(len(values)) for values in offered.values())))
    if len(grid) > _MOST_FRAMES:
        raise ValueError(
            f"{model.name} would need {len(grid)} frames, and the limit is "
            f"{_MOST_FRAMES}. Give its sliders fewer stops, or its choices a shorter static list."
        )
    start = tuple(
        next(i for i, value in enumerate(values) if same(value, present[name]))
        for name, values in offered.items()
    )
    archive, numbers = Archive(model, offered), {}
    # Sliders vary fastest, so that what is remembered for one choice serves all its frames.
    choices = [i for i, control in enumerate(controls.values()) if not isinstance(control, Slider)]
    for stops in sorted(grid, key=lambda stops: [stops[i] for i in choices]):
        settings = {name: offered[name][i] for name, i in zip(offered, stops, strict=True)}
        numbers[stops] = archive.add(settings, stops)
    strings = list(archive.strings)
    data = {
        "texts": [[controls[name].text(v) for v in values] for name, values in offered.items()],
        "grid": [numbers[stops] for stops in grid],
        "frames": archive.frames,
        "strings": strings,
    }
    # With no "<" in it, nothing in the data can end the script element.
    packed = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    identity = hashlib.sha256(packed.encode()).hexdigest()[:12]
    inputs = [
        _input(axis, control, data["texts"][axis], start[axis])  # type: ignore[index]
        for axis, control in enumerate(controls.values())
        if len(offered[control.name or ""]) > 1
    ]
    script = assets.script("static/static.js", f'start("{identity}", {packed});')
    return (
        f'<div class="sq-explorer tex2jax_ignore mathjax_ignore" data-frames="{identity}">'
        f"<style>{assets.explorer_styles('viewer/viewer.css', 'viewer/controls.css')}</style>"
        f'<form class="sq-controls" autocomplete="off">{"".join(inputs)}</form>'
        f'<div class="sq-stage">{_still(archive.frames[numbers[start]], strings)}</div></div>'
        f'<script class="sq-frames">{script}</script>'
    )


def _input(axis: int, control: Control, texts: list[str], start: int) -> str:
    label, name = escape(control.label), f'name="c{axis}"'
    if isinstance(control, Slider):
        play = '<button type="button" class="sq-play">Play</button>'
        jump = f'<button type="button" class="sq-jump">{escape(control.jump)}</button>'
        return (
            f'<div class="sq-slider">{play * control.play}<label><span>{label}</span>'
            f'<input type="range" {name} min="0" max="{len(texts) - 1}" value="{start}" '
            f'aria-label="{label}"></label><span class="sq-readout" aria-hidden="true">'
            f"{escape(texts[start])}</span>{jump * bool(control.jump)}</div>"
        )
    if len(texts) <= 4 and len("".join(texts)) <= _MOST_RADIO_LETTERS:
        radios = "".join(
            f'<label><input type="radio" {name} value="{i}"{" checked" * (i == start)}>'
            f"{escape(text)}</label>"
            for i, text in enumerate(texts)
        )
        return (
            f'<div class="sq-options" role="radiogroup" aria-label="{label}"><span>{label}</span>'
            f"<div>{radios}</div></div>"
        )
    options = "".join(
        f'<option value="{i}"{" selected" * (i == start)}>{escape(text)}</option>'
        for i, text in enumerate(texts)
    )
    return (
        f'<label class="sq-options"><span>{label}</span><select {name}>{options}</select></label>'
    )


def _still(view: dict[str, Any], strings: list[str]) -> str:
    """Write the first frame as plain HTML. The viewer replaces it when the frames arrive."""
    panels = []
    for picture in view["pictures"]:
        label, (width, height) = escape(picture["label"]), picture["size"]
        zoom = 1 if picture["role"] == "distant" else max(1, 256 // max(width, height))
        alt = escape(strings[view["alt"]]) if picture["role"] == "result" else label
        panels.append(
            f'<div class="sq-picture" data-role="{picture["role"]}"><div class="sq-title">{label}'
            f'</div><div class="sq-window"><img class="dark-light" alt="{alt}" '
            f'width="{zoom * width}" height="{zoom * height}" src="{strings[picture["src"]]}">'
            "</div></div>"
        )
    plots = ("".join(strings[piece] for piece in plot) for plot in view["plots"])
    return (
        f'<div class="sq-pictures">{"".join(panels)}</div>'
        + "".join(f'<div class="sq-plot">{plot}</div>' for plot in plots)
        + f'<div class="sq-foot"><p class="sq-caption">{escape(strings[view["caption"]])}</p></div>'
    )
