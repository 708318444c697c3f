"""The ground state of the plain squared error."""

from numpy.typing import ArrayLike

from ..colour_spaces import Space
from ..palettes import PaletteLike
from ..problem import pose
from ..result import Quantized
from ..solver.closest import nearest_indices


def nearest(
    image: ArrayLike,
    palette: PaletteLike,
    *,
    space: Space = "srgb",
    opaque: ArrayLike | None = None,
) -> Quantized:
    """Give each pixel the closest colour of the palette; of equally close ones, the first.

    Parameters
    ----------
    image
        Values in [0, 1], shape (H, W) or (H, W, 3); an 8- or 16-bit array; a result; or a Pillow
        image, which means what :func:`load_image` makes of it. On a grey palette it is turned
        grey first, by :func:`to_grey` in the same ``space``.
    palette
        Anything that :func:`palette` takes.
    space
        Where distances are measured: ``"srgb"``, ``"linear"`` light or ``"oklab"``.
    opaque
        An (H, W) mask, false where the picture is clear, as from :func:`load_cutout`. The colours
        there have no effect, and the result keeps the mask.

    Returns
    -------
    Quantized
        The picture: its colours in ``image``, and their places in the palette in ``indices``.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.nearest([[0.2, 0.49, 0.51]], "bw").indices.tolist()
    [[0, 0, 1]]
    """
    problem = pose(image, palette, space, opaque)
    return Quantized(nearest_indices(problem), problem.palette, opaque=problem.opaque)
