import numpy as np
from scipy.special import xlogy

import spinquant_widgets as sq


def digits(n):
    return [[i // 2**j % 2 for j in range(n)] for i in range(2**n)]


def losses(image, kernel, order="C", function=sq.convolved_error):
    states = [np.reshape(s, image.shape, order=order).astype(float) for s in digits(image.size)]
    return np.array([function(image, state, kernel) for state in states])


def by_fields(image, kernel):
    states = np.reshape(digits(image.size), (-1, *image.shape)).astype(float)
    return [np.sum((s - image) * sq.local_field(image, s, kernel)) for s in states]


def by_moments(energies, T, shift=True, restore=True, power=2):
    low = energies.min() * shift
    with np.errstate(all="ignore"):
        weights = np.exp(-(energies - low) / T)
        U, square = (weights @ energies**n / weights.sum() for n in (1, 2))
        return low * restore - T * np.log(weights.sum()), U, (square - U**2) / T**power


def by_logs(energies, T):
    F = -T * np.logaddexp.reduce(-energies / T)
    p = np.exp((F - energies) / T)
    return [F, p @ energies, np.cov(energies, aweights=p, ddof=0) / T**2]


def trial(M, w_min, T, log=1):
    p, q = (1 + M) / 2, (1 - M) / 2
    return 0.25 - (1 - w_min) * M**2 / 4 + T * (xlogy(p, p) + xlogy(q, q)) / log


def by_iteration(w_min, T, M=1.0):
    for _ in range(500):
        M = np.tanh(M * (1 - w_min) / 2 / T)
    return trial(M, w_min, T)


def by_loop(energies, better=np.less):
    n = int(np.log2(len(energies)))
    return sum(
        not any(better(energies[i ^ 2**j], energy) for j in range(n))
        for i, energy in enumerate(energies)
    )


def by_mask(energies):
    stuck, states = np.ones(len(energies), bool), np.arange(len(energies))
    for j in range(int(np.log2(len(energies)))):
        stuck &= energies[states ^ (1 << j)] > energies - 1e-12
    return np.count_nonzero(stuck)


GRID = np.linspace(-1, 1, 2001)
RIGHT = [
    ("all-states", digits),
    ("all-states", lambda n: np.indices([2] * n).reshape(n, -1)[::-1].T.astype(bool)),
    ("all-energies", lambda image, kernel: image.size * losses(image, kernel)),
    ("all-energies", by_fields),
    ("thermodynamics", by_moments),
    ("thermodynamics", by_logs),
    ("mean-field-bound", by_iteration),
    ("mean-field-bound", lambda w_min, T: round(trial(GRID, w_min, T).min(), 4)),
    ("count-minima", by_loop),
    ("count-minima", by_mask),
]
MISTAKES = [
    ("all-states", lambda n: np.array(digits(n))[:, ::-1], "least significant"),
    ("all-states", lambda n: 2 * np.array(digits(n)) - 1, "not spins"),
    ("all-states", lambda n: digits(n)[1:], "lacks its first"),
    ("all-energies", losses, "per pixel"),
    ("all-energies", lambda h, k: h.size * losses(h, k, function=sq.hamiltonian), "the constant"),
    (
        "all-energies",
        lambda image, kernel: image.size * losses(image, kernel, "F"),
        "columns of `image` exchanged",
    ),
    (
        "thermodynamics",
        lambda energies, T: by_moments(energies, T, shift=False),
        ("free energy F contains an infinity", "T = 0.001"),
    ),
    ("thermodynamics", lambda energies, T: by_moments(energies, T, restore=False), "back to F"),
    (
        "thermodynamics",
        lambda energies, T: by_moments(energies, T, power=1),
        "heat capacity is the expected one times `T`",
    ),
    ("mean-field-bound", lambda w_min, T: by_iteration(w_min, T, 0.0), "is a maximum"),
    (
        "mean-field-bound",
        lambda w_min, T: trial(GRID, w_min, T, np.log(2)).min(),
        "natural logarithms",
    ),
    ("mean-field-bound", lambda w_min, T: abs(GRID[trial(GRID, w_min, T).argmin()]), "the best M"),
    ("count-minima", lambda energies: by_loop(energies, np.less_equal), "changes nothing"),
    ("count-minima", lambda energies: (energies == energies.min()).sum(), "ground states"),
    ("count-minima", lambda energies: by_loop(energies, np.greater), "local maxima"),
]

EDITS = [
    ("all-energies", "e @ J * e", "e * e", "no coupling"),
    ("all-energies", " - image.ravel()", "", "leave out the image"),
    ("thermodynamics", "- T * np.log", "+ T * np.log", "T log Z has"),
    ("thermodynamics", "T * np.log", "np.log", "multiply log Z"),
    ("thermodynamics", "np.log(", "np.log2(", "natural logarithm"),
    ("thermodynamics", "(energies - U)", "energies", "mean square"),
    ("thermodynamics", "np.exp(-(", "np.exp((", "favour high"),
    ("thermodynamics", "weights / weights.sum()", "weights", "by their sum"),
    ("mean-field-bound", "+ T *", "- T *", "at M = 1"),
]
