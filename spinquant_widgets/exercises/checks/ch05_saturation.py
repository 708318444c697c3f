"""The check for chapter 5's exercise on saturation."""

import numpy as np
from scipy.optimize import brentq

from ... import engine
from ..model import Cases, Check


def _kernels(rng: np.random.Generator) -> Cases:
    yield "a narrow Gaussian", (engine.Gaussian(0.5), (8, 8))
    yield "a wider one", (engine.Gaussian(round(rng.uniform(0.7, 1.5), 2)), (12, 9))
    yield "a power law", (engine.PowerLaw(0.5), (16, 10))


def _by_trying_a_dot(kernel: engine.Kernel, shape: tuple[int, int]) -> float:
    white, dotted = np.ones(shape), np.ones(shape)
    dotted[0, 0] = 0

    def cost(grey: float) -> float:
        after, before = (engine.convolved_error(grey * white, s, kernel) for s in (dotted, white))
        return after - before

    return brentq(cost, 0, 1)


SATURATION = Check(
    "saturation",
    _kernels,
    reference=_by_trying_a_dot,
    absolute=1e-3,
    slips={
        "that is the distance from white, 1 − h": lambda *given: 1 - _by_trying_a_dot(*given),
        "a dot pays once g exceeds ½, not 1": lambda *given: 2 * _by_trying_a_dot(*given) - 1,
        "the sum of J includes the pixel's coupling to itself": lambda *given: (
            1 - 0.5 / (engine.coupling(*given).sum() - 1)
        ),
        "sum the couplings, rather than average them": lambda *given: (
            1 - 0.5 / engine.coupling(*given).mean()
        ),
        "that is above white: subtract from 1, rather than add": lambda *given: (
            2 - _by_trying_a_dot(*given)
        ),
    },
)
