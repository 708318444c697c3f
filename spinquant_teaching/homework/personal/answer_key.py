"""The right answers to the personal parts. Students' servers and code never see this file."""

from collections.abc import Callable
from types import SimpleNamespace as Data

import numpy as np
from scipy import ndimage, optimize, special

import spinquant_widgets as sq

from .questions import QUESTIONS

Numbers = tuple[float | np.floating, ...]


def key(chapter: int, login: str) -> dict[str, float]:
    """What this student should find, by the names that the question gives."""
    numbers = _SOLVERS[chapter](sq.personal_data(chapter, login))
    return dict(zip(QUESTIONS[chapter].wanted, map(float, numbers), strict=True))


def _states(side: int) -> np.ndarray:
    """Every picture of zeros and ones. Pixel i of picture n is bit i of n."""
    pixels = side * side
    return (np.arange(2**pixels)[:, None] >> np.arange(pixels) & 1).reshape(-1, side, side)


def _dither(mine: Data) -> Numbers:
    h = mine.picture
    white = np.clip(0.5 + (h - 0.5) / mine.a, 0, 1)
    states = _states(4).astype(bool)
    top = states & (np.arange(4) == 0)[:, None]
    steps = ndimage.generate_binary_structure(2, 1)[None]
    spans = ndimage.binary_propagation(top, steps, states)[:, -1].any(axis=1)
    chances = np.where(states, mine.patch, 1 - mine.patch).prod(axis=(1, 2))
    return np.mean(white * (1 - h) ** 2 + (1 - white) * h**2), chances[spans].sum()


def _thermometer(mine: Data) -> Numbers:
    energy = (mine.picture.reshape(-1, 1) - mine.levels) ** 2

    def chances(T: float) -> np.ndarray:
        return special.softmax(-energy / T, axis=1)

    T = optimize.brentq(lambda T: special.entr(chances(T)).sum(axis=1).mean() - mine.S, 1e-4, 100)
    mean, square = ((chances(T) * energy**power).sum(axis=1) for power in (1, 2))
    return T, mean.mean(), (square - mean**2).mean() / T**2


def _frequencies(side: int) -> np.ndarray:
    return np.hypot(np.fft.fftfreq(side)[:, None], np.fft.fftfreq(side))


def _terms(h: np.ndarray, T: float, prices: np.ndarray) -> Numbers:
    """The bias and the variance on black and white, once the prices average to 1."""
    white = special.expit((2 * h - 1) / T)
    bias = np.average(abs(np.fft.fft2(white - h)) ** 2, weights=prices) / h.size
    return bias, np.mean(white * (1 - white))


def _viewer(mine: Data) -> Numbers:
    prices = 1 / (_frequencies(64) ** 2 + mine.k0**2)
    best = optimize.minimize_scalar(
        lambda T: sum(_terms(mine.picture, T, prices)), bounds=(0.01, 1), options={"xatol": 1e-9}
    )
    return sum(_terms(mine.picture, 1e-12, prices)), best.x, best.fun


def _price(mine: Data) -> Numbers:
    def average(h: np.ndarray, alpha: float) -> float | np.floating:
        k = np.maximum(_frequencies(len(h)), 1 / len(h))
        return _terms(h, mine.T, k ** (-2 * alpha))[0] / _terms(h, mine.T, np.ones_like(k))[0]

    alpha = optimize.brentq(lambda alpha: average(mine.picture, alpha) - mine.price, 0, 1)
    return alpha, average(mine.picture.reshape(16, 4, 16, 4).mean(axis=(1, 3)), alpha)


def _energies(mine: Data) -> np.ndarray:
    error = _states(len(mine.patch)) - mine.patch
    line = np.array([mine.J, 1, mine.J])
    field = ndimage.convolve(error, np.outer(line, line)[None], mode="wrap")
    return (error * field).sum(axis=(1, 2))


def _magnet(mine: Data) -> Numbers:
    energy = _energies(mine)
    chances = special.softmax(-energy / mine.T)
    order = ((2 * _states(4) - 1) * (-1) ** np.indices((4, 4)).sum(axis=0)).mean(axis=(1, 2))
    return energy.min(), chances.max(), chances @ order**2


def _walk(mine: Data) -> Numbers:
    energy = _energies(mine)
    chances = special.softmax(-energy / mine.T)
    here = np.arange(512)[:, None]
    there = here ^ 1 << np.arange(9)
    moves = np.zeros((512, 512))
    moves[here, there] = np.minimum(1, np.exp((energy[here] - energy[there]) / mine.T)) / 9
    leaving = moves.sum(axis=1)
    spread = energy - chances @ energy
    # The sum of W^t over t ≥ 0, applied to the spread. Adding the chances removes W's eigenvalue 1.
    summed = np.linalg.solve(np.diag(leaving) - moves + chances, spread)
    return chances @ leaving, 2 * (chances @ (spread * summed)) / (chances @ spread**2) - 1


def _relevance(mine: Data) -> Numbers:
    def entropies(side: int) -> np.ndarray:
        row, column = np.indices((64, 64)) // side
        counts = np.bincount((2 * (64 * row + column) + mine.dots).ravel())
        shares = counts / 64**2, np.bincount(counts, weights=counts) / 64**2
        return np.array([special.entr(share).sum() for share in shares]) / np.log(64**2)

    fine, coarse = entropies(mine.side), entropies(mine.side + 1)
    return fine[1], (coarse - fine)[1] / (coarse - fine)[0]


def _inks(mine: Data) -> Numbers:
    light, wanted = sq.to_space(mine.colours, "linear")[1:], sq.to_space(mine.target, "linear")
    careless = np.linalg.solve(mine.colours[1:].T, mine.target)  # black makes up the rest
    start = mine.colours[np.linalg.norm(mine.colours - mine.target, axis=1).argmin()]
    changes = mine.colours - start
    pulls = 2 * changes @ (mine.target - start)
    first = ((changes**2).sum(axis=1)[pulls > 0] / pulls[pulls > 0]).min()
    return np.linalg.solve(light.T, wanted)[0], (careless @ light)[1] / wanted[1], first


def _diffusion(mine: Data) -> Numbers:
    def dither(picture: np.ndarray) -> np.ndarray:
        wanted, drawn = np.pad(picture, 1), np.zeros_like(picture)
        for y, x in np.ndindex(picture.shape):
            drawn[y, x] = wanted[y + 1, x + 1] > 0.5
            passed = (wanted[y + 1, x + 1] - drawn[y, x]) * mine.shares
            wanted[y + 1, x + 2] += passed[0]
            wanted[y + 2, x : x + 3] += passed[1:]
        return drawn

    flat = dither(np.full((64, 64), mine.h))
    counts = mine.side**2 * ndimage.uniform_filter(flat, mine.side, mode="wrap")
    return sq.blurred_mse(mine.picture, dither(mine.picture), mine.sigma), counts.var()


def _cooling(mine: Data) -> Numbers:
    pixels = mine.picture.reshape(-1, 3)
    variances, axes = np.linalg.eigh(np.cov(pixels.T, bias=True))
    critical = 2 * variances[-1]
    colours = pixels.mean(axis=0) + np.outer([-0.01, 0.01], axes[:, -1])
    moved = np.inf
    while moved > 1e-10:
        errors = ((pixels[:, None] - colours) ** 2).sum(axis=2)
        chances = special.softmax(-errors / (mine.fraction * critical), axis=1)
        means = chances.T @ pixels / chances.sum(axis=0)[:, None]
        moved, colours = abs(means - colours).max(), means
    distance = float(np.linalg.norm(colours[0] - colours[1]))
    return critical, distance, (chances * errors).sum(axis=1).mean()


_SOLVERS: dict[int, Callable[[Data], Numbers]] = {
    1: _dither,
    2: _thermometer,
    3: _viewer,
    4: _price,
    5: _magnet,
    6: _walk,
    7: _relevance,
    8: _inks,
    9: _diffusion,
    10: _cooling,
}
