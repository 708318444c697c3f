"""A decoded picture, before any of its numbers has been interpreted."""

from dataclasses import dataclass, replace
from typing import Any

from numpy.typing import NDArray

from ..engine.validation import ROUNDING
from .picture_size_limit import MAX_PIXELS
from .rgb_spaces import Encoding

Dpi = tuple[float, float]
"""Dots per inch, across and down."""
DPI_RANGE = (0.1, 10**7)


class Refusal(ValueError):
    """A file is understood but cannot be used. The message continues a sentence after its name."""


@dataclass(frozen=True)
class Raster:
    """Samples as a file stores them, with what is needed to show them properly."""

    colours: NDArray[Any]
    """(H, W, C), where C is 1 for grey, 3 for RGB and 4 for CMYK."""
    peak: float
    """The value of a full sample, in `colours` and in `alpha`."""
    alpha: NDArray[Any] | None = None
    """(H, W) opacity, not premultiplied."""
    profile: bytes | None = None
    orientation: int = 1
    """The EXIF code of the turn that is still to be made."""
    full_shape: tuple[int, int] | None = None
    """(H, W) in the file, if the decoder took a short cut to a smaller picture."""
    notes: tuple[str, ...] = ()
    """What was left out. Like a `Refusal`, each continues a sentence after the file's name."""
    encoding: Encoding | None = None
    """The colour space, if the file names it in some other way than by a `profile`."""
    dpi: Dpi | None = None

    def noting(self, note: str) -> "Raster":
        return replace(self, notes=(*self.notes, note))

    def ignoring(self, tag: str) -> "Raster":
        return self.noting(
            f"has a colour tag that cannot be used ({tag}), so its colours may be off. "
            "Export it as sRGB."
        )


def split_alpha(samples: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any] | None]:
    """Colours (H, W, 1 or 3) and opacity of a grey, grey-alpha, RGB or RGBA array."""
    samples = samples.reshape(*samples.shape[:2], -1)
    if samples.shape[2] in (2, 4):
        return samples[..., :-1], samples[..., -1]
    return samples, None


def check_size(width: int, height: int) -> None:
    """Refuse a picture from its header alone, before memory is spent on it."""
    if width * height == 0:
        raise Refusal(f"is empty ({width} × {height} pixels). It needs at least a pixel.")
    if width * height > MAX_PIXELS:
        raise Refusal(
            f"is {width} × {height} pixels ({width * height / 1e6:.1f} megapixels), and the limit "
            f"is {MAX_PIXELS // 10**6} megapixels. Scale it down in a photo editor first."
        )


def check_range(samples: NDArray[Any], peak: float) -> None:
    """Refuse samples that are measurements rather than shades between black and white."""
    low, high = float(samples.min()), float(samples.max())
    if low >= -ROUNDING and high <= peak + ROUNDING:
        return
    found = f"values from {low:.6g} to {high:.6g}" if low <= high else "values that are NaN"
    fix = "(a - a.min()) / (a.max() - a.min())" if low <= high else "np.nan_to_num(a)"
    if peak == 1 and low >= 0 and 2 < high <= 255:
        fix = f"a / 255 if 255 is white, or else {fix}"
    raise Refusal(
        f"holds {found}, but black is 0 and white is {peak:g}. Read it as an array a "
        f"(tifffile.imread reads a TIFF) and pass {fix}."
    )


def first_of(count: int, things: str) -> tuple[str, ...]:
    """The note, if any, for a file with this many frames or pages."""
    return (f"has {count} {things}s; only the first {things} is used.",) if count > 1 else ()
