"""Checks for chapter 2."""

from collections.abc import Callable

import numpy as np

from ... import engine
from ...engine.runtime.special import entr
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


def _weights(h: float, levels: np.ndarray, t: float) -> np.ndarray:
    """The Boltzmann weights, of which the largest is 1."""
    energy = (levels - h) ** 2
    return np.exp((energy.min() - energy) / t)


def _entropy_of(energy_over_t: np.ndarray) -> float:
    weights = np.exp(energy_over_t.min() - energy_over_t)
    return float(entr(weights / weights.sum()).sum())


def _uphill(h: float, levels: np.ndarray, t: float) -> float:
    """U/T + log Z, with the weights exp(+E/T)."""
    weights = 1 / _weights(h, levels, t)
    return float(np.average(np.log(weights), weights=weights) + np.log(weights.sum()))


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
        "the exponent needs a minus sign, or the farthest level is the likeliest": (
            lambda h, levels, t: _entropy_of(-((levels - h) ** 2) / t)
        ),
        "the energy is the square of the distance to a level": lambda h, levels, t: _entropy_of(
            abs(levels - h) / t
        ),
        "divide the weights by their sum, to make them probabilities": lambda h, levels, t: entr(
            np.exp(-((levels - h) ** 2) / t)
        ).sum(),
        "with the least energy subtracted, the weights must still be divided by their sum": (
            lambda *given: entr(_weights(*given)).sum()
        ),
        "this is U/T alone: add log Z": lambda *given: (
            _entropy(*given) - np.log(_weights(*given).sum())
        ),
        "add log Z to U/T, rather than subtract it": lambda *given: (
            _entropy(*given) - 2 * np.log(_weights(*given).sum())
        ),
        "your weights favour the farthest level: their exponent has lost its minus sign": _uphill,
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
    },
    tolerance=1e-3,
    symptoms={
        "your search always ends at its coldest, as if the error were above U at any temperature: "
        "is it summed over the pixels, when U is per pixel, or are the two colours' chances "
        "exchanged?": lambda t: np.isclose(t.got, 0.01, rtol=0.01),
        "your search always ends at its hottest: does it keep the wrong half, or is a term of the "
        "error missing?": lambda t: np.isclose(t.got, 100, rtol=0.01),
    },
)
