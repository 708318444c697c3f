"""The check for chapter 7's exercise on tossed coins."""

from math import comb

import numpy as np

from ...engine.runtime.special import entr
from ..model import Cases, Check


def _sides(rng: np.random.Generator) -> Cases:
    for side in (1, 2, int(rng.integers(3, 7))):
        yield f"the step from {side} to {side + 1}", (side,)


def _rate(side: int, weighted: bool = True, axes: int = 2) -> float:
    points = []
    for n in (side**axes, (side + 1) ** axes):
        k = np.arange(1, n + 1)
        ways = np.array([comb(n, count) for count in range(1, n + 1)]) * k**weighted
        q = ways / ways.sum()
        points.append((-q @ np.log(k), entr(q).sum()))
    resolution, relevance = np.subtract(points[1], points[0])
    return float(relevance / resolution)


COIN_RATE = Check(
    "coin-rate",
    _sides,
    reference=_rate,
    absolute=1e-4,
    slips={
        "this is upside down: divide the change in H[k] by that in H[s]": lambda side: (
            1 / _rate(side)
        ),
        "pick a pixel, not a state: a state seen k times holds k pixels": lambda side: _rate(
            side, weighted=False
        ),
        "a block has side² pixels, not side": lambda side: _rate(side, axes=1),
    },
)
