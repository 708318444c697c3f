"""The expected loss of a thermal map, as temperature and exponent vary."""

from typing import Any

import numpy as np

from .... import engine
from ....io import sample_image
from ..toy import Toy


class LossValley(Toy):
    """Drag T and α, and watch a valley open in the cameraman's expected loss.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.LossValley()
    <LossValley>
    """

    script = "loss_valley.js"
    alt = "Bias, variance and their sum against temperature. The minimum moves right as α grows."

    def _data(self) -> dict[str, Any]:
        """Tabulate both terms at every hundredth of T up to 1, and of α up to 0.8."""
        image = sample_image("camera", max_size=236)
        prices = np.array([engine.PowerLaw(n / 100).power(image.shape).ravel() for n in range(81)])
        bias, variance = [], []
        for n in range(101):
            p = engine.thermal_probabilities(image, "bw", n / 100)[..., 1]
            power = np.abs(np.fft.rfft2(p - image)) ** 2
            power[:, 1 : (image.shape[1] + 1) // 2] *= 2  # these columns stand for k and −k
            bias.append(prices @ power.ravel() / image.size**2)
            variance.append(np.mean(p * (1 - p)))
        return {"bias": np.round(bias, 6).T.tolist(), "variance": np.round(variance, 6).tolist()}
