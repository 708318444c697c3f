"""From a file's own colour space to sRGB."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .raster import Raster
from .rgb_spaces import Encoding

_SPACES = {1: "gray", 3: "rgb", 4: "cmyk"}


def to_srgb(raster: Raster) -> Raster:
    """The same picture as sRGB or grey, through its colour tag or ICC profile if it has one."""
    if raster.encoding and raster.encoding != Encoding():
        colours = raster.encoding.to_srgb(raster.colours, raster.peak)
        peak, alpha = np.iinfo(colours.dtype).max, raster.alpha
        if alpha is not None and peak != raster.peak:
            alpha = alpha / np.float64(raster.peak) * peak
        return replace(raster, colours=colours, alpha=alpha, peak=peak)
    if raster.profile:
        import imagecodecs

        try:
            return _through_profile(raster, raster.profile)
        except (imagecodecs.CmsError, ValueError):
            note = "has a colour profile that cannot be used, so its colours may be a little off."
            raster = raster.noting(note)
    if raster.colours.shape[2] < 4:
        return raster
    paper = 1 - raster.colours / np.float32(raster.peak)
    colours = paper[..., :3] * paper[..., 3:] * raster.peak
    if raster.peak == 255:
        colours = colours.round().astype(np.uint8)
    return replace(raster, colours=colours)


def _through_profile(raster: Raster, profile: bytes) -> Raster:
    colours, alpha, peak = raster.colours, raster.alpha, raster.peak
    grey = colours.shape[2] == 1
    if grey and profile[16:20] == b"RGB ":  # An indexed picture whose colours are all grey.
        colours = colours.repeat(3, axis=2)
    if colours.shape[2] < 4 and _is_srgb(profile, colours.shape[2]):
        return raster
    if (colours.dtype, peak) not in ((np.uint8, 255), (np.uint16, 65535)):
        colours = (colours * np.float64(65535 / peak)).round().astype(np.uint16)
        alpha, peak = None if alpha is None else alpha * np.float64(65535 / peak), 65535
    colours = _transform(colours, profile)
    return replace(raster, colours=colours[..., 1:2] if grey else colours, alpha=alpha, peak=peak)


@lru_cache(maxsize=8)
def _is_srgb(profile: bytes, channels: int) -> bool:
    """Whether the profile moves no colour visibly, so that converting would only add rounding."""
    levels = np.linspace(0, 255, 6).astype(np.uint8)
    probe = np.stack(np.meshgrid(*[levels] * channels), axis=-1).reshape(6, -1, channels)
    return bool(np.abs(_transform(probe, profile).astype(int) - probe).max() <= 1)


def _transform(colours: NDArray[Any], profile: bytes) -> NDArray[Any]:
    import imagecodecs

    channels = colours.shape[2]
    return imagecodecs.cms_transform(
        np.ascontiguousarray(colours[..., 0] if channels == 1 else colours),
        profile,
        imagecodecs.cms_profile("srgb"),
        colorspace=_SPACES[channels],
        outcolorspace="rgb",
        planar=False,
        outplanar=False,
        # Little CMS's short cuts for 16-bit data are coarser than the data.
        flags=0 if colours.dtype == np.uint8 else imagecodecs.CMS.FLAGS.NOOPTIMIZE,
    )
