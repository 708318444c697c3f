"""Checks for chapter 8's investigation of the darkest grey that a kernel can draw."""

from typing import Any

import numpy as np

from ... import engine
from ...engine.colour_spaces import Space
from ..model import Cases, Check

_STORED = np.arange(256) / 255


def _settings(rng: np.random.Generator) -> Cases:
    yield "black and white", ("bw", engine.Gaussian(1), "srgb")
    yield "in linear light", ("bw", engine.Gaussian(round(rng.uniform(0.7, 1.2), 2)), "linear")
    yield "four greys", ("grey4", engine.Gaussian(0.5), "linear")


def _darkest(palette: Any, kernel: engine.Kernel, space: Space) -> int:
    step = engine.to_space(engine.palette(palette), space)[1, 0]
    return int(np.argmax(kernel.power((32, 32))[0, 0] * engine.to_space(_STORED, space) > step / 2))


DARKEST_DRAWN = Check(
    "darkest-drawn",
    _settings,
    reference=_darkest,
    slips={
        "that is the last grey with no dot: return the next": lambda *given: _darkest(*given) - 1,
        "pass the space on to sq.monte_carlo": lambda palette, kernel, space: _darkest(
            palette, kernel, "srgb"
        ),
        "return the stored value from 0 to 255": lambda *given: _darkest(*given) / 255,
    },
)


def _levels(rng: np.random.Generator) -> Cases:
    yield "black and white", (np.array([0.0, 1.0]), 2.43, "srgb")
    yield "four greys in linear light", (np.linspace(0, 1, 4), rng.uniform(2, 4), "linear")
    yield "uneven greys", (np.array([0, rng.uniform(0.2, 0.4), 1]), rng.uniform(4, 13), "srgb")


def _flat(levels: np.ndarray, w0: float, space: Space) -> np.ndarray:
    c, h = (engine.to_space(values[:, None], space)[:, 0] for values in (levels, _STORED))
    walls = np.r_[-np.inf, (c[1:] + c[:-1]) / 2, np.inf]
    low, high = c + (walls[:-1] - c) / w0, c + (walls[1:] - c) / w0
    return np.asarray(((low <= h[:, None]) & (h[:, None] <= high)).any(axis=1))


FLAT_GREYS = Check(
    "flat-greys",
    _levels,
    reference=_flat,
    slips={
        "these are the greys that do get dots": lambda *given: ~_flat(*given),
        "convert the greys and the levels to the space first": lambda levels, w0, space: _flat(
            levels, w0, "srgb"
        ),
        "you converted the greys: convert the levels too": lambda levels, w0, space: _flat(
            engine.from_space(levels[:, None], space)[:, 0], w0, space
        ),
        "a cell ends halfway to the next level": lambda levels, w0, space: _flat(
            levels, w0 / 2, space
        ),
    },
)


def _tails(rng: np.random.Generator) -> Cases:
    yield "a tiny grid", ((4, 4), 0.25, 2.0)
    yield "no tail", ((8, 6), 0.0, 3.0)
    yield "a weak, wide tail", ((32, 41), round(rng.uniform(0.05, 0.3), 2), 6.0)


def _tailed(shape: tuple[int, int], share: float, width: float) -> np.ndarray:
    core, tail = (engine.Gaussian(sigma).power(shape) for sigma in (1, width))
    return core + share * (tail - core)


TAILED_POWER = Check(
    "tailed-power",
    _tails,
    reference=_tailed,
    slips={
        "the share belongs to the tail, not to the core": lambda shape, share, width: _tailed(
            shape, 1 - share, width
        ),
        "the core must give up that share, or J(0) exceeds 1": lambda shape, share, width: (
            _tailed(shape, share, width) + share * _tailed(shape, 0, width)
        ),
        "multiply the tail by its share": lambda shape, share, width: (
            _tailed(shape, share, width) + (1 - share) * _tailed(shape, 1, width)
        ),
        "add the tail, rather than subtract it": lambda shape, share, width: (
            _tailed(shape, share, width) - 2 * share * _tailed(shape, 1, width)
        ),
    },
)


def _aims(rng: np.random.Generator) -> Cases:
    for low, width in [(30, 4.0), (15, 6.0), (7, 10.0)]:
        yield f"a tail of width {width:g}", (low + int(rng.integers(3)), width)


def _share(light: float, width: float) -> float:
    core, tail = (engine.Gaussian(sigma).power((128, 128))[0, 0] for sigma in (1, width))
    return float((1 / (2 * light) - core) / (tail - core))


def _light(grey: int) -> float:
    return float(engine.to_space(_STORED, "linear")[grey])


TAIL_SHARE = Check(
    "tail-share",
    _aims,
    reference=lambda grey, width: _share(_light(grey), width),
    tolerance=2e-3,
    slips={
        "turn the stored grey into light first": lambda grey, width: _share(grey / 255, width),
        "a dot pays once the target passes ½, not 1": lambda grey, width: _share(
            _light(grey) / 2, width
        ),
        "that is the share for a light far above white: do you divide the stored grey by 255, "
        "and is the fraction 1/(2 × light) the right way up?": lambda grey, width: _share(
            ((grey + 0.055) / 1.055) ** 2.4, width
        ),
        "the core gives up the share that the tail takes": lambda grey, width: (
            _share(_light(grey), width) * (1 - 1 / width**2)
        ),
    },
)


def _dithers(rng: np.random.Generator) -> Cases:
    for shape, sigma in [((3, 4), 1.0), ((12, 9), 1.0), ((20, 24), 2.0)]:
        image = rng.random(shape).round(2)
        yield (
            f"a blur of {sigma:g}",
            (image, engine.thermal(image, "grey4", 0.1, rng=rng).image, sigma),
        )


def _with_edges(image: np.ndarray, dither: np.ndarray, sigma: float, mode: str) -> float:
    from scipy.ndimage import gaussian_filter

    error = engine.to_space(dither, "linear") - engine.to_space(image, "linear")
    return float(np.sqrt(np.mean(gaussian_filter(error, sigma, mode=mode) ** 2)))


LIGHT_ERROR = Check(
    "light-error",
    _dithers,
    reference=lambda *given: engine.blurred_mse(*given, space="linear") ** 0.5,
    tolerance=2e-3,
    slips={
        "turn both pictures into light first": lambda *given: engine.blurred_mse(*given) ** 0.5,
        "take the square root": lambda *given: engine.blurred_mse(*given, space="linear"),
        "your blur mirrors the edges, as SciPy's does unless you ask: pass mode='wrap'": (
            lambda image, dither, sigma: _with_edges(image, dither, sigma, "reflect")
        ),
        "your blur pads the edges with zeros, and should wrap round": lambda image, dither, sigma: (
            _with_edges(image, dither, sigma, "constant")
        ),
        "blur the difference before you square it": lambda image, dither, sigma: _with_edges(
            image, dither, 0, "wrap"
        ),
    },
)
