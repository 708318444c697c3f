import numpy as np
from scipy.integrate import trapezoid
from scipy.special import softmax


def mean_error(image, levels, T):
    energy = (image[..., None] - levels) ** 2
    return (softmax(-energy / T, axis=-1) * energy).sum(axis=-1).mean()


def by_slope(image, levels, T):
    return (mean_error(image, levels, 1.001 * T) - mean_error(image, levels, 0.999 * T)) / 0.002 / T


def by_loop(image, levels, T):
    energies = [(h - levels) ** 2 for h in image.ravel()]
    return np.mean([np.cov(e, aweights=softmax(-e / T), ddof=0) for e in energies]) / T**2


def slope(levels, densities):
    return sum(1.645 * rho / d for rho, d in zip(densities, np.diff(levels), strict=True))


def pooled(image, levels, T):
    energy = (image[..., None] - levels) ** 2
    weights = softmax(-energy / T, axis=-1)
    return np.cov(energy.ravel(), aweights=weights.ravel(), ddof=0) / T**2


def by_histogram(image, levels):
    counts = np.bincount(np.rint(255 * image).astype(int).ravel(), minlength=256)
    nearest = [np.argsort(abs(np.arange(256) / 255 - m))[:4] for m in midpoints(levels)]
    return counts[np.array(nearest)].sum(axis=1) / image.size * 255 / 4


def by_window(image, levels):
    return [63.75 * np.mean(abs(255 * (image - m)) <= 2) for m in midpoints(levels)]


def midpoints(levels):
    return levels[:-1] + np.diff(levels) / 2


RIGHT = [
    ("picture-heat", by_slope),
    ("picture-heat", by_loop),
    ("entropy-gained", lambda T, C: np.log(T[1:] / T[:-1]) @ (C[1:] + C[:-1]) / 2),
    ("entropy-gained", lambda T, C: np.log(10) * trapezoid(C, np.log10(T))),
    ("cold-slope", slope),
    ("cold-slope", lambda c, rho: rho @ (np.pi**2 / 6 / (c[1:] - c[:-1]))),
    ("midpoint-densities", by_histogram),
    ("midpoint-densities", by_window),
]

MISTAKES = [
    ("picture-heat", pooled, "its own mean"),
    ("picture-heat", lambda h, c, T: by_loop(h, c, T) * T, "not by T"),
    ("picture-heat", lambda h, c, T: by_loop(h, c, T) * h.size, "number of pixels"),
    ("picture-heat", lambda *a: -by_loop(*a), "wrong sign"),
    ("entropy-gained", lambda T, C: trapezoid(C, T), "energy gained"),
    ("entropy-gained", lambda T, C: trapezoid(C / T, T), "take the trapezia"),
    ("entropy-gained", lambda T, C: trapezoid(C, np.log10(T)), "natural logarithms"),
    ("entropy-gained", lambda T, C: trapezoid(C, -np.log(T)), "wrong sign"),
    ("cold-slope", lambda c, rho: np.pi**2 / 6 * sum(rho), "how far apart"),
    ("cold-slope", lambda *a: slope(*a) / 2, "both sides"),
    ("cold-slope", lambda *a: 2 * slope(*a), "difference of two squares"),
    ("cold-slope", lambda *a: -slope(*a), "wrong sign"),
    ("midpoint-densities", lambda *a: by_histogram(*a) * 4 / 255, "divide by the width"),
    ("midpoint-densities", lambda h, c: by_histogram(h, c) * h.size, "divide the counts"),
    ("midpoint-densities", lambda *a: by_histogram(*a) * 4, "4 times"),
]

EDITS = [
    (
        "picture-heat",
        "(energy - mean) ** 2",
        "(image[..., None] - levels) ** 4",
        "square of its mean",
    ),
    (
        "picture-heat",
        "(p * (energy - mean) ** 2).sum(axis=-1)",
        "energy.var(axis=-1)",
        "by its probability",
    ),
    ("picture-heat", " / T ** 2", "", "square of `T`"),
    ("entropy-gained", "(heats[1:] + heats[:-1]) / 2", "heats[:-1]", "left edges"),
    ("entropy-gained", "(heats[1:] + heats[:-1]) / 2", "heats[1:]", "right edges"),
    ("entropy-gained", " / 2", "", "is twice"),
    ("entropy-gained", "np.sum", "np.mean", "a sum and a mean"),
    ("cold-slope", "densities / np", "densities * np", "rather than multiply"),
    ("cold-slope", "np.pi ** 2 / 6 * ", "", "π²/6 is missing"),
    ("midpoint-densities", "2 / 255", "4 / 255", "eight stored values"),
    ("midpoint-densities", "abs(image - m)", "image - m", "`abs` missing"),
]
