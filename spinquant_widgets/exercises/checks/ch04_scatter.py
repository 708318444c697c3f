"""Checks for chapter 4's investigation: does the average price self-average?"""

import numpy as np

from ..inputs import hundredths
from ..model import Cases, Check


def _grids(rng: np.random.Generator) -> Cases:
    for side, alpha in ((2, 1.0), (5, 0.5), (8, round(rng.uniform(0.1, 0.9), 2))):
        yield f"side {side}, α = {alpha}", (side, alpha)


def _prices(side: int, alpha: float, k_at_zero: float | None = None) -> np.ndarray:
    k = np.hypot(*np.meshgrid(np.fft.fftfreq(side), np.fft.fftfreq(side)))
    price: np.ndarray = np.where(k, k, k_at_zero or 1 / side) ** (-2 * alpha)
    return price / float(price.mean())


PRICE_GRID = Check(
    "price-grid",
    _grids,
    reference=_prices,
    slips={
        "the price has the exponent −2α": lambda side, alpha: _prices(side, alpha / 2),
        "the lowest other frequency is 1/side, and k = 0 should cost the same": (
            lambda side, alpha: _prices(side, alpha, k_at_zero=1)
        ),
    },
)


def _price_lists(rng: np.random.Generator) -> Cases:
    for shape in ((2, 2), (3, 5), (6, 4)):
        yield f"shape {shape}", (hundredths(rng, shape) + 0.5,)


PRICE_SCATTER = Check(
    "price-scatter",
    _price_lists,
    reference=lambda price: np.sqrt(2 * price.ravel()[1:].var() / (price.size - 1)),
    slips={
        "leave out k = 0": lambda price: np.sqrt(2 * price.var() / price.size),
        "the variance, too, must omit k = 0": lambda price: np.sqrt(
            2 * price.var() / (price.size - 1)
        ),
        "divide by N − 1, the number of prices that you kept": lambda price: np.sqrt(
            2 * price.ravel()[1:].var() / price.size
        ),
        "the variance must be divided by N − 1 under the root": lambda price: np.sqrt(
            2 * price.ravel()[1:].var()
        ),
        "under the root goes the variance, not the standard deviation": lambda price: np.sqrt(
            2 * price.ravel()[1:].std() / (price.size - 1)
        ),
    },
)


def _laws(rng: np.random.Generator) -> Cases:
    for count in (2, 3, 5):
        sides = 8.0 * 2 ** np.arange(count)
        yield f"{count} sizes", (sides, 3 * sides ** -rng.uniform(0.2, 1))


DECAY_EXPONENT = Check(
    "decay-exponent",
    _laws,
    reference=lambda sides, scatters: -np.polyfit(np.log(sides), np.log(scatters), 1)[0],
    slips={
        "fit the line to the logarithms, not to the values": lambda x, y: -np.polyfit(x, y, 1)[0],
        "take the logarithm of the sides too": lambda x, y: -np.polyfit(x, np.log(y), 1)[0],
        "take the logarithm of the scatters too": lambda x, y: -np.polyfit(np.log(x), y, 1)[0],
        "that is the intercept, and the slope comes first": lambda x, y: (
            -np.polyfit(np.log(x), np.log(y), 1)[1]
        ),
    },
)
