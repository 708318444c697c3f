"""Colour spaces that a file names by number (ITU-T H.273) instead of embedding a profile."""

from dataclasses import replace

import numpy as np

from ..raster import Raster
from ..rgb_spaces import D65, SRGB, Curve, Encoding, Primaries, power, srgb_curve

UNSPECIFIED = 2
_C = (0.310, 0.316)
_P3 = (0.680, 0.320, 0.265, 0.690, 0.150, 0.060)
_PRIMARIES: dict[int, Primaries] = {
    **dict.fromkeys((1, UNSPECIFIED), SRGB),
    4: (0.67, 0.33, 0.21, 0.71, 0.14, 0.08, *_C),  # BT.470 M
    5: (0.64, 0.33, 0.29, 0.60, 0.15, 0.06, *D65),  # BT.470 B and G
    **dict.fromkeys((6, 7), (0.630, 0.340, 0.310, 0.595, 0.155, 0.070, *D65)),  # BT.601
    8: (0.681, 0.319, 0.243, 0.692, 0.145, 0.049, *_C),  # Film
    9: (0.708, 0.292, 0.170, 0.797, 0.131, 0.046, *D65),  # BT.2020
    10: (1, 0, 0, 1, 0, 0, 1 / 3, 1 / 3),  # XYZ
    11: (*_P3, 0.314, 0.351),  # Cinema P3
    12: (*_P3, *D65),  # Display P3
    22: (0.630, 0.340, 0.295, 0.605, 0.155, 0.077, *D65),  # EBU 3213
}


def _video(slope: float, knee: float, offset: float) -> Curve:
    """Undo a camera's curve: straight up to the light `knee`, and a power of 0.45 above."""
    return lambda v: np.where(
        v < slope * knee, v / slope, ((v + offset) / (1 + offset)) ** (1 / 0.45)
    )


def _logarithmic(decades: float) -> Curve:
    return lambda v: np.where(v > 0, 10 ** (decades * (v - 1)), 0)


_CURVES: dict[int, Curve] = {
    **dict.fromkeys((13, UNSPECIFIED), srgb_curve),
    **dict.fromkeys((1, 6, 11, 12, 14, 15), _video(4.5, 0.01805397, 0.09929683)),  # BT.709
    4: power(2.2),
    5: power(2.8),
    7: _video(4, 0.02282159, 0.11157220),  # SMPTE 240
    8: power(1),
    9: _logarithmic(2),
    10: _logarithmic(2.5),
    17: lambda v: v**2.6 * 52.37 / 48,  # SMPTE 428
}
_HIGH_DYNAMIC_RANGE = (16, 18)


def tagged(raster: Raster, primaries: int, transfer: int, narrow: bool = False) -> Raster:
    """The raster in the space with these numbers, or with a note on why it cannot be."""
    if transfer in _HIGH_DYNAMIC_RANGE:
        return raster.noting(
            "is an HDR picture and will look flat. Export it as sRGB for true tones."
        )
    if primaries not in _PRIMARIES or transfer not in _CURVES:
        return raster.ignoring(f"primaries {primaries} and transfer curve {transfer}")
    encoding = Encoding(_PRIMARIES[primaries], _CURVES[transfer], narrow)
    return replace(raster, encoding=encoding, profile=None)
