"""A tile of ranks to rearrange."""

from typing import Any

from .... import engine
from ..toy import Toy


class ThresholdTile(Toy):
    """Brighten a flat grey under Bayer's 8 × 8 ranks, and swap ranks to try to lower the loss.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.ThresholdTile()
    <ThresholdTile>
    """

    script = "threshold_tile.js"
    alt = "Sixty-four numbered pixels, the pattern that they make when repeated, and its loss."

    def _data(self) -> dict[str, Any]:
        return {"bayer": (64 * engine.bayer_matrix(8)).astype(int).ravel().tolist()}
