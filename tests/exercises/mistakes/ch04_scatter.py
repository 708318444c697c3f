import numpy as np


def raw(side, alpha):
    n = np.minimum(np.arange(side), side - np.arange(side))
    return np.maximum(n[:, None] ** 2 + n**2, 1.0) ** -alpha


def grid(side, alpha):
    return raw(side, alpha) / raw(side, alpha).mean()


def scatter(price):
    rest = list(price.flat)[1:]
    return (2 * sum((w - np.mean(rest)) ** 2 for w in rest)) ** 0.5 / len(rest)


def decay(sides, scatters):
    return np.log(scatters[0] / scatters[-1]) / np.log(sides[-1] / sides[0])


RIGHT = [
    ("price-grid", grid),
    ("price-grid", lambda side, alpha: grid(side, alpha).astype("float32")),
    ("price-scatter", scatter),
    ("price-scatter", lambda w: np.std(w.flat[1:]) * np.sqrt(2 / (w.size - 1))),
    ("decay-exponent", decay),
    ("decay-exponent", lambda x, y: -np.mean(np.diff(np.log2(y)) / np.diff(np.log2(x)))),
]
MISTAKES = [
    ("price-grid", lambda side, alpha: grid(side, alpha / 2), "exponent −2α"),
    ("price-grid", raw, "should average 1"),
    ("price-grid", lambda side, alpha: np.fft.fftshift(grid(side, alpha)), "fftshift"),
    ("price-scatter", lambda w: np.sqrt(2 * w.var() / w.size), "out k = 0"),
    ("price-scatter", lambda w: np.sqrt(2 * w.var() / (w.size - 1)), "must omit k = 0"),
    ("price-scatter", lambda w: scatter(w) ** 2, "square root missing"),
    ("price-scatter", lambda w: scatter(w) / 2**0.5, "2 missing under a root"),
    ("decay-exponent", lambda x, y: -decay(x, y), "wrong sign"),
    ("decay-exponent", lambda x, y: decay(x, y) / 2, "is half"),
    ("decay-exponent", lambda x, y: -np.polyfit(x, y, 1)[0], "not to the values"),
]

EDITS = [
    ("price-grid", "1 / side", "1", "lowest other frequency"),
    ("price-grid", "-2 * alpha", "2 * alpha", "−`alpha`"),
    ("price-scatter", "rest.size", "price.size", "prices that you kept"),
    ("price-scatter", " / rest.size", "", "must be divided"),
    ("price-scatter", ".var()", ".std()", "not the standard deviation"),
    ("decay-exponent", "np.log(sides)", "sides", "sides too"),
    ("decay-exponent", "np.log(scatters)", "scatters", "scatters too"),
    ("decay-exponent", "[0]", "[1]", "intercept"),
]
