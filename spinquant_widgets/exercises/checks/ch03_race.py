"""Checks for chapter 3's investigation: uniform noise against heat."""

from collections.abc import Callable

import numpy as np

from ... import engine
from ..inputs import hundredths
from ..model import Cases, Check


def _bias(image: np.ndarray, p: np.ndarray, alpha: float) -> float:
    return float(engine.convolved_error(image, p, engine.PowerLaw(alpha)))


def _expected(image: np.ndarray, p: np.ndarray, alpha: float) -> float:
    return _bias(image, p, alpha) + float(np.mean(p * (1 - p)))


def _coins(rng: np.random.Generator) -> Cases:
    for shape, alpha in [((1, 2), 0), ((4, 6), 0.5), ((7, 5), 1)]:
        yield f"{shape} at α = {alpha}", (hundredths(rng, shape), hundredths(rng, shape), alpha)


COIN_LOSS = Check(
    "coin-loss",
    _coins,
    reference=_expected,
    slips={
        "this is the bias alone: add the variance": _bias,
        "the price falls with twice the exponent α": lambda h, p, a: _expected(h, p, a / 2),
        "the variance comes from p, not from the image": lambda h, p, a: (
            _bias(h, p, a) + np.mean(h * (1 - h))
        ),
        "this is the variance alone: add the bias": lambda h, p, a: np.mean(p * (1 - p)),
        "the variance adds to the loss, and you subtract it": lambda h, p, a: (
            _bias(h, p, a) - np.mean(p * (1 - p))
        ),
        "average the variance over the pixels, rather than sum it": lambda h, p, a: (
            _bias(h, p, a) + np.sum(p * (1 - p))
        ),
    },
)


def _waves(rng: np.random.Generator) -> Cases:
    for height, width, T in [(24, 32, 0.1), (32, 32, 0.15), (40, 30, 0.2)]:
        wave = np.sin(2 * np.pi * (np.arange(width) / width + rng.random()))
        yield f"a broad wave at T = {T}", (np.tile(0.5 + 0.3 * wave, (height, 1)), T)


def _crossover(image: np.ndarray, T: float, loss: Callable[..., float] = _expected) -> float:
    from scipy.optimize import brentq

    p = engine.thermal_probabilities(image, "bw", T)[..., 1]
    return float(brentq(lambda a: loss(image, p, a) - np.mean(image * (1 - image)), 0, 1))


CROSSOVER = Check(
    "noise-crossover",
    _waves,
    reference=_crossover,
    absolute=2e-3,
    slips={
        "the energy gap is 1 − 2h, with no half": lambda h, T: _crossover(h, 2 * T),
        "the thermal map pays for its variance too": lambda h, T: _crossover(h, T, _bias),
    },
)


def _ramps(rng: np.random.Generator) -> Cases:
    for shape, gain, alpha in [((1, 2), 1, 0), ((4, 6), 1.3, 0.5), ((7, 5), 4, 1)]:
        yield f"gain {gain} at α = {alpha}", (hundredths(rng, shape), gain, alpha)


def _unclipped(h: np.ndarray, gain: float, alpha: float) -> float:
    # The engine refuses a p outside [0, 1], but its error is a multiple of flat mid grey's.
    p = 0.5 + gain * (h - 0.5)
    return (gain - 1) ** 2 * _bias(h, np.full_like(h, 0.5), alpha) + float(np.mean(p * (1 - p)))


RAMP_LOSS = Check(
    "ramp-loss",
    _ramps,
    reference=lambda h, gain, a: _expected(h, np.clip(0.5 + gain * (h - 0.5), 0, 1), a),
    slips={
        "the ramp should pivot about mid grey": lambda h, gain, a: _expected(
            h, np.clip(gain * h, 0, 1), a
        ),
        "clip p to lie between 0 and 1": _unclipped,
        "this is the bias alone: add the variance": lambda h, gain, a: _bias(
            h, np.clip(0.5 + gain * (h - 0.5), 0, 1), a
        ),
        "add the ½ back after you multiply by the gain": lambda h, gain, a: _expected(
            h, np.clip(gain * (h - 0.5), 0, 1), a
        ),
        "subtract ½ from h before you multiply by the gain": lambda h, gain, a: _expected(
            h, np.clip(0.5 + gain * h, 0, 1), a
        ),
    },
)


def _rules(rng: np.random.Generator) -> Cases:
    for shape in [(1, 2), (4, 6), (7, 5)]:
        image = 0.6 + 0.3 * hundredths(rng, shape)
        yield f"a picture of shape {shape}", (image, (1 + image) / 2)


def _break_even(h: np.ndarray, p: np.ndarray) -> float:
    return float(np.mean(h * (1 - h) - p * (1 - p)) / np.mean((p - h) ** 2))


BREAK_EVEN = Check(
    "break-even",
    _rules,
    reference=_break_even,
    slips={
        "this is the price less 1: add the 1 back": lambda h, p: _break_even(h, p) - 1,
        "the term that you add to 1 has the wrong sign": lambda h, p: 2 - _break_even(h, p),
    },
)
