import numpy as np
from scipy.optimize import bisect
from scipy.special import expit

import spinquant_widgets as sq


def bias(h, p, alpha):
    k = np.hypot(np.fft.fftfreq(h.shape[0])[:, None], np.fft.fftfreq(h.shape[1]))
    k[0, 0] = 1 / max(h.shape)
    w = k ** (-2.0 * alpha)
    return np.mean(np.abs(np.fft.ifft2(np.sqrt(w / w.mean()) * np.fft.fft2(p - h))) ** 2)


def coins(h, p, alpha):
    return bias(h, p, alpha) + np.mean(p - p**2)


def tie(h, T):
    p = expit((2 * h - 1) / T)
    return bisect(lambda a: coins(h, p, a) - coins(h, h, a), 0, 1, xtol=5e-4)


def tie_of_bias(h, T):
    p = expit((2 * h - 1) / T)
    return bisect(lambda a: bias(h, p, a) - coins(h, h, a), 0, 1, xtol=5e-4)


def scanned(h, T):
    alphas = np.linspace(0, 1, 101)
    losses = [sq.expected_error(h, "bw", T, sq.PowerLaw(a)) for a in alphas]
    return np.interp(np.mean(h - h**2), losses, alphas)


def ramp(h, gain):
    return np.interp(h, [0.5 - 0.5 / gain, 0.5 + 0.5 / gain], [0, 1])


def excess(h, p):
    return np.sum((p - h) * (2 * h - 1)) / np.sum((p - h) ** 2)


RIGHT = [
    ("break-even", lambda h, p: 1 + excess(h, p)),
    ("break-even", lambda h, p: np.sum((p - h) * (p + h - 1)) / np.linalg.norm(p - h) ** 2),
    ("coin-loss", coins),
    ("coin-loss", lambda h, p, a: coins(np.float32(h), np.float32(p), a)),
    ("noise-crossover", tie),
    ("noise-crossover", scanned),
    ("ramp-loss", lambda h, g, a: coins(h, ramp(h, g), a)),
    ("ramp-loss", lambda h, g, a: coins(np.float32(h), np.float32(ramp(h, g)), a)),
]

MISTAKES = [
    ("break-even", excess, "add the 1 back"),
    ("break-even", lambda h, p: 1 - excess(h, p), "add to 1"),
    ("break-even", lambda h, p: 1 / (1 + excess(h, p)), "upside down"),
    ("coin-loss", bias, "add the variance"),
    ("coin-loss", lambda h, p, a: coins(h, p, a / 2), "twice the exponent"),
    ("coin-loss", lambda h, p, a: bias(h, p, a) + np.mean(h - h**2), "comes from p"),
    ("noise-crossover", lambda h, T: tie(h, 2 * T), "no half"),
    ("noise-crossover", tie_of_bias, "its variance too"),
    ("noise-crossover", lambda h, T: 2 * tie(h, T), "is twice"),
    ("noise-crossover", lambda h, T: 0.0, "whatever the input"),
    ("ramp-loss", lambda h, g, a: coins(h, np.clip(g * h, 0, 1), a), "pivot about mid grey"),
    ("ramp-loss", lambda h, g, a: coins(h, g * h + (1 - g) / 2, a), "between 0 and 1"),
    ("ramp-loss", lambda h, g, a: bias(h, ramp(h, g), a), "add the variance"),
    ("ramp-loss", lambda h, g, a: coins(h, h, a), "`g` is 1"),
]

EDITS = [
    ("coin-loss", "sq.convolved_error(image, p, sq.PowerLaw(alpha)) + ", "", "add the bias"),
    ("coin-loss", "+ np.mean", "- np.mean", "you subtract it"),
    ("coin-loss", "np.mean", "np.sum", "rather than sum"),
    ("ramp-loss", "0.5 + gain", "gain", "add the ½ back"),
    ("ramp-loss", "(image - 0.5)", "image", "subtract ½"),
    ("ramp-loss", "0.5 + gain", "0.5 - gain", "−`gain`"),
]
