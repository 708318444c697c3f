import numpy as np
from scipy import ndimage, signal


def unit_gain(error, theta):
    price = np.abs(np.fft.fft2(theta / theta.sum(), error.shape)) ** 2
    return np.sum(price * np.abs(np.fft.fft2(error)) ** 2) / error.size**2


def variances(p, levels):
    return [np.cov(levels, aweights=q, ddof=0) for row in p for q in row]


def blurred(error, theta):
    return sum(theta[shift] * np.roll(error, shift, (0, 1)) for shift in np.ndindex(theta.shape))


def correlated(error, theta):
    return np.mean(ndimage.correlate(error, theta, mode="wrap") ** 2) / np.sum(theta**2)


def mirrored_edges(error, theta):
    return np.mean(ndimage.convolve(error, theta) ** 2) / np.sum(theta**2)


def padded_edges(error, theta):
    return np.mean(signal.fftconvolve(error, theta, "same") ** 2) / np.sum(theta**2)


RIGHT = [
    ("grain", lambda p, levels: float(np.mean(variances(p, levels)))),
    ("grain", lambda p, levels: np.mean(np.float32(p @ levels**2) - np.float32(p @ levels) ** 2)),
    ("any-loss", lambda e, theta: np.mean(blurred(e, theta / np.linalg.norm(theta)) ** 2)),
    ("any-loss", lambda e, theta: correlated(np.float32(e), np.float32(theta))),
]

MISTAKES = [
    ("grain", lambda p, levels: np.mean(p @ levels**2), "subtract the squared mean"),
    ("grain", lambda p, levels: sum(variances(p, levels)), "rather than sum"),
    ("grain", lambda p, levels: np.mean(p @ levels**2) - np.mean(p @ levels) ** 2, "pixel's own"),
    ("grain", lambda p, levels: np.mean(np.sqrt(variances(p, levels))), "not their roots"),
    ("grain", lambda p, levels: np.mean(p - p**2), "only on black and white"),
    ("grain", lambda p, levels: (p @ levels).std() ** 2, "across the picture"),
    ("any-loss", padded_edges, "wrap round"),
    ("any-loss", unit_gain, "squares of the weights"),
    ("any-loss", lambda e, theta: np.mean(blurred(e, theta) ** 2), "scale the weights"),
    ("any-loss", lambda e, theta: np.sum(blurred(e, theta) ** 2) / np.sum(theta**2), "1/N"),
    ("any-loss", mirrored_edges, "mirrored"),
]

EDITS = [
    ("grain", "- (p @", "+ (p @", "rather than add"),
    ("grain", "(p @ levels) ** 2", "p @ levels", "before you subtract"),
    ("any-loss", "price * ", "", "blur it first"),
    ("any-loss", "error.shape)) ** 2", "error.shape))", "kernel's transform"),
    ("any-loss", "fft2(error)) ** 2", "fft2(error))", "error's power"),
]
