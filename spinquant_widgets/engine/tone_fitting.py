"""Fitting a picture's range of tones to a palette whose black and white are not the true ones."""

import numpy as np
from numpy.typing import ArrayLike

from . import palettes
from .colour_spaces import SPACES, Space, from_space, to_grey, to_space
from .palettes import PaletteLike
from .validation import ROUNDING, Floats, as_image, one_of

_TINT_COSTS = 2
"""How much more a tint counts than dullness, so that grey paper beats a lighter yellow."""
_VIVID = 0.1
"""The Oklab chroma above which a colour is no longer a tinted black or white."""
_ENOUGH_GREYS = 1 / 3
"""The share of the contrast that mixed greys must keep, to be preferred to a vivid colour."""
_BLOCK = 1 << 16


def fit_tones(image: ArrayLike, palette: PaletteLike, *, space: Space = "srgb") -> Floats:
    """Move a picture's black to the palette's ink and its white to the palette's paper.

    Every colour is some black, some white and some pure hue. The first two are replaced and the
    hue is left, so greys become mixtures of ink and paper, and a pure yellow stays pure.

    Ink and paper are the two colours most like black and white. If one is vivid, and the palette
    can mix a fair range of true greys, the darkest or lightest of those takes its place.

    Parameters
    ----------
    image, palette
        As for :func:`nearest`.
    space
        Where the mixtures are made. Give the method the same one.

    Returns
    -------
    ndarray
        The sRGB picture to give to a method. It is unchanged if the palette holds pure black and
        white, or only one colour, or if the picture is already drawn in the palette's colours.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> (255 * sq.fit_tones([[0, 0.5, 1]], "#000000, #b4b4b4, #e6d232")[..., 0]).round().tolist()
    [[0.0, 90.0, 180.0]]
    """
    image, table = as_image(image), palettes.palette(palette)
    one_of(space, SPACES, "colour space")
    colours = np.unique(table * np.ones(3), axis=0)
    if len(colours) == 1:
        return image
    ends = _ink_and_paper(colours, space)
    if (ends == [[0], [1]]).all() or _is_drawn_in(image, colours):
        return image
    channels = table.shape[1]
    source = to_grey(image, space=space) if channels == 1 else image
    rows = source.reshape(image.shape[0] * image.shape[1], -1)
    out = np.empty((len(rows), channels))
    for start in range(0, len(rows), _BLOCK):
        block = rows[start : start + _BLOCK] * np.ones(channels)
        out[start : start + _BLOCK] = _moved(block, ends[:, :channels], space)
    return out.reshape(image.shape[:2] if channels == 1 else (*image.shape[:2], 3))


def _moved(rows: Floats, ends: Floats, space: Space) -> Floats:
    black = 1 - to_space(rows.max(axis=1, keepdims=True), space)
    white = to_space(rows.min(axis=1, keepdims=True), space)
    to_ink, to_paper = to_space(ends, space) - to_space(np.ones_like(ends) * [[0], [1]], space)
    moved = from_space(to_space(rows, space) + black * to_ink + white * to_paper, space)
    # To the last bit, because a method keeps a pixel that already has a palette colour.
    moved[black[:, 0] > 1 - ROUNDING], moved[white[:, 0] > 1 - ROUNDING] = ends
    return moved


def _ink_and_paper(colours: Floats, space: Space) -> Floats:
    """The two sRGB colours, as rows, that stand for black and white."""
    lightness, a, b = to_space(colours, "oklab").T
    chroma = np.hypot(a, b)
    unlike_black, unlike_white = np.hypot([lightness, 1 - lightness], _TINT_COSTS * chroma)
    costs = unlike_black[:, None] + unlike_white
    costs[(lightness[:, None] > lightness) | np.eye(len(colours), dtype=bool)] = np.inf
    pair = list(divmod(int(costs.argmin()), len(colours)))
    vivid = chroma[pair, None] > _VIVID
    if vivid.any() and (greys := _mixable_greys(colours, space)) is not None:
        neutral = np.where(vivid, greys, colours[pair])
        darkest, lightest = to_space(neutral, "oklab")[:, 0]
        if lightest - darkest > _ENOUGH_GREYS * np.ptp(lightness[pair]):
            return neutral
    return colours[pair]


def _mixable_greys(colours: Floats, space: Space) -> Floats | None:
    """The darkest and the lightest grey that the colours can mix, as a column, if there is any."""
    from scipy.optimize import linprog

    # The unknowns are each colour's share, and how much white their mixture equals.
    mixture = np.c_[to_space(colours, space).T, -to_space(np.ones(3), space)]
    shares = np.r_[np.ones(len(colours)), 0]
    runs = [
        linprog(sign * (1 - shares), A_eq=np.vstack([mixture, shares]), b_eq=[0, 0, 0, 1])
        for sign in (1, -1)
    ]
    if not all(run.success for run in runs):
        return None
    return from_space([run.x[-1:] for run in runs], space)


def _is_drawn_in(image: Floats, colours: Floats) -> bool:
    """Whether, to 8 bits, the picture has two or more of these colours and no other."""

    def codes(rows: Floats) -> Floats:
        return ((rows * 255).round() * [1 << 16, 1 << 8, 1]).sum(axis=1)

    allowed, seen = set(codes(colours)), set[float]()
    for row in np.atleast_3d(image):
        seen.update(np.unique(codes(row)))
        if not seen <= allowed:
            return False
    return len(seen) > 1
