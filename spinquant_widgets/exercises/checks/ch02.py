"""Checks for chapter 2."""

from collections.abc import Callable

import numpy as np

from ... import engine
from ..inputs import hundredths
from ..model import Cases, Check


def _pixels(rng: np.random.Generator) -> Cases:
    for count, t in [(2, 0.3), (4, 0.05), (7, 2.0)]:
        h = round(rng.uniform(0.2, 0.4), 3)
        yield f"{count} levels at T = {t}", (h, np.linspace(0, 1, count), t)
    # Every unshifted weight underflows here, yet two levels compete: a lucky 0 is not the answer.
    h = 0.375 + int(rng.integers(8, 40)) / 2**20
    yield "a cold pixel almost midway between two levels", (h, np.linspace(0, 1, 5), 1e-5)


def _entropy(h: float, levels: np.ndarray, t: float) -> float:
    return float(engine.thermal_entropy([[h]], levels, t)[0, 0])


def _unless_cold(otherwise: float) -> Callable[[float, np.ndarray, float], float]:
    """The entropy, but ``otherwise`` where every weight underflows."""
    return lambda h, levels, t: (
        _entropy(h, levels, t) if np.exp(-((levels - h) ** 2) / t).any() else otherwise
    )


ENTROPY = Check(
    "pixel-entropy",
    _pixels,
    reference=_entropy,
    slips={
        "use natural logarithms": lambda *inputs: _entropy(*inputs) / np.log(2),
        "when cold you get NaN: subtract the least energy, and leave out 0 × log 0": _unless_cold(
            np.nan
        ),
        "when cold you get 0, yet two levels compete: did the weights underflow?": _unless_cold(0),
    },
    absolute=2e-4,
)


def _mean_error(image: np.ndarray, temperature: float) -> float:
    return float(engine.expected_error(image, "bw", temperature, engine.PowerLaw(0)))


def _tolerances(rng: np.random.Generator) -> Cases:
    for mood, scale, shape in (
        ("a strict", 0.1, (5, 7)),
        ("a middling", 0.5, (2, 2)),
        ("a lax", 3, (5, 7)),
    ):
        image = hundredths(rng, shape)
        yield f"{mood} U", (image, _mean_error(image, scale * rng.uniform(1, 2)))


def _temperature(image: np.ndarray, u: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(lambda t: _mean_error(image, t) - u, 0.01, 100))


def _summed(image: np.ndarray, u: float) -> float:
    """Where a search ends if it takes the whole picture's error for U."""
    share = u / image.size
    return _temperature(image, share) if _mean_error(image, 0.01) < share else 0.01


TEMPERATURE_FOR = Check(
    "temperature-for",
    _tolerances,
    reference=_temperature,
    rules={
        "the temperature should be above 0": lambda t: t.got > 0,
        "at your temperature the error is above U, so go colder": lambda t: t.got < t.want,
        "at your temperature the error is below U, so go hotter": lambda t: t.got > t.want,
    },
    slips={
        "this is the multiplier 1/T: return T itself": lambda *inputs: 1 / _temperature(*inputs),
        "U is per pixel: average the error, rather than sum it": _summed,
    },
    tolerance=1e-3,
)
