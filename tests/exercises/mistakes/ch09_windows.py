import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import uniform_filter


def counts(dots, side):
    return sliding_window_view(dots, (side, side)).sum(axis=(2, 3))


def wrapped(dots, side):
    return counts(np.pad(dots, (0, side - 1), "wrap"), side)


def shares(dots, side):
    return uniform_filter(dots, side, mode="wrap")


RIGHT = [
    ("count-variance", lambda dots, side: wrapped(dots, side).var()),
    ("count-variance", lambda dots, side: np.var(side**2 * shares(dots, side))),
]

MISTAKES = [
    ("count-variance", lambda dots, side: wrapped(dots, side).std(), "standard deviation"),
    ("count-variance", lambda dots, side: counts(dots, side).var(), "may wrap round"),
    ("count-variance", lambda dots, side: np.mean(wrapped(dots, side) ** 2), "mean square"),
    ("count-variance", lambda dots, side: shares(dots, side).var(), "share of white"),
]

EDITS = [
    ("count-variance", ".var()", ".var(ddof=1)", "not by N − 1"),
]
