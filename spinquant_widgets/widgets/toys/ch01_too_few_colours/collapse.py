"""Spanning curves of three sizes, to be laid on one another."""

from bisect import bisect
from functools import cache
from typing import Any

import numpy as np
from scipy import ndimage

from ..toy import Toy

_SIDES, _PICTURES, _STEPS = (16, 40, 100), 1000, 1024


def _first_crossing(noise: np.ndarray) -> float:
    def spans(step: int) -> bool:
        labels, _ = ndimage.label(noise < step / _STEPS)
        return bool(set(labels[0].tolist()) & set(labels[-1].tolist()) - {0})

    return (bisect(range(1, _STEPS), False, key=spans) + 0.5) / _STEPS


@cache
def _percentiles(side: int) -> list[float]:
    rng = np.random.default_rng(side)
    crossings = [_first_crossing(rng.random((side, side))) for _ in range(_PICTURES)]
    return [round(float(p), 4) for p in np.percentile(crossings, range(1, 100))]


class CurveCollapse(Toy):
    """Find the critical fraction and the exponent ν that make three spanning curves one.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.CurveCollapse()
    <CurveCollapse>
    """

    script = "collapse.js"
    alt = "The chance of spanning for three sizes, against p and against a stretched axis."

    def _data(self) -> dict[str, Any]:
        return {"sizes": [{"side": side, "percentiles": _percentiles(side)} for side in _SIDES]}
