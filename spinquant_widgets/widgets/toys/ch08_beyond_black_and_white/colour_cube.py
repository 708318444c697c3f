"""A photograph's colours, and those that a palette can mix."""

from typing import Any

from ....io import sample_image
from ..toy import Toy

_SIDE = 64
_PALETTE = [[0, 0, 0], [1, 1, 1], [0.8, 0.4, 0.25], [0.35, 0.25, 0.5], [0.6, 0.55, 0.3]]


class ColourCube(Toy):
    """Turn the colour cube, and drag five colours until their hull holds a photograph's pixels.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.ColourCube()
    <ColourCube>
    """

    script = "colour_cube.js"
    alt = "A cloud of pixels in the colour cube, partly inside the hull of five colours."

    def _data(self) -> dict[str, Any]:
        pixels = (255 * sample_image("astronaut", max_size=_SIDE)).round().astype(int)
        return {"side": _SIDE, "pixels": pixels.reshape(-1, 3).tolist(), "palette": _PALETTE}
