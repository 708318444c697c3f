"""Checks for chapter 1."""

from collections.abc import Callable

import numpy as np

from ... import engine
from ..inputs import hundredths
from ..model import Cases, Check, Near, Trial


def _pictures(rng: np.random.Generator) -> Cases:
    yield "2 levels", (hundredths(rng, (2, 3)), 2)
    for count, shape in ((4, (3, 4)), (9, (8, 11))):
        yield f"{count} levels", (rng.random(shape), count)


ROUND_EVENLY = Check(
    "round-evenly",
    _pictures,
    reference=lambda image, count: engine.nearest(image, np.linspace(0, 1, count)).image,
    rules={
        "your picture has more levels than were asked for": lambda t: (
            len(np.unique(t.got.round(6))) <= t.inputs[1]
        )
    },
    slips={
        "there is one gap fewer than there are levels": lambda h, n: np.round(h * n) / n,
        "round to the nearest level, not down": lambda h, n: np.floor(h * (n - 1)) / (n - 1),
        "these are the levels' numbers: scale them back to greys": lambda h, n: np.round(
            h * (n - 1)
        ),
        "multiply by count − 1 too, and not by count": lambda h, n: np.round(h * n) / (n - 1),
        "divide by count − 1, so that the top level is white": lambda h, n: (
            np.round(h * (n - 1)) / n
        ),
        "round to the nearest level, not up": lambda h, n: np.ceil(h * (n - 1)) / (n - 1),
    },
)


def _pairs(rng: np.random.Generator) -> Cases:
    yield "blocks of side 2", (hundredths(rng, (2, 4)), rng.random((2, 4)).round(), 2)
    for side in (3, 6):
        yield f"blocks of side {side}", (rng.random((6, 12)), rng.random((6, 12)).round(), side)


def _block_means(image: np.ndarray, quantized: np.ndarray, side: int) -> np.ndarray:
    windows = np.lib.stride_tricks.sliding_window_view(quantized - image, (side, side))
    return windows[::side, ::side].mean(axis=(2, 3))


def _block_error(image: np.ndarray, quantized: np.ndarray, side: int) -> float:
    return float(np.mean(_block_means(image, quantized, side) ** 2))


BLOCK_ERROR = Check(
    "block-error",
    _pairs,
    reference=_block_error,
    slips={
        "average before you square, or nothing can cancel": lambda h, q, side: np.mean(
            (q - h) ** 2
        ),
        "take each block's mean, not its sum": lambda h, q, side: (
            _block_error(h, q, side) * side**4
        ),
        "return the mean square, not its root": lambda *inputs: _block_error(*inputs) ** 0.5,
        "square each block's mean before you average them": lambda *given: _block_means(
            *given
        ).mean(),
        "take the square of each block's mean, not its absolute value": lambda *given: abs(
            _block_means(*given)
        ).mean(),
        "average over the blocks, rather than sum": lambda *given: np.sum(
            _block_means(*given) ** 2
        ),
    },
)


def _flat_rows(rng: np.random.Generator) -> Cases:
    for count, greys in ((2, [0.35, 0.9]), (4, [0.0, 0.1, 0.6, 1.0]), (7, hundredths(rng, 3))):
        image = np.tile(np.array(greys)[:, None], 4000)
        generator = np.random.default_rng(rng.integers(2**32))
        yield f"flat rows on {count} levels", (image, count, generator)


def _dither(image: np.ndarray, count: int, rng: np.random.Generator) -> np.ndarray:
    return np.floor(image * (count - 1) + rng.random(image.shape)) / (count - 1)


def _adjacent(t: Trial) -> bool:
    image, count, _ = t.inputs
    steps = t.got * (count - 1)
    on_levels = np.allclose(steps, steps.round(), atol=1e-4)
    return bool(on_levels and np.all(abs(steps.round() - image * (count - 1)) < 1))


def _unbiased(t: Trial) -> Near:
    image, count, _ = t.inputs
    largest_error = 0.5 / (count - 1) / np.sqrt(image.shape[1])
    return Near("each row's mean", t.got.mean(axis=1), image[:, 0], 5 * largest_error)


def _has_noise(span: Callable[[int], tuple[float, float]]) -> Callable[[Trial], bool]:
    """Whether each row is as rounding makes it, after noise that covers ``span(count)`` steps."""

    def shows(t: Trial) -> bool:
        image, count, _ = t.inputs
        noise = np.linspace(*span(count), image.shape[1] + 2)[1:-1]
        steps = t.got * (count - 1)
        likely = np.round(image * (count - 1) + noise)
        at_most = np.arange(count - 1)[:, None, None] + 0.5
        gaps = (steps < at_most).mean(axis=-1) - (likely < at_most).mean(axis=-1)
        return bool(np.allclose(steps, steps.round(), atol=1e-4) and abs(gaps).max() < 0.035)

    return shows


def _is_unrounded(t: Trial) -> bool:
    return len(np.unique(t.got)) > t.got.shape[1] / 2


def _is_unscaled(t: Trial) -> bool:
    scaled = Trial(t.got / (t.inputs[1] - 1), t.want, t.inputs)
    return _adjacent(scaled) and bool(_unbiased(scaled))


DITHER = Check(
    "dither",
    _flat_rows,
    reference=_dither,
    exact=False,
    rules={
        "each pixel must take the level just below or just above it": _adjacent,
        "pixels of one grey must not all go the same way: each needs its own random number": (
            lambda t: np.ptp(t.got, axis=1).any() or not np.ptp(t.want, axis=1).any()
        ),
        "a long row of one grey must keep that grey as its mean, which takes noise centred on 0 "
        "and one step wide: 1/(count − 1)": _unbiased,
    },
    symptoms={
        "your pixels take any grey at all: round after you add the noise": _is_unrounded,
        "these are the levels' numbers: divide by count − 1": _is_unscaled,
        "every pixel goes to its nearest level: add noise first, a step wide, with its own random "
        "number for each": _has_noise(lambda count: (0, 0)),
        "your picture is half a step too light: noise from 0 to 1 goes with "
        "rounding down": _has_noise(lambda count: (0, 1)),
        "your picture is half a step too dark: noise centred on 0 goes with rounding to the "
        "nearest level": _has_noise(lambda count: (-1, 0)),
        "your noise is two steps wide, and should be one": _has_noise(lambda count: (-1, 1)),
        "your noise spans all the greys, and should span one step": _has_noise(
            lambda count: ((1 - count) / 2, (count - 1) / 2)
        ),
        "your noise is 1/count wide, which is less than a step": _has_noise(
            lambda count: ((1 / count - 1) / 2, (1 - 1 / count) / 2)
        ),
    },
)
