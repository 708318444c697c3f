import math

import numpy as np
from scipy.optimize import brentq
from scipy.special import entr, expit, softmax

import spinquant_widgets as sq


def in_bits(h, levels, T):
    return sq.thermal_entropy([[h]], levels, T)[0, 0] / np.log(2)


def halved_the_wrong_way(image, U):
    cold, hot = 0.01, 100
    for _ in range(40):
        T = (cold + hot) / 2
        error = sq.expected_error(image, "bw", T, sq.PowerLaw(0))
        cold, hot = (T, hot) if error > U else (cold, T)
    return T


def shifted(h, levels, T):
    return softmax(-((levels - h) ** 2) / T)


def unshifted(h, levels, T):
    weight = np.exp(-((levels - h) ** 2) / T)
    return weight / weight.sum()


def guarded(p, guard):
    return -np.sum(p * np.log(p + guard))


def by_loop(p):
    return -sum(q * math.log(q) for q in p if q > 0)


def excess(T, image, U):
    p = expit((2 * image - 1) / T)
    return np.mean(p * (1 - image) ** 2 + (1 - p) * image**2) - U


def solved(image, U):
    return brentq(excess, 0.01, 100, (image, U))


def on_a_grid(image, U):
    grid = np.geomspace(0.01, 100, 500)
    return np.interp(0, [excess(T, image, U) for T in grid], grid)


def summed(image, U):
    cold, hot = 0.01, 100
    for _ in range(40):
        T = (cold + hot) / 2
        cold, hot = (T, hot) if image.size * excess(T, image, 0) < U else (cold, T)
    return T


RIGHT = [
    ("pixel-entropy", lambda *a: guarded(shifted(*a), 1e-12)),
    ("pixel-entropy", lambda *a: guarded(shifted(*a), 1e-6)),
    ("pixel-entropy", lambda *a: by_loop(shifted(*a))),
    ("pixel-entropy", lambda *a: entr(shifted(*map(np.float32, a))).sum()),
    ("temperature-for", lambda image, U: float(f"{solved(image, U):.4g}")),
    ("temperature-for", lambda image, U: solved(np.float32(image), U)),
    ("temperature-for", on_a_grid),
]

MISTAKES = [
    ("pixel-entropy", in_bits, "natural logarithms"),
    ("pixel-entropy", lambda *a: by_loop(unshifted(*a)), "when cold you get 0"),
    ("pixel-entropy", lambda *a: guarded(unshifted(*a), 1e-12), "when cold you get NaN"),
    ("pixel-entropy", lambda *a: guarded(shifted(*a), 0), "0 × log 0"),
    ("pixel-entropy", lambda *a: -by_loop(shifted(*a)), "wrong sign"),
    ("pixel-entropy", lambda h, levels, T: by_loop(shifted(h, levels, 2 * T)), "twice `T`"),
    ("pixel-entropy", lambda *a: -by_loop(unshifted(*a)), ("wrong sign", "when cold you get 0")),
    ("pixel-entropy", lambda *a: -guarded(unshifted(*a), 0), ("wrong sign", "you get NaN")),
    ("pixel-entropy", lambda h, c, T: by_loop(shifted(h, c, -T)), "needs a minus sign"),
    (
        "pixel-entropy",
        lambda h, c, T: guarded(unshifted(h, c, -T), 0),
        ("needs a minus", "NaN, as"),
    ),
    ("pixel-entropy", lambda h, c, T: by_loop(np.exp(-((c - h) ** 2) / T)), "make them probab"),
    ("pixel-entropy", lambda *a: by_loop(shifted(*a) / shifted(*a).max()), "must still be"),
    ("temperature-for", halved_the_wrong_way, "at its hottest"),
    ("temperature-for", lambda image, U: 2 * solved(image, U), "is twice"),
    ("temperature-for", lambda image, U: solved(image, U) / 2, "is half"),
    ("temperature-for", summed, "at its coldest"),
    ("temperature-for", lambda image, U: 1 / solved(image, U), "return T itself"),
    ("temperature-for", lambda image, U: -solved(image, U), "wrong sign"),
]

EDITS = [
    ("pixel-entropy", "(levels - h) ** 2", "abs(levels - h)", "square of the distance"),
    ("pixel-entropy", " + np.log(z)", "", "U/T alone"),
    ("pixel-entropy", "+ np.log(z)", "- np.log(z)", "rather than subtract"),
    ("temperature-for", "range(40)", "range(3)", "go colder"),
    ("temperature-for", "return T", "return T**2 / (1 + T)", "go hotter"),
    ("temperature-for", "return T", "return -1 - T", "above 0"),
    ("pixel-entropy", "-energy / T", "energy / T", "lost its minus"),
]
