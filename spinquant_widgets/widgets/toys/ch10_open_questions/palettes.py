"""Palettes whose colours are free to move."""

from typing import Any

import numpy as np

from ....io import sample_image
from ..toy import Toy

_PAIRS = 60
_SIDE = 64


def _bytes(image: np.ndarray) -> np.ndarray:
    return (255 * image).round().astype(int)


class FirstSplit(Toy):
    """Stretch a cloud of pixels, and cool two colours until they part.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.FirstSplit()
    <FirstSplit>
    """

    script = "first_split.js"
    alt = "Two colours coincide when hot. When cold, they part along a cloud's longest axis."

    def _data(self) -> dict[str, Any]:
        # A sunflower's seeds, mirrored so that the mean is 0, and scaled to a covariance of 1.
        n = np.arange(_PAIRS) + 0.5
        seeds = np.sqrt(n) * np.exp(1j * np.pi * n * (3 - np.sqrt(5)) / 2)
        half = np.column_stack([seeds.real, seeds.imag])
        half = half @ np.linalg.inv(np.linalg.cholesky(half.T @ half / _PAIRS)).T
        return {"cloud": np.vstack([half, -half]).round(5).tolist()}


class CoolingPalette(Toy):
    """Cool the coffee's palette from one colour to eight, and warm it again.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.CoolingPalette()
    <CoolingPalette>
    """

    script = "cooling_palette.js"
    alt = "A tree of colours that branches as the temperature falls, and the picture they make."

    def _data(self) -> dict[str, Any]:
        coffee = _bytes(sample_image("coffee", max_size=3 * _SIDE // 2))
        return {"side": _SIDE, "pixels": coffee.reshape(-1, 3).tolist()}


class PaletteReach(Toy):
    """Drag two greys across a histogram, and trade the bias outside them for grain between them.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.PaletteReach()
    <PaletteReach>
    """

    script = "palette_reach.js"
    alt = "Two levels on a histogram. Greys between them can be mixed; the rest are cut off."

    def _data(self) -> dict[str, Any]:
        camera = _bytes(sample_image("camera", max_size=2 * _SIDE))
        return {"side": 2 * _SIDE, "pixels": camera.ravel().tolist()}
