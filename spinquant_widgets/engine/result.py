"""What the methods return: palette indices, and the palette they point into."""

import io
import os
from dataclasses import dataclass, field
from functools import cached_property
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from . import file_hooks
from .indices import remember
from .validation import Floats, Indices, Mask


@dataclass(frozen=True, eq=False, repr=False)
class Quantized:
    """A picture made of palette colours. It can be passed wherever a picture is expected.

    Attributes
    ----------
    indices : ndarray
        Shape (H, W), ``uint8``: each pixel's row of ``palette``. These are labels: the picture
        itself is ``image``.
    palette : ndarray
        sRGB colours in [0, 1]; shape (K, 1) if all are grey, else (K, 3).
    opaque : ndarray or None
        Shape (H, W), false where the picture is clear; None if it nowhere is. There ``indices``
        and ``image`` mean nothing, and a saved file is transparent.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> result = sq.nearest([[0.1, 0.4, 0.9]], "grey4")
    >>> result.indices.tolist()
    [[0, 1, 3]]
    >>> result.image.round(2).tolist()
    [[0.0, 0.33, 1.0]]
    """

    indices: Indices
    palette: Floats
    opaque: Mask | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        for indices in (self.indices, getattr(self, "frames", None)):
            remember(indices, len(self.palette))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()

    @cached_property
    def image(self) -> Floats:
        """The colours themselves: (H, W) on a grey palette, else (H, W, 3)."""
        colours = self.palette[:, 0] if self.palette.shape[1] == 1 else self.palette
        return colours[self.indices]

    def save(
        self,
        target: str | os.PathLike[str] | IO[bytes],
        format: str | None = None,
        *,
        dpi: float | tuple[float, float] | None = None,
    ) -> None:
        """Write an indexed PNG, GIF, BMP or PBM, with the palette in its own order.

        Parameters
        ----------
        target
            A path, or a file open for binary writing.
        format, dpi
            As for :func:`save_image`.

        Returns
        -------
        None
            The file is the result.
        """
        file_hooks.files.save_image(self, target, format=format, dpi=dpi)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.image, dtype=dtype, copy=copy)

    def __repr__(self) -> str:
        height, width = self.indices.shape
        return f"<{type(self).__name__}: {height} × {width} pixels, {len(self.palette)} colours>"

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.save(buffer, format="png")
        return buffer.getvalue()


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Quantized):
    """A :class:`Quantized` picture found by a solver, with the record of its run.

    Attributes
    ----------
    history : ndarray
        The loss per pixel at the start and after each sweep, or round of sweeps. Every entry is
        the :func:`convolved_error` against the original.
    changes : ndarray
        How many moves had been accepted by each entry of ``history``.
    converged
        Whether the run ended because none of its moves could lower the loss. Always false for
        :func:`metropolis`, which samples rather than minimises.
    frames : ndarray or None
        With ``keep_frames=True``, the indices at each entry of ``history``, shape (n, H, W).
    magnetisation : ndarray or None
        For :func:`metropolis` and :func:`anneal`, the mean spin at each entry of ``history``. A
        pixel's spin is twice its grey, less 1. None if some pixels are clear.
    staggered : ndarray or None
        Likewise, the :func:`staggered_magnetisation`.
    """

    history: Floats
    changes: NDArray[np.int64]
    converged: bool
    frames: Indices | None = None
    magnetisation: Floats | None = None
    staggered: Floats | None = None

    @property
    def loss(self) -> float:
        """The last entry of ``history``: the convolved error of this picture."""
        return float(self.history[-1])
