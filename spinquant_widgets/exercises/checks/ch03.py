"""Checks for chapter 3."""

import numpy as np

from ..inputs import hundredths
from ..model import Cases, Check


def _pictures(rng: np.random.Generator) -> Cases:
    white = hundredths(rng, (1, 2))
    yield "2 levels", (np.stack([1 - white, white], axis=-1), np.array([0.0, 1.0]))
    for count in (3, 5):
        yield f"{count} levels", (rng.dirichlet(np.ones(count), (4, 6)), np.linspace(0, 1, count))


def _variances(p: np.ndarray, levels: np.ndarray) -> np.ndarray:
    return np.asarray((p * (levels - (p @ levels)[..., None]) ** 2).sum(-1))


GRAIN = Check(
    "grain",
    _pictures,
    reference=lambda p, levels: _variances(p, levels).mean(),
    slips={
        "this is the mean square: subtract the squared mean": lambda p, levels: np.mean(
            p @ levels**2
        ),
        "average over the pixels, rather than sum": lambda p, levels: _variances(p, levels).sum(),
        "subtract each pixel's own squared mean, not the picture's": lambda p, levels: (
            np.mean(p @ levels**2) - np.mean(p @ levels) ** 2
        ),
        "the variance is p(1 − p) only on black and white: use the levels": lambda p, _: np.mean(
            p * (1 - p)
        ),
        "this is the spread across the picture, not over draws": lambda p, c: np.var(p @ c),
        "average the variances, not their roots": lambda p, c: np.sqrt(_variances(p, c)).mean(),
        "take the squared mean away, rather than add it": lambda p, c: np.mean(
            p @ c**2 + (p @ c) ** 2
        ),
        "square each pixel's mean before you subtract it": lambda p, c: np.mean(p @ c**2 - p @ c),
    },
)


def _kernels(rng: np.random.Generator) -> Cases:
    yield "a kernel of shape (1, 2)", (hundredths(rng, (2, 3)) - 0.5, np.array([[1.0, 2.0]]))
    for shape in ((3, 3), (2, 4)):
        yield f"a kernel of shape {shape}", (rng.normal(size=(6, 8)), 1 + rng.random(shape))


def _in_real_space(error: np.ndarray, theta: np.ndarray, edges: str = "wrap") -> float:
    from scipy import ndimage

    return float(np.mean(ndimage.convolve(error, theta / np.linalg.norm(theta), mode=edges) ** 2))


def _padded(error: np.ndarray, theta: np.ndarray) -> float:
    from scipy import signal

    return float(np.mean(signal.convolve2d(error, theta / np.linalg.norm(theta), "same") ** 2))


def _from_powers(error: np.ndarray, theta: np.ndarray, of_error: int, of_theta: int) -> float:
    """The loss in Fourier space, where both amplitudes should be raised to the power 2."""
    price = abs(np.fft.fft2(theta, error.shape)) ** of_theta / np.sum(theta**2)
    return float(np.mean(price * abs(np.fft.fft2(error)) ** of_error) / error.size)


ANY_LOSS = Check(
    "any-loss",
    _kernels,
    reference=_in_real_space,
    slips={
        "it is the squares of the weights that should sum to 1": lambda e, theta: (
            _in_real_space(e, theta) * np.sum(theta**2) / theta.sum() ** 2
        ),
        "scale the weights first": lambda e, theta: _in_real_space(e, theta) * np.sum(theta**2),
        "a factor 1/N is missing": lambda e, theta: _in_real_space(e, theta) * e.size,
        "the edges should wrap round, not be padded with zeros": _padded,
        "your edges are mirrored, as SciPy's are unless you ask: pass mode='wrap'": (
            lambda e, theta: _in_real_space(e, theta, "reflect")
        ),
        "this is the plain error: blur it first": lambda e, theta: np.mean(e**2),
        "the price is the square of the kernel's transform": lambda e, theta: _from_powers(
            e, theta, 2, 1
        ),
        "take the error's power, the square of its amplitude": lambda e, theta: _from_powers(
            e, theta, 1, 2
        ),
    },
)
