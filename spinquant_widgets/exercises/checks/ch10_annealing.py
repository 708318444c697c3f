"""Checks for chapter 10's investigation, which cools a palette."""

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.optimize import minimize_scalar
from scipy.spatial.distance import cdist, pdist
from scipy.special import entr, logsumexp, softmax

from ..model import Cases, Check, Near, Trial

Array = np.ndarray


def _palettes(rng: np.random.Generator) -> Cases:
    greys = np.array([[0.0], [0.4], [1.0]])
    yield "three greys", (greys, np.array([[0.2], [0.8]]), np.array([0.75, 0.25]), 0.5)
    for count, T in [(3, 0.2), (4, 0.05)]:
        colours, shares = rng.uniform(0.2, 0.8, (count, 3)), rng.dirichlet(np.full(count, 4))
        yield f"{count} colours at T = {T}", (rng.random((30, 3)), colours, shares, T)


def _down_to_the_cold(rng: np.random.Generator) -> Cases:
    yield from _palettes(rng)
    greys, colours = np.array([[0.0], [0.4], [1.0]]), np.array([[0.1], [0.3]])
    yield "so cold that weights underflow to 0", (greys, colours, np.array([0.75, 0.25]), 1e-4)


def _chances(pixels: Array, colours: Array, shares: Array, T: float) -> Array:
    return softmax(np.log(shares) - cdist(pixels, colours, "sqeuclidean") / T, axis=1)


def _step(pixels: Array, colours: Array, shares: Array, T: float) -> tuple[Array, Array]:
    p = _chances(pixels, colours, shares, T)
    return np.array([np.average(pixels, 0, weights) for weights in p.T]), p.mean(axis=0)


SOFT_STEP = Check(
    "soft-step",
    _down_to_the_cold,
    reference=_step,
    slips={
        "multiply each colour's Boltzmann weight by its share": lambda pixels, colours, shares, T: (
            _step(pixels, colours, np.ones_like(shares), T)
        ),
        "the exponent has T below it, not 2T": lambda pixels, colours, shares, T: _step(
            pixels, colours, shares, 2 * T
        ),
        "the colours are right, but these are the old shares: return the mean of each p": (
            lambda *given: (
                _step(*given)[0],
                given[2],
            )
        ),
        "divide each colour's weighted sum by the sum of its weights": lambda *given: (
            _chances(*given).T @ given[0],
            _step(*given)[1],
        ),
        "sum the squared error over the channels, rather than average it": (
            lambda pixels, colours, shares, T: _step(pixels, colours, shares, T * pixels.shape[1])
        ),
    },
    returns=("the array of new colours", "the array of new shares"),
)


def _variances(pixels: Array, colours: Array, shares: Array, T: float) -> Array:
    """The eigenvalues of each colour's covariance, largest first."""
    p = _chances(pixels, colours, shares, T)
    scaled = np.sqrt(p / p.sum(axis=0)).T[..., None] * (pixels - colours[:, None])
    return np.linalg.svd(scaled, compute_uv=False) ** 2


def _thresholds(pixels: Array, colours: Array, shares: Array, T: float) -> Array:
    return 2 * _variances(pixels, colours, shares, T)[:, 0]


SPLIT_TEMPERATURES = Check(
    "split-temperatures",
    _palettes,
    reference=_thresholds,
    slips={
        "take each covariance about the given colour, which need not be its pixels' mean": (
            lambda pixels, colours, shares, T: [
                2 * np.linalg.eigvalsh(np.atleast_2d(np.cov(pixels.T, aweights=p, ddof=0)))[-1]
                for p in _chances(pixels, colours, shares, T).T
            ]
        ),
        "divide each colour's weights by their sum": lambda *given: (
            _thresholds(*given) * _chances(*given).sum(axis=0)
        ),
        "divide by the sum of the weights, not by the number of pixels": lambda *given: (
            _thresholds(*given) * _chances(*given).mean(axis=0)
        ),
        "that is the sum of the eigenvalues: take only the largest": lambda *given: (
            2 * _variances(*given).sum(axis=1)
        ),
        "that is the smallest eigenvalue: `eigh` puts the largest last": lambda *given: (
            2 * _variances(*given)[:, -1]
        ),
    },
)


def _clumps(rng: np.random.Generator) -> Cases:
    yield "two clumps of grey", (np.array([[0.1], [0.2], [0.7], [0.9]]), 2)
    centres = np.array([[1, 1, 1], [3, 2, 1], [9, 8, 6], [8, 2, 2], [2, 4, 9]]) / 10
    for sizes in ([20, 8, 4], [20, 10, 6, 4, 4]):
        pixels = np.repeat(centres[: len(sizes)], sizes, axis=0)
        pixels += rng.uniform(-0.02, 0.02, pixels.shape)
        yield f"{len(sizes)} clumps of unequal size", (pixels, len(sizes))


def _clump_means(pixels: Array, count: int) -> Array:
    labels = fcluster(linkage(pixels), count, "maxclust")
    return np.array([pixels[labels == label].mean(axis=0) for label in np.unique(labels)])


def _as_good(t: Trial) -> Near:
    got, want = (cdist(t.inputs[0], c, "sqeuclidean").min(axis=1).mean() for c in (t.got, t.want))
    return Near("the loss", got, want, 0.05 * want)


COOL_PALETTE = Check(
    "cool-palette",
    _clumps,
    reference=_clump_means,
    exact=False,
    rules={
        "two of your colours almost coincide, and twins need a push and time to part": lambda t: (
            pdist(t.got).min() > 0.05
        ),
        "rounding to your colours should come within 5% of the least loss": _as_good,
    },
)


def _rate_distortion(pixels: Array, colours: Array, shares: Array, T: float) -> tuple[float, float]:
    energy = cdist(pixels, colours, "sqeuclidean")
    distortion = (_chances(pixels, colours, shares, T) * energy).sum(axis=1).mean()
    return -logsumexp(-energy / T, b=shares, axis=1).mean() - distortion / T, distortion


RATE_DISTORTION = Check(
    "rate-distortion",
    _down_to_the_cold,
    reference=_rate_distortion,
    slips={
        "give the rate in nats, not bits": lambda *given: (
            _rate_distortion(*given)[0] / np.log(2),
            _rate_distortion(*given)[1],
        ),
        "the rate is the mean of log(p/q), not the entropy of the shares": lambda *given: (
            entr(given[2]).sum(),
            _rate_distortion(*given)[1],
        ),
    },
    returns=("the rate", "the distortion"),
)


def _greys(rng: np.random.Generator) -> Cases:
    yield "one white pixel in four", (np.array([0.0, 0.0, 0.0, 1.0]),)
    yield "a few highlights", (np.r_[rng.uniform(0.1, 0.4, 28), 0.9, 0.95].round(2),)
    yield "a few shadows", (np.r_[rng.uniform(0.6, 0.9, 27), 0.0, 0.1, 0.1].round(2),)


def _birth(greys: Array, sides: tuple[int, ...] = (-1, 1)) -> float:
    x = greys - greys.mean()

    def lowered(u: float) -> float:
        return -4 * logsumexp(u * x, b=1 / len(x)) / u**2

    ranges = [sorted((0.01 * side, 100 * side)) for side in sides]
    return -min(minimize_scalar(lowered, bounds=bounds).fun for bounds in ranges)


BIRTH_TEMPERATURE = Check(
    "birth-temperature",
    _greys,
    reference=_birth,
    tolerance=0.01,
    rules={
        "some u gives more than that, so search both signs on a fine grid": lambda t: (
            t.got > t.want
        ),
        "no u gives so much, with x measured from the mean grey": lambda t: t.got < t.want,
    },
    slips={
        "that is 2λ, the limit of small u": lambda greys: 2 * greys.var(),
        "try negative u too: the new grey may be a dark one": lambda greys: _birth(greys, (1,)),
    },
)
