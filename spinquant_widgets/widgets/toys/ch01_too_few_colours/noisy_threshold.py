"""A threshold and a noise, on a ramp and on a photograph."""

from typing import Any

import numpy as np

from .... import io
from ..toy import Toy


class NoisyThreshold(Toy):
    """Drag a threshold over a ramp and a photograph, and add uniform noise before it acts.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.NoisyThreshold()
    <NoisyThreshold>
    """

    script = "noisy_threshold.js"
    alt = "A ramp and a cameraman in black and white, and the share of white at each brightness."

    def _data(self) -> dict[str, Any]:
        photograph = io.sample_image("camera", max_size=128)
        return {"photograph": np.rint(255 * photograph).astype(int).ravel().tolist()}
