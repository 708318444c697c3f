"""Checks for chapter 2's investigation of specific heat."""

import numpy as np

from ... import engine
from ..inputs import hundredths
from ..model import Cases, Check


def _pictures(rng: np.random.Generator) -> Cases:
    yield "one pixel on black and white", (np.array([[0.35]]), np.array([0.0, 1.0]), 0.3)
    for t in (0.05, 0.5):
        yield f"four greys at T = {t}", (hundredths(rng, (2, 3)), np.linspace(0, 1, 4), t)
    near_tie = np.array([[0.375 + int(rng.integers(20, 60)) / 2**20, 0.3]])
    yield "a very cold picture", (near_tie, np.linspace(0, 1, 5), 1e-5)


def _heat(image: np.ndarray, levels: np.ndarray, t: float) -> float:
    p = engine.thermal_probabilities(image, levels, t)
    energy = (image[..., None] - levels) ** 2
    deviation = energy - (p * energy).sum(axis=-1, keepdims=True)
    return float((p * deviation**2).sum(axis=-1).mean() / t**2)


def _pooled(image: np.ndarray, levels: np.ndarray, t: float) -> float:
    p = engine.thermal_probabilities(image, levels, t)
    means = (p * (image[..., None] - levels) ** 2).sum(axis=-1)
    return _heat(image, levels, t) + float(means.var() / t**2)


def _uncentred(image: np.ndarray, levels: np.ndarray, t: float) -> float:
    p = engine.thermal_probabilities(image, levels, t)
    return float((p * (image[..., None] - levels) ** 4).sum(axis=-1).mean() / t**2)


def _unweighted(image: np.ndarray, levels: np.ndarray, t: float) -> float:
    return float(((image[..., None] - levels) ** 2).var(axis=-1).mean() / t**2)


PICTURE_HEAT = Check(
    "picture-heat",
    _pictures,
    reference=_heat,
    slips={
        "divide the variance by T², not by T": lambda h, c, t: _heat(h, c, t) * t,
        "this is the whole picture's: divide by the number of pixels": lambda h, c, t: (
            _heat(h, c, t) * h.size
        ),
        "take each pixel's variance about its own mean, and only then average": _pooled,
        "this is the mean square of the energy: take off the square of its mean": _uncentred,
        "weigh each level's deviation by its probability": _unweighted,
    },
    tolerance=1e-3,
)


def _readings(rng: np.random.Generator) -> Cases:
    for count in (2, 5, 12):
        temperatures = np.cumsum(rng.integers(1, 30, count)) / 100
        yield f"{count} readings", (temperatures, rng.integers(5, 50, count) / 100)


ENTROPY_GAINED = Check(
    "entropy-gained",
    _readings,
    reference=lambda t, c: np.trapezoid(c, np.log(t)),
    slips={
        "this is the energy gained: integrate over log T": lambda t, c: np.trapezoid(c, t),
        "right integral, but take the trapezia in log T": lambda t, c: np.trapezoid(c / t, t),
        "use natural logarithms": lambda t, c: np.trapezoid(c, np.log10(t)),
        "these are rectangles, as high as their left edges: average both edges": lambda t, c: (
            c[:-1] @ np.diff(np.log(t))
        ),
        "these are rectangles, as high as their right edges: average both edges": lambda t, c: (
            c[1:] @ np.diff(np.log(t))
        ),
    },
)


def _palettes(rng: np.random.Generator) -> Cases:
    yield "a ramp on black and white", (np.array([0.0, 1.0]), np.ones(1))
    yield "four even greys", (np.linspace(0, 1, 4), rng.integers(1, 20, 3) / 10)
    yield "uneven greys", (np.array([0, 0.1, 0.5, 1]), rng.integers(1, 20, 3) / 10)


def _slope(levels: np.ndarray, rho: np.ndarray) -> float:
    return float(np.pi**2 / 6 * np.sum(rho / np.diff(levels)))


COLD_SLOPE = Check(
    "cold-slope",
    _palettes,
    reference=_slope,
    slips={
        "the gap depends on how far apart the greys are": lambda _, rho: np.pi**2 / 6 * rho.sum(),
        "this is half of γ: did you count both sides of each midpoint?": lambda *a: _slope(*a) / 2,
        "this is twice γ: is your gap the difference of two squares?": lambda *a: 2 * _slope(*a),
        "divide by the distance between the greys, rather than multiply": lambda levels, rho: (
            np.pi**2 / 6 * rho @ np.diff(levels)
        ),
        "the integral's π²/6 is missing": lambda *a: _slope(*a) * 6 / np.pi**2,
    },
    tolerance=1e-3,
)


def _files(rng: np.random.Generator) -> Cases:
    # Every midpoint lies halfway between two stored values, so the nearest four are never in doubt.
    yield "five pixels", (np.array([[125, 126, 128, 129, 130]]) / 255, np.array([0.0, 1.0]))
    for name, levels in (("four even", [0, 85, 170, 255]), ("uneven", [0, 51, 152, 255])):
        yield f"{name} greys", (rng.integers(0, 256, (30, 40)) / 255, np.array(levels) / 255)


def _shares(image: np.ndarray, levels: np.ndarray, reach: int = 2) -> np.ndarray:
    middles = (levels[1:] + levels[:-1]) / 2
    return (abs(image.reshape(-1, 1) - middles) < reach / 255).mean(axis=0)


MIDPOINT_DENSITIES = Check(
    "midpoint-densities",
    _files,
    reference=lambda h, c: _shares(h, c) * 255 / 4,
    slips={
        "these are shares of the pixels: divide by the width, 4/255": _shares,
        "divide the counts by the number of pixels": lambda h, c: _shares(h, c) * h.size * 255 / 4,
        "your window holds eight stored values: take two on each side": lambda h, c: (
            _shares(h, c, reach=4) * 255 / 4
        ),
        "you count every pixel below the window too: is an `abs` missing?": lambda h, c: (
            (h.reshape(-1, 1) < (c[1:] + c[:-1]) / 2 + 2 / 255).mean(axis=0) * 255 / 4
        ),
    },
)
