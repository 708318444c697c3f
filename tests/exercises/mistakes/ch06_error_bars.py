import numpy as np
from scipy.stats import sem

import spinquant_widgets as sq


def table(image, kernel):
    bits = np.arange(2**image.size)[:, None] >> np.arange(image.size) & 1
    losses = [sq.convolved_error(image, 1.0 * b.reshape(image.shape), kernel) for b in bits]
    return image.size * np.array(losses)


def by_table(image, kernel, T, count, sweeps, rng):
    E, N = table(image, kernel), image.size
    a, out = np.full(count, (image.ravel() > 0.5) @ 2 ** np.arange(N)), []
    for _ in range(sweeps * N):
        b = a ^ 1 << rng.integers(N, size=count)
        a = np.where(rng.random(count) < np.exp((E[a] - E[b]) / T), b, a)
        out.append(E[a])
    return np.transpose(out[N - 1 :: N])


def one_by_one(image, kernel, T, count, sweeps, rng):
    E, out = table(image, kernel), np.zeros((count, sweeps), np.float32)
    for walker in range(count):
        a = sum(2**n for n, h in enumerate(image.flat) if h >= 0.5)
        for sweep in range(sweeps):
            for pixel in rng.integers(image.size, size=image.size):
                if E[a ^ 1 << pixel] - E[a] < T * rng.exponential():
                    a ^= 1 << pixel
            out[walker, sweep] = E[a]
    return out


def bunches(series, size):
    return series[: len(series) // size * size].reshape(-1, size).mean(axis=1)


def matrix(E, T, stay=True):
    apart = np.array([[(a ^ b).bit_count() for a in range(len(E))] for b in range(len(E))])
    W = (apart == 1) * np.minimum(1, np.exp((E[:, None] - E) / T)) / np.log2(len(E))
    return W + stay * np.diag(1 - W.sum(axis=1))


def rho(W, P, values):
    f = later = values - P @ values
    return np.array([P @ (f * (later := W @ later)) for _ in range(2000)]) / (P @ f**2)


def by_modes(W, P, values):
    root, f = np.sqrt(P), values - P @ values
    rates, modes = np.linalg.eigh(root[:, None] * W / root)
    shares = ((root * f) @ modes[:, :-1]) ** 2 / (P @ f**2)
    return shares @ ((1 + rates[:-1]) / (1 - rates[:-1]))


RIGHT = [
    ("walkers", by_table),
    ("walkers", one_by_one),
    ("bunched-error", lambda *a: sem(bunches(*a))),
    ("bunched-error", lambda *a: np.sqrt(bunches(*a).var() / (len(bunches(*a)) - 1))),
    ("coverage", lambda m, b, t: np.mean((m - 2 * b < t) & (t < m + 2 * b))),
    ("coverage", lambda m, b, t: sum(z**2 < 4 for z in (m - t) / b) / len(m)),
    ("step-matrix", matrix),
    ("step-matrix", lambda *a: np.float32(matrix(*a)).tolist()),
    ("exact-tau", lambda *a: 1 + 2 * rho(*a).sum()),
    ("exact-tau", by_modes),
]

MISTAKES = [
    ("walkers", lambda image, *a: by_table(image, *a) / image.size, "record the loss"),
    ("walkers", lambda image, k, T, *a: by_table(image, k, 2 * T, *a), "twice the temperature"),
    ("walkers", lambda image, k, T, *a: by_table(image, k, 5 * T**3, *a), "independent Metropolis"),
    ("bunched-error", lambda *a: sem(bunches(*a), ddof=0), "ddof=1"),
    ("bunched-error", lambda *a: bunches(*a).std(ddof=1), "scatter of one bunch"),
    ("bunched-error", lambda s, n: bunches(s, n).std(ddof=1) / len(s) ** 0.5, "number of bunches"),
    ("coverage", lambda m, b, t: np.mean(abs(m - t) < b), "two bars"),
    ("coverage", lambda m, b, t: np.mean(m - t < 2 * b), "too low"),
    ("coverage", lambda m, b, t: np.sum(abs(m - t) < 2 * b), "a share"),
    ("step-matrix", lambda *a: matrix(*a, stay=False), "stays put"),
    ("step-matrix", lambda E, T: matrix(-E, T), "downhill"),
    ("step-matrix", lambda *a: matrix(*a).T, "rows and columns"),
    ("exact-tau", lambda *a: 1 + rho(*a).sum(), "counts twice"),
    ("exact-tau", lambda *a: 3 + 2 * rho(*a).sum(), "only once"),
    ("exact-tau", lambda *a: 1 + 2 * rho(*a)[0], "stops at lag 1"),
]

EDITS = [
    ("bunched-error", "np.sqrt(m)", "m", "not by m"),
    ("bunched-error", ".std(", ".var(", "not their variance"),
    ("bunched-error", "m = len", "size = 1; m = len", "naive bar"),
    ("coverage", "<=", ">", "1 minus"),
    ("exact-tau", " / (P @ f ** 2)", "", "make it a correlation"),
    ("walkers", "2 * d * g[each, pixel] + 1", "-(2 * d * g[each, pixel] + 1)", "prefer high"),
    ("walkers", "cost = 2", "cost = -2", "2dg has the wrong sign"),
    ("walkers", " + 1", "", "+ 1 is missing"),
    ("walkers", " + 1", " - 1", "subtract the 1"),
    ("walkers", "2 * d * g", "d * g", "2 is missing"),
    ("walkers", "g[each, pixel]", "((1.0 * (h > 0.5) - h) @ J)[pixel]", "update g"),
    ("walkers", " / T", " / T * 2", "half the temperature"),
    ("walkers", " / T", " * T", "run at 1/T"),
    ("walkers", " / T", "", "whatever T is"),
    ("walkers", " / T", " / T / h.size", "N times too hot"),
    ("walkers", "-np.maximum", "np.maximum", "accept every flip"),
    ("walkers", "count) <", "count) >", "should stay"),
    ("walkers", "np.exp(-np.maximum(cost, 0) / T)", "(cost <= 0)", "never climb"),
    ("walkers", "np.exp(-np.maximum(cost, 0) / T)", "1 / (1 + np.exp(cost / T))", "heat-bath"),
    ("walkers", "(h.size, count)", "(1, count)", "after every step"),
    ("walkers", "(h.size, count)", "(h.size * (sweep > 0), count)", "before each sweep"),
    (
        "walkers",
        "np.tile(h > 0.5, (count, 1))",
        "(rng.random((count, h.size)) < 0.5)",
        "random pictures",
    ),
    ("walkers", "h > 0.5", "h < 0.5", "black and white exchanged"),
    ("walkers", "size=(h.size, count))", "size=(h.size, 1)).repeat(count, 1)", "same pixel"),
    ("walkers", "return energies", "return energies[[0] * count]", "same history"),
    ("walkers", "return energies", "return energies - h @ J @ h", "the constant"),
    ("walkers", "d[:, None] * J[pixel]", "J[pixel]", "some black-and-white"),
    ("step-matrix", " / N", "", "chance 1/N"),
    ("step-matrix", "axis=1", "axis=0", "not the columns"),
    (
        "step-matrix",
        "np.maximum(energies[b] - energies[a], 0)",
        "(energies[b] - energies[a])",
        "above 1",
    ),
]
