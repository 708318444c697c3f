"""Counting dots in a window."""

from typing import Any

import numpy as np

from .... import engine
from ..toy import Toy


class WindowCount(Toy):
    """Drag a window over tossed coins and over Floyd–Steinberg's dots, and count the white ones.

    Both draw a flat grey of 0.35.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.WindowCount()
    <WindowCount>
    """

    script = "window_count.js"
    alt = "A window on clumpy dots and on even ones, and how the variance of its count grows."

    def _data(self) -> dict[str, Any]:
        side, margin = 128, 32  # diffusion takes some rows to settle
        coins = np.random.default_rng(0).random((side, side)) < 0.35
        diffused = engine.error_diffusion(np.full((side + 2 * margin,) * 2, 0.35), "bw").indices
        patterns = {"Coins": coins, "Floyd–Steinberg": diffused[margin:-margin, margin:-margin]}
        return {
            "side": side,
            "patterns": {
                name: "".join(map(str, dots.astype(int).flat)) for name, dots in patterns.items()
            },
        }
