"""One picture, coarse-grained by hand."""

import base64
from typing import Any

import numpy as np

from .... import engine, io
from ..toy import Toy


class BlockScan(Toy):
    """Drag the block side ℓ, which links the grid, the histogram of counts and the arch.

    The pictures are the cameraman at 120 × 120 pixels under three power laws, and tossed coins.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.BlockScan()
    <BlockScan>
    """

    script = "block_scan.js"
    alt = "A picture under a grid, the histogram of its blocks' counts, and its relevance curve."

    def _data(self) -> dict[str, Any]:
        camera = io.sample_image("camera", max_size=120)
        pictures: dict[str, engine.Quantized] = {
            f"α = {alpha}": engine.monte_carlo(camera, "bw", engine.PowerLaw(alpha), rng=0)
            for alpha in (0.01, 0.1, 1)
        }
        pictures["Tossed coins"] = engine.thermal(camera, "bw", np.inf, rng=0)
        packed = {
            name: base64.b64encode(np.packbits(result.indices).tobytes()).decode()
            for name, result in pictures.items()
        }
        return {"side": len(camera), "pictures": packed}
