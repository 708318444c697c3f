"""The ways, other than a profile that Pillow finds, in which a file names its colour space."""

import struct
import weakref
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import IO, Any

import numpy as np
from PIL import ExifTags, Image

from ..raster import Raster
from ..rgb_spaces import D65, SRGB, Encoding, Primaries, are_usable, power, srgb_curve
from . import avif, bmp, code_points, png

Tags = dict[str, Any]
_ADOBE_RGB = Encoding((0.64, 0.33, 0.21, 0.71, 0.15, 0.06, *D65), power(563 / 256))
_READERS = {
    "PNG": ("cicp", png.cicp),
    "AVIF": ("nclx", avif.code_points),
    "BMP": ("bmp", bmp.space),
}
_remembered: dict[int, Tags] = {}


def in_file(stream: IO[bytes], kind: str) -> Tags:
    """The tag that Pillow drops from a file of this format. The stream is left where it was."""
    if kind not in _READERS:
        return {}
    (key, reader), position = _READERS[kind], stream.tell()
    try:
        return {key: reader(stream)}
    finally:
        stream.seek(position)


def behind(picture: Image.Image) -> Tags:
    """The same for the file that a caller opened. Loading lets go of it, so tags are remembered."""
    if picture.format not in _READERS:
        return {}
    if id(picture) not in _remembered:
        _remembered[id(picture)] = _look_behind(picture, picture.format)
        weakref.finalize(picture, _remembered.pop, id(picture))
    return _remembered[id(picture)]


def _look_behind(picture: Any, kind: str) -> Tags:
    with suppress(OSError, ValueError, AttributeError, LookupError, struct.error):
        if stream := picture.fp or (kind == "PNG" and not picture.filename and picture._fp):
            return in_file(stream, kind)
        with Path(picture.filename).open("rb") as file:
            return in_file(file, kind)
    return {"lost": kind == "AVIF"}  # Nearly every AVIF has a tag, and few other files do.


def tagged(raster: Raster, picture: Image.Image, tags: Tags) -> Raster:
    """The raster with the tag that takes precedence, and a note for any that cannot be used.

    In a PNG the order is cICP, iCCP, sRGB, then cHRM with gAMA. Elsewhere a profile comes first.
    """
    info = picture.info
    if picture.mode in ("LAB", "CMYK"):
        return raster
    if (cicp := tags.get("cicp")) is not None:
        raster = _from_cicp(raster, cicp)
    if raster.encoding or raster.profile:
        return raster
    if picture.format in ("PNG", "JPEG") and info.get("icc_profile", True) is None:
        raster = raster.ignoring("a damaged profile")
    if codes := tags.get("nclx") or nclx_of(info):
        return code_points.tagged(raster, codes[0], codes[1])
    if tags.get("lost"):
        return raster.noting(
            "is an AVIF whose colour tag Pillow has dropped, so it is read as sRGB. "
            "Pass the file itself."
        )
    if (space := tags.get("bmp")) is not None:
        return replace(raster, profile=space) if space else raster.ignoring("a BMP calibration")
    return raster if "srgb" in info else _from_description(raster, picture)


def _from_cicp(raster: Raster, cicp: bytes) -> Raster:
    if len(cicp) != 4 or cicp[2] != 0 or cicp[3] > 1:
        return raster.ignoring("a damaged cICP chunk")
    primaries, curve, _, full_range = cicp
    if primaries == curve == code_points.UNSPECIFIED and full_range:
        return raster
    return code_points.tagged(raster, primaries, curve, narrow=not full_range)


def _from_description(raster: Raster, picture: Image.Image) -> Raster:
    """The last resort: a PNG's gamma and chromaticities, or else a camera's mark."""
    info = picture.info
    if "gamma" in info or "chromaticity" in info:
        points = info.get("chromaticity")
        return measured(raster, (*points[2:], *points[:2]) if points else SRGB, info.get("gamma"))
    return _from_exif(raster, picture)


def nclx_of(info: dict[Any, Any]) -> tuple[int, int] | None:
    """The numbers of the primaries and the transfer curve, as pillow-heif reports them."""
    codes = info.get("nclx_profile")
    return (codes["color_primaries"], codes["transfer_characteristics"]) if codes else None


def measured(raster: Raster, primaries: Primaries, gamma: float | None) -> Raster:
    """The raster in a space given by its chromaticities, with signal = light ** gamma."""
    if not are_usable(primaries):
        raster, primaries = raster.ignoring("impossible chromaticities"), SRGB
    if gamma is not None and not 0.05 < gamma < 20:
        raster, gamma = raster.ignoring(f"a gamma of {gamma:.3g}"), None
    # Programs write sRGB's primaries and a gamma near 1 / 2.2 when they mean sRGB.
    if np.allclose(primaries, SRGB, atol=0.002) and (not gamma or abs(gamma - 1 / 2.2) <= 0.02):
        return raster
    return replace(raster, encoding=Encoding(primaries, power(1 / gamma) if gamma else srgb_curve))


def _from_exif(raster: Raster, picture: Image.Image) -> Raster:
    """A camera set to Adobe RGB embeds no profile: it writes "R03" among its EXIF tags."""
    with suppress(SyntaxError, TypeError, ValueError, KeyError, OSError, struct.error):
        exif = picture.getexif()
        uncalibrated = exif.get_ifd(ExifTags.IFD.Exif).get(ExifTags.Base.ColorSpace) == 0xFFFF
        if uncalibrated and exif.get_ifd(ExifTags.IFD.Interop).get(1) == "R03":
            return replace(raster, encoding=_ADOBE_RGB)
    return raster
