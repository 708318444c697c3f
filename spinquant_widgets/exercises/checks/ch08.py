"""Checks for chapter 8."""

import numpy as np

from ... import engine
from ..inputs import hundredths
from ..model import Cases, Check


def _values(rng: np.random.Generator) -> Cases:
    for top in (0.04, 0.5, 1):
        yield f"values up to {top}", (top * hundredths(rng, 5),)


_KNEE = 0.04045


def _curve(values: np.ndarray, power: float = 2.4) -> np.ndarray:
    return ((values + 0.055) / 1.055) ** power


LINEAR_LIGHT = Check(
    "linear-light",
    _values,
    reference=lambda values: engine.to_space(values, "linear"),
    slips={
        "this encodes light as stored values: go the other way": lambda values: engine.from_space(
            values, "linear"
        ),
        "near black, use the straight piece": _curve,
        "a power of 2.2 only approximates sRGB: use the two pieces": lambda values: values**2.2,
        "your two pieces are exchanged: the straight one is for the dark values": lambda values: (
            np.where(values > _KNEE, values / 12.92, _curve(values))
        ),
        "the straight piece divides by 12.92, and you multiply": lambda values: np.where(
            values > _KNEE, _curve(values), values * 12.92
        ),
        "in the curved piece, add 0.055 rather than subtract it": lambda values: np.where(
            values > _KNEE, _curve(values - 0.11), values / 12.92
        ),
        "the curved piece has the power 2.4, not 1/2.4": lambda values: np.where(
            values > _KNEE, _curve(values, 1 / 2.4), values / 12.92
        ),
    },
)


def _fields(rng: np.random.Generator) -> Cases:
    corners = np.array(engine.palette("rgb8"))
    g = hundredths(rng, (1, 2, 3)) * rng.choice([-1, 1], (1, 2, 3))
    yield "rgb8", (rng.choice(corners, (1, 2)), g, corners)
    for name, colours in {
        "fcc15": engine.palette("fcc15"),
        "five random colours": rng.random((5, 3)),
    }.items():
        yield name, (rng.choice(colours, (4, 5)), rng.normal(0, 0.6, (4, 5, 3)), np.array(colours))


def _costs(state: np.ndarray, g: np.ndarray, colours: np.ndarray) -> np.ndarray:
    steps = colours[:, None, None] - state
    return np.asarray((steps * (2 * g + steps)).sum(axis=-1))


def _cheapest(state: np.ndarray, g: np.ndarray, colours: np.ndarray) -> np.ndarray:
    return np.asarray(_costs(state, g, colours).argmin(axis=0))


BEST_COLOURS = Check(
    "best-colours",
    _fields,
    reference=_cheapest,
    slips={
        "the field has the wrong sign: among too much red, a pixel should become less red": (
            lambda state, g, colours: _cheapest(state, -g, colours)
        ),
        "these are the present colours, so the field has had no say": lambda state, g, colours: (
            _cheapest(state, 0 * g, colours)
        ),
        "return each colour's index, not the colour": lambda state, g, colours: colours[
            _cheapest(state, g, colours)
        ],
        "these are the dearest colours: take the least cost": lambda *given: _costs(*given).argmax(
            axis=0
        ),
        "your field counts twice: the target is shifted by g, not 2g": lambda state, g, colours: (
            _cheapest(state, 2 * g, colours)
        ),
        "your field counts only half: the cost has 2 d · g": lambda state, g, colours: _cheapest(
            state, g / 2, colours
        ),
    },
)
