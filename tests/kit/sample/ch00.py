"""The checks of the sample chapter."""

import numpy as np

from spinquant_widgets.exercises.model import Check


def _weights(rng):
    for count in (1, 2, 3, 4):
        yield f"{count} weights", (rng.random(count),)


SHARES = Check("sample-shares", _weights, lambda weights: weights / weights.sum())
TOTAL = Check("sample-total", _weights, np.sum)
