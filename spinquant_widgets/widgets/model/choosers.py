"""The controls that take anyone's picture and anyone's palette."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath
from typing import Any

import numpy as np

from ... import engine, io
from ...engine.colour_spaces import to_grey
from ...engine.palettes import PALETTES
from ...io.sources import name_of
from .controls import Choice, Control

LARGEST = 512
"""The longest side at which an explorer works on a reader's own picture."""


def frozen(array: np.ndarray) -> np.ndarray:
    """Return a read-only copy, which a memo may recognise by identity."""
    copy = np.array(array)
    copy.flags.writeable = False
    return copy


@dataclass
class Photo:
    """A picture as an explorer uses it, with what the reader should know about it."""

    image: np.ndarray
    name: str
    note: str = ""
    reduced: bool = False

    @cached_property
    def grey(self) -> np.ndarray:
        return self.image if self.image.ndim == 2 else frozen(to_grey(self.image))


class PictureChoice(Choice):
    """A sample photograph, or the reader's own: an upload, a path or an array.

    ``render`` receives a read-only array, turned grey if the explorer's palette is grey. A
    reader's own picture is scaled down to 512 pixels if it is larger.

    Parameters
    ----------
    value : str
        The sample to start with.
    static : list of str, optional
        The samples that the built book offers; by default only the first.
    side : int
        Samples are cropped to a square and scaled to this many pixels.
    grey : bool
        Turn every picture grey.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> image = sq.PictureChoice("camera", static=["camera", "gravel"])
    """

    def __init__(
        self,
        value: str = "camera",
        *,
        static: Sequence[str] | None = None,
        side: int = 256,
        grey: bool = False,
    ) -> None:
        super().__init__("Picture", io.SAMPLES, value=value, static=static or [value])
        self.side, self.grey = side, grey

    validate = Control.validate

    def text(self, value: Any) -> str:
        return PurePath(name_of(value, "your own")).name

    def load(self, source: Any, *, full: bool = False) -> Photo:
        """Read a picture at the working size, or with every pixel it has."""
        name = self.text(source)
        if isinstance(source, str) and source in io.SAMPLES:
            image = io.sample_image(source, self.grey)
            if full:
                return Photo(frozen(image), name)
            side = min(image.shape[:2])
            top, left = ((length - side) // 2 for length in image.shape[:2])
            square = image[top : top + side, left : left + side]
            small = io.load_image(square, max_size=self.side)
            return Photo(frozen(small), name, reduced=small.shape != image.shape)
        if full:
            image = io.load_image(source, self.grey)
            image.flags.writeable = False
            return Photo(image, name)
        with warnings.catch_warnings(record=True) as notices:
            warnings.simplefilter("always", io.ImageNotice)
            # Twice the limit is enough to tell whether the picture exceeds it.
            image = io.load_image(source, self.grey, max_size=2 * LARGEST)
        notes = [str(notice.message) for notice in notices]
        reduced = max(image.shape[:2]) > LARGEST
        if reduced:
            image = io.load_image(image, max_size=LARGEST)
            notes.append(
                f"{name_of(source, 'The picture')} is scaled down to {image.shape[1]} × "
                f"{image.shape[0]} pixels here. You can download the result at full size."
            )
        return Photo(frozen(image), name, " ".join(notes), reduced)


class PaletteChoice(Choice):
    """A named palette, or the reader's own: from the editor, a list of colours or a file.

    ``render`` receives a read-only array, as from ``sq.palette``.

    Parameters
    ----------
    value : str
        The palette to start with.
    static : list of str, optional
        The palettes that the built book offers; by default only the first.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> palette = sq.PaletteChoice("bw", static=["bw", "grey4"])
    """

    def __init__(self, value: str = "bw", *, static: Sequence[str] | None = None) -> None:
        super().__init__("Palette", list(PALETTES), value=value, static=static or [value])

    validate = Control.validate

    def load(self, source: Any) -> np.ndarray:
        """Read the colours."""
        return frozen(engine.palette(source))
