"""A row of pixels to draw on: blurred by a sliding kernel, and built up from waves."""

from typing import Any

from ..toy import Toy

ROW = (0, 0, 0, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 1, 0, 0)
"""The row that both toys start from: a wide bar and a lone dot."""


class SlidingKernel(Toy):
    """Slide a kernel along a row of pixels, and watch weighted sums make the convolution.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.SlidingKernel()
    <SlidingKernel>
    """

    script = "sliding_kernel.js"
    alt = "A bar and a dot under a bell of weights. The blur rounds the bar and spreads the dot."

    def _data(self) -> dict[str, Any]:
        return {"row": ROW}


class WaveSum(Toy):
    """Draw a row of pixels, and rebuild it by adding one wave at a time.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.WaveSum()
    <WaveSum>
    """

    script = "wave_sum.js"
    alt = "A bar and a dot, the sum of their slowest waves, and the power at each frequency."

    def _data(self) -> dict[str, Any]:
        return {"row": ROW}
