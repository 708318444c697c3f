"""The default search of ``optimize_palette``, on colours that are already chosen."""

from numpy.typing import ArrayLike

from ..colour_spaces import Space
from ..palettes import PaletteLike
from ..result import Solution
from ..runtime.progress import Progress
from .opaque_patches import island_by_island
from .palette_optimizing import optimize_palette


@island_by_island
def low_grain(
    image: ArrayLike,
    palette: PaletteLike,
    *,
    space: Space = "srgb",
    opaque: ArrayLike | None = None,
    progress: Progress = False,
) -> Solution:
    """Place the pixels with as little dithering as keeps the tones, which suits many colours."""
    return optimize_palette(image, palette, rounds=0, space=space, opaque=opaque, progress=progress)
