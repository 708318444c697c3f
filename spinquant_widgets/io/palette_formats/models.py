"""Adobe's colour models, as sRGB."""

from collections.abc import Sequence

import numpy as np

from ...engine.colour_spaces import from_space
from ...engine.validation import Floats
from ..notices import notify
from ..rgb_spaces import xyz_to_srgb
from .binary import Binary

CHANNELS = {"RGB": 3, "GRAY": 1, "CMYK": 4, "LAB": 3}
_D50 = np.array([0.96422, 1, 0.82521])


def to_colours(swatches: Sequence[tuple[str, Sequence[float]]], file: Binary) -> Floats:
    """Convert (model, values) pairs. Values run from 0 to 1, except for Lab's a and b."""
    colours, clipped = np.empty((len(swatches), 3)), 0
    for at, (model, given) in enumerate(swatches):
        values = np.array(given)
        shares = np.r_[values[0], values[1:] / 256 + 0.5] if model == "LAB" else values
        if not (np.abs(shares - 0.5) < 0.501).all():
            raise file.damaged(f"the {model} values of colour {at + 1} are out of range")
        if model == "LAB":
            light = _lab_to_light(values)
            clipped += bool(np.abs(light - 0.5).max() > 0.51)
            values = from_space(light, "linear")
        colours[at] = (1 - values[:3]) * (1 - values[3]) if model == "CMYK" else values
    if any(model == "CMYK" for model, _ in swatches):
        notify(
            f"{file.name} has CMYK colours but names no inks, so they are converted roughly. For "
            "the colours that you saw on screen, save the swatches as RGB."
        )
    if clipped:
        notify(f"{file.name} has Lab colours that sRGB cannot show ({clipped}); they are clipped.")
    levels = colours.clip(0, 1) * 255
    # An 8-bit level that was stored as a short float is that level again.
    return np.where(np.abs(levels - levels.round()) < 0.01, levels.round(), levels) / 255


def _lab_to_light(lab: Floats) -> Floats:
    """CIELAB under D50, with lightness from 0 to 1, as linear sRGB."""
    roots = (100 * lab[0] + 16) / 116 + np.array([lab[1] / 500, 0, -lab[2] / 200])
    shares = np.where(roots > 6 / 29, roots**3, 3 * (6 / 29) ** 2 * (roots - 4 / 29))
    return xyz_to_srgb(_D50) @ (shares * _D50)
