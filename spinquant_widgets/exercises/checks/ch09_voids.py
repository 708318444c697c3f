"""Checks for chapter 9's investigation of void and cluster."""

import numpy as np

from ... import engine
from ..model import Cases, Check, Trial

_TIE = 1e-4
"""Crowdings that differ by less may be taken in either order."""


def _squares(shape: tuple[int, ...], wrap: bool = True) -> np.ndarray:
    """The squared distance between every two pixels."""
    places = np.indices(shape).reshape(2, -1)
    apart = abs(places[:, :, None] - places[:, None])
    if wrap:
        apart = np.minimum(apart, np.reshape(shape, (2, 1, 1)) - apart)
    return (apart**2).sum(axis=0)


def _bumps(shape: tuple[int, ...], width: float, wrap: bool = True) -> np.ndarray:
    return np.exp(-_squares(shape, wrap) / (2 * width**2))


def _crowding(dots: np.ndarray, width: float, wrap: bool = True) -> np.ndarray:
    return (_bumps(dots.shape, width, wrap) @ dots.ravel()).reshape(dots.shape)


def _scatterings(rng: np.random.Generator) -> Cases:
    for shape, count, width in (((4, 5), 3, 1.0), ((8, 8), 9, 1.5), ((9, 12), 16, 1.2)):
        dots = np.zeros(shape, int)
        dots[:2, 0] = 1  # a cluster, so that there is always something to do
        dots.flat[rng.choice(np.flatnonzero(dots == 0), count - 2, replace=False)] = 1
        yield f"{count} dots", (dots, width)


def _blurred(dots: np.ndarray, width: float) -> np.ndarray:
    from scipy.ndimage import gaussian_filter

    return gaussian_filter(1.0 * dots, width, mode="wrap")


CROWDING = Check(
    "crowding",
    _scatterings,
    reference=_crowding,
    slips={
        "measure each distance the short way round": lambda dots, s: _crowding(dots, s, wrap=False),
        "a dot counts towards its own crowding": lambda dots, s: _crowding(dots, s) - dots,
        "the exponent has 2s² below the line": lambda dots, s: _crowding(dots, s / np.sqrt(2)),
        "each bump should have a height of 1, not a sum of 1": _blurred,
        "the exponent needs a minus sign, or the farthest dots count most": lambda dots, s: (
            1 / _bumps(dots.shape, s) @ dots.ravel()
        ).reshape(dots.shape),
        "the exponent has the square of the distance": lambda dots, s: (
            np.exp(-np.sqrt(_squares(dots.shape)) / (2 * s**2)) @ dots.ravel()
        ).reshape(dots.shape),
    },
)


def _relax(dots: np.ndarray, width: float) -> np.ndarray:
    bumps, state = _bumps(dots.shape, width), dots.flatten()
    while True:
        cluster = np.where(state, bumps @ state, -np.inf).argmax()
        state[cluster] = 0
        field = np.where(state, np.inf, bumps @ state)
        settled = field.min() > field[cluster] - 1e-9
        state[cluster if settled else field.argmin()] = 1
        if settled:
            return state.reshape(dots.shape)


def _is_settled(t: Trial, wrap: bool = True) -> bool:
    bumps, state = _bumps(t.got.shape, t.inputs[1], wrap), t.got.ravel()
    field = bumps @ state
    tightest = np.flatnonzero((state == 1) & (field > field[state == 1].max() - _TIE))
    return any((field - bumps[dot])[state == 0].min() > field[dot] - 1 - _TIE for dot in tightest)


def _is_pattern(t: Trial) -> bool:
    return bool(np.isin(t.got, (0, 1)).all())


RELAX = Check(
    "relax",
    _scatterings,
    reference=_relax,
    exact=False,
    rules={
        "the pattern should hold only zeros and ones": _is_pattern,
        "the number of dots should not change": lambda t: t.got.sum() == t.want.sum(),
        "your tightest cluster still has an emptier place to go": _is_settled,
    },
    symptoms={
        "your pattern is the one that you were given: no dot has moved": lambda t: np.array_equal(
            t.got, t.inputs[0]
        ),
        "you lose dots: is the last one that you lift put back?": lambda t: (
            _is_pattern(t) and t.got.sum() < t.want.sum()
        ),
        "your pattern would be settled if the tile did not repeat: measure each distance the "
        "short way round": lambda t: (
            _is_pattern(t) and t.got.sum() == t.want.sum() and _is_settled(t, wrap=False)
        ),
    },
)


def _rank(dots: np.ndarray, width: float) -> np.ndarray:
    bumps, ranks = _bumps(dots.shape, width), np.zeros(dots.size)
    for step, turns in ((-1, range(dots.sum())[::-1]), (1, range(dots.sum(), dots.size))):
        state = dots.flatten()
        for rank in turns:
            site = np.where(state == (step < 0), step * bumps @ state, np.inf).argmin()
            state[site] += step
            ranks[site] = rank
    return ranks.reshape(dots.shape)


def _by_rank(t: Trial, wrap: bool = True) -> np.ndarray:
    """Entry [i, j] is the crowding of the pixel of rank j, by those of rank up to i."""
    order = t.got.argsort(axis=None)
    return _bumps(t.got.shape, t.inputs[1], wrap)[np.ix_(order, order)].cumsum(axis=0)


def _thins_clusters(t: Trial, wrap: bool = True) -> bool:
    field = _by_rank(t, wrap)
    return all(field[n, n] > field[n, : n + 1].max() - _TIE for n in range(t.inputs[0].sum()))


def _fills_voids(t: Trial, wrap: bool = True) -> bool:
    field, later = _by_rank(t, wrap), range(t.inputs[0].sum(), t.got.size)
    return all(field[n - 1, n] < field[n - 1, n:].min() + _TIE for n in later)


def _is_right(t: Trial, ranks: np.ndarray, wrap: bool = True) -> bool:
    """Whether these ranks, in place of the student's, would pass."""
    mended = Trial(ranks, t.want, t.inputs)
    is_ranking = np.array_equal(np.sort(ranks, axis=None), np.arange(ranks.size))
    return is_ranking and _thins_clusters(mended, wrap) and _fills_voids(mended, wrap)


def _counts_up(t: Trial) -> bool:
    dots = t.inputs[0]
    return _is_right(t, np.where(dots, dots.sum() - 1 - t.got, t.got))


RANK_PIXELS = Check(
    "rank-pixels",
    _scatterings,
    reference=_rank,
    exact=False,
    rules={
        "each rank from 0 to N − 1 should appear once": lambda t: np.array_equal(
            np.sort(t.got, axis=None), np.arange(t.got.size)
        ),
        "the given dots should have the lowest ranks": lambda t: np.array_equal(
            t.got < t.inputs[0].sum(), t.inputs[0]
        ),
        "each given dot should be the most crowded of those ranked up to it": _thins_clusters,
        "each later rank should go to the largest void that the lower ones leave": _fills_voids,
    },
    symptoms={
        "your ranks start at 1, and should start at 0": lambda t: _is_right(t, t.got - 1),
        "you list the pixels in order of rank: return the rank of each pixel": lambda t: _is_right(
            t, t.got.argsort(axis=None).reshape(t.got.shape)
        ),
        "the given dots are ranked in reverse: the first that you remove gets n − 1": _counts_up,
        "your ranks would be right if the tile did not repeat: measure each distance the short "
        "way round": lambda t: _is_right(t, t.got, wrap=False),
    },
)


def _tiles(rng: np.random.Generator) -> Cases:
    for shape, sigma in (((2, 2), 0.5), ((6, 8), 1), ((8, 8), 1.5)):
        yield f"σ = {sigma}", (rng.permutation(np.prod(shape)).reshape(shape), sigma)


def _errors(ranks: np.ndarray, sigma: float, extra: int = 0) -> np.ndarray:
    greys = [np.full(ranks.shape, n / ranks.size) for n in range(ranks.size)]
    return np.array(
        [engine.blurred_mse(grey, 1.0 * (ranks < n + extra), sigma) for n, grey in enumerate(greys)]
    )


def _reflected(ranks: np.ndarray, sigma: float) -> float:
    from scipy.ndimage import gaussian_filter

    n = np.arange(ranks.size)[:, None, None]
    return float(np.mean(gaussian_filter((ranks < n) - n / ranks.size, (0, sigma, sigma)) ** 2))


TILE_ERROR = Check(
    "tile-error",
    _tiles,
    reference=lambda *given: _errors(*given).mean(),
    tolerance=1e-3,
    slips={
        "return the mean over the greys, not the sum": lambda *given: _errors(*given).sum(),
        "the grey n/N has n white pixels, those of rank below n": lambda ranks, sigma: _errors(
            ranks, sigma, extra=1
        ).mean(),
        "the tile repeats, so the blur should wrap round its edges": _reflected,
        "average the mean squared errors, not their roots": lambda *given: np.sqrt(
            _errors(*given)
        ).mean(),
    },
)


def _holes(rng: np.random.Generator) -> Cases:
    yield "two dots", (np.array([[1.0, 1, 0, 0], [0, 0, 0, 0]]), 0.3)
    for shape, cutoff in (((12, 12), 0.21), ((10, 16), 0.27), ((15, 9), 0.38)):
        yield f"a cutoff of {cutoff}", ((rng.random(shape) < 0.35).astype(float), cutoff)


def _floor(
    dots: np.ndarray, cutoff: float, *, zero: bool = False, wrap: bool = True, power: int = 2
) -> float:
    axes = (np.fft.fftfreq(n) if wrap else np.arange(n) / n for n in dots.shape)
    k = np.hypot(*np.meshgrid(*axes, indexing="ij"))
    inside = (k <= cutoff) & (zero | (k > 0))
    return float(np.mean(abs(np.fft.fft2(dots, norm="ortho")[inside]) ** power))


SPECTRUM_FLOOR = Check(
    "spectrum-floor",
    _holes,
    reference=_floor,
    slips={
        "leave out k = 0, which holds the mean grey": lambda *given: _floor(*given, zero=True),
        "leave k = 0 out of the count too": lambda dots, cutoff: _floor(
            dots - dots.mean(), cutoff, zero=True
        ),
        "the upper half of each axis holds negative frequencies": lambda *given: _floor(
            *given, wrap=False
        ),
        "Φ is the squared amplitude divided by N": lambda dots, cutoff: (
            dots.size * _floor(dots, cutoff)
        ),
        "square each amplitude": lambda dots, cutoff: (
            _floor(dots, cutoff, power=1) / np.sqrt(dots.size)
        ),
    },
)
