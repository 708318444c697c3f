"""A prediction made by drawing."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .guess import Guess


class SketchGuess(Guess):
    """Ask the reader to sketch a curve, and only then draw the true one over it.

    Parameters
    ----------
    question : str
    x, y : array
        The true curve, with x rising.
    xlabel, ylabel : str
    ylim : (float, float)
        The range of the axis. It has no default, since one fitted to the curve would give it away.
    because : str
        Shown with the answer. Every text is plain.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> axes = {"xlabel": "x", "ylabel": "y", "ylim": (0, 5)}
    >>> sq.SketchGuess("Sketch x².", [0, 1, 2], [0, 1, 4], because="It bends up.", **axes)
    <SketchGuess>
    """

    script = "sketch_guess.js"

    def __init__(
        self,
        question: str,
        x: ArrayLike,
        y: ArrayLike,
        *,
        xlabel: str,
        ylabel: str,
        ylim: tuple[float, float],
        because: str,
    ) -> None:
        xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
        if xs.ndim != 1 or xs.shape != ys.shape or len(xs) < 2 or not np.isfinite([xs, ys]).all():
            raise ValueError(
                "x and y must be lists of the same length: two or more finite numbers."
            )
        if (np.diff(xs) <= 0).any():
            raise ValueError("x must rise. Sort the points first.")
        low, high = map(float, ylim)
        if not (-np.inf < low <= ys.min() <= ys.max() <= high < np.inf and low < high):
            raise ValueError(
                f"ylim must hold the curve, which runs from {ys.min():g} to {ys.max():g}."
            )
        self.alt = question
        self._given = {
            "question": question,
            "because": because,
            "points": np.column_stack([xs, ys]).tolist(),
            "xlim": xs[[0, -1]].tolist(),
            "ylim": [low, high],
            "xlabel": xlabel,
            "ylabel": ylabel,
        }

    def _data(self) -> dict[str, Any]:
        return self._given
