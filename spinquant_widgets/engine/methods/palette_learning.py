"""The classical palettes, learned from a picture's histogram alone."""

import numpy as np
from numpy.typing import ArrayLike

from .. import palettes
from ..colour_spaces import Space, from_space
from ..palettes import MAX_COLOURS
from ..problem import in_channels
from ..solver.closest import closest
from ..validation import Floats, RngLike, as_image, one_of, whole_number

_SAMPLE = 40_000
"""Pixels from which a palette is learned."""


def learn_palette(
    image: ArrayLike,
    colours: int,
    method: str = "k-means",
    *,
    rng: RngLike = None,
    space: Space = "srgb",
) -> Floats:
    """Choose up to ``colours`` colours from the picture's histogram, darkest first.

    Parameters
    ----------
    image, space
        As for :func:`nearest`.
    colours
        How many, up to 256. A picture with fewer distinct colours gets fewer.
    method
        ``"median-cut"`` keeps halving the box of colours with the most variance (Heckbert,
        1982). ``"k-means"`` goes on from there with Lloyd's algorithm.
    rng
        A seed or a generator, which picks the 40,000 pixels used of a larger picture.

    Returns
    -------
    ndarray
        sRGB colours in [0, 1]: shape (K, 1) if all are grey, else (K, 3).

    References
    ----------
    - Heckbert (1982). Color image quantization for frame buffer display. *Computer Graphics* 16,
      297.
    - Lloyd (1982). Least squares quantization in PCM. *IEEE Transactions on Information Theory* 28,
      129.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.learn_palette([[0.1, 0.2, 0.3, 0.9]], 2).round(2).tolist()
    [[0.2], [0.9]]
    """
    one_of(method, ("k-means", "median-cut"), "palette method")
    colours = colour_count(colours)
    image = as_image(image)
    channels = 1 if image.ndim == 2 else 3
    pixels = in_channels(image, channels, space).reshape(-1, channels)
    missed = pixels
    if len(pixels) > _SAMPLE:
        pixels = pixels[np.random.default_rng(rng).choice(len(pixels), _SAMPLE, replace=False)]
    centres = _median_cut(pixels, colours)
    while len(centres) < colours:  # spare colours go to the rare ones that the sample missed
        misses = ((missed - centres[closest(missed, centres)]) ** 2).sum(axis=1)
        if misses.max() < 1e-12:
            break
        centres = np.vstack([centres, missed[misses.argmax()]])
        missed = missed[misses > 0]
    for _ in range(50 if method == "k-means" else 0):
        owners = closest(pixels, centres)
        counts = np.bincount(owners, minlength=len(centres))[:, None]
        sums = np.column_stack([np.bincount(owners, channel, len(centres)) for channel in pixels.T])
        centres, previous = np.where(counts, sums / np.maximum(counts, 1), centres), centres
        if np.abs(centres - previous).max() < 1e-4:
            break
    learned = from_space(centres, space)
    return palettes.palette(learned[np.argsort(learned.sum(axis=1))])


def colour_count(colours: int | np.integer) -> int:
    """Check how many colours are asked for."""
    if whole_number(colours, "The number of colours") > MAX_COLOURS:
        raise ValueError(f"{colours} colours are too many; the limit is {MAX_COLOURS}.")
    return int(colours)


def _median_cut(pixels: Floats, count: int) -> Floats:
    boxes = [pixels]
    spreads = [len(pixels) * pixels.var(axis=0)]
    while len(boxes) < count and np.max(spreads) > 1e-18:
        widest, channel = np.unravel_index(np.argmax(spreads), np.shape(spreads))
        box = boxes.pop(widest)
        spreads.pop(widest)
        values = box[:, channel]
        median = np.median(values)
        lower = values <= median if median < values.max() else values < median
        for half in (box[lower], box[~lower]):
            boxes.append(half)
            spreads.append(len(half) * half.var(axis=0))
    return np.array([box.mean(axis=0) for box in boxes])
