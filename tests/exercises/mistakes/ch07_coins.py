import numpy as np
from scipy import stats


def point(n, weighted=True):
    k = np.arange(1, n + 1)
    q = stats.binom.pmf(k, n, 0.5) * (k if weighted else 1)
    q /= q.sum()
    return -q @ np.log(k), stats.entropy(q)


def guarded(n):
    q = np.ones(1)
    for _ in range(n - 1):
        q = np.convolve(q, [0.5, 0.5])
    return -q @ np.log2(np.arange(1, n + 1) / 1e6), -q @ np.log2(q + 1e-12)


def rate(point, side):
    (x0, y0), (x1, y1) = point(side**2), point((side + 1) ** 2)
    return (y1 - y0) / (x1 - x0)


RIGHT = [("coin-rate", lambda side: rate(point, side)), ("coin-rate", lambda s: rate(guarded, s))]
MISTAKES = [
    ("coin-rate", lambda side: 1 / rate(point, side), "upside down"),
    ("coin-rate", lambda side: rate(lambda n: point(n, False), side), "pick a pixel"),
    ("coin-rate", lambda side: -rate(point, side), "wrong sign"),
]

EDITS = [
    ("coin-rate", "(side + 1) ** 2) - point(side ** 2", "side + 1) - point(side", "side² pixels"),
]
