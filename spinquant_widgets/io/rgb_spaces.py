"""RGB spaces given by their primaries and transfer curve, and the way from them to sRGB."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..engine.colour_spaces import from_space, to_space
from ..engine.validation import Floats

Curve = Callable[[Floats], Floats]
Primaries = tuple[float, ...]
"""The chromaticities x and y of red, green, blue and white."""

D65 = (0.3127, 0.3290)
SRGB: Primaries = (0.64, 0.33, 0.30, 0.60, 0.15, 0.06, *D65)
_BRADFORD = np.array(
    [[0.8951, 0.2664, -0.1614], [-0.7502, 1.7135, 0.0367], [0.0389, -0.0685, 1.0296]]
)
_BLOCK = 1 << 16


def srgb_curve(signal: Floats) -> Floats:
    """The light that sRGB values stand for."""
    return to_space(signal, "linear")


def power(exponent: float) -> Curve:
    """The curve light = signal ** exponent."""
    return lambda signal: signal**exponent


@dataclass(frozen=True)
class Encoding:
    """What a file's samples mean. The default is sRGB."""

    primaries: Primaries = SRGB
    curve: Curve = srgb_curve
    narrow: bool = False
    """Whether black is 16 and white 235, as in video, or those times 256 in 16 bits."""

    def to_srgb(self, colours: NDArray[Any], peak: float) -> NDArray[Any]:
        """Convert (H, W, 1 or 3) samples: to uint8 if `peak` is 255, and otherwise to uint16."""
        top = 255 if peak == 255 else 65535
        signal = np.arange(top + 1) / top
        if self.narrow:
            signal = ((signal * top * 256 / (top + 1) - 16) / 219).clip(0, 1)
        light = self.curve(signal)
        rows = colours.reshape(-1, colours.shape[2])
        matrix = np.eye(1)
        if rows.shape[1] == 3:
            to_xyz = _to_xyz(self.primaries)
            matrix = xyz_to_srgb(to_xyz.sum(axis=1)) @ to_xyz
        out = np.empty(rows.shape, np.min_scalar_type(top))
        for start in range(0, len(rows), _BLOCK):  # In blocks, to keep the floats few.
            levels = (rows[start : start + _BLOCK] * np.float64(top / peak)).round().clip(0, top)
            shown = from_space(light[levels.astype(int)] @ matrix.T, "linear")
            out[start : start + _BLOCK] = (shown * top).round()
        return out.reshape(colours.shape)


def are_usable(primaries: Primaries) -> bool:
    """Whether these are three distinct primaries with a white between them."""
    if len(primaries) != 8 or not 0 < primaries[7] < 1 or not np.isfinite(primaries).all():
        return False
    corners, white = _corners_and_white(primaries)
    return abs(np.linalg.det(corners)) > 1e-3 and bool(np.linalg.solve(corners, white).min() > 0)


def xyz_to_srgb(white: Floats) -> Floats:
    """The matrix from XYZ to linear sRGB that takes `white` to white (Bradford's adaptation)."""
    srgb = _to_xyz(SRGB)
    gains = (_BRADFORD @ srgb.sum(axis=1)) / (_BRADFORD @ white)
    return np.linalg.inv(_BRADFORD @ srgb) @ np.diag(gains) @ _BRADFORD


def _corners_and_white(primaries: Primaries) -> tuple[Floats, Floats]:
    x, y = np.reshape(primaries, (4, 2)).T
    points = np.array([x, y, 1 - x - y])
    return points[:, :3], points[:, 3] / y[3]


def _to_xyz(primaries: Primaries) -> Floats:
    corners, white = _corners_and_white(primaries)
    return corners * np.linalg.solve(corners, white)
