from collections import Counter

import numpy as np
from scipy import stats


def whites_only(state, side):
    white = state.reshape(len(state) // side, side, -1, side).sum(axis=(1, 3))
    p = white[white > 0] / state.size
    return -np.sum(p * np.log(p)) / np.log(state.size)


def among_whites(state, side):
    white = state.reshape(len(state) // side, side, -1, side).sum(axis=(1, 3))
    return stats.entropy(white.ravel(), base=state.size)


def by_sums(x, y):
    x, y = x - x.mean(), y - y.mean()
    return (x @ y) ** 2 / (x @ x) / (y @ y)


def unexplained(x, y):
    return np.var(y - np.polyval(np.polyfit(x, y, 1), x)) / np.var(y)


def shares(state, side):
    white = state.reshape(len(state) // side, side, -1, side).sum(axis=(1, 3))
    return np.append(white, side**2 - white) / state.size


def by_counting(state, side):
    counts = Counter((y // side, x // side, s) for (y, x), s in np.ndenumerate(state))
    return -sum(k / state.size * np.log2(k / state.size) for k in counts.values()) / np.log2(
        state.size
    )


def guarded(state, side, guard=1e-12):
    p = np.float32(shares(state, side))
    return -np.sum(p * np.log(p + guard)) / np.log(state.size)


RIGHT = [
    ("r-squared", lambda x, y: stats.linregress(x, y).rvalue ** 2),
    ("r-squared", lambda x, y: by_sums(np.float32(x), np.float32(y))),
    ("resolution", by_counting),
    ("resolution", guarded),
    ("resolution", lambda state, side: guarded(state, side, 1e-6)),
]

MISTAKES = [
    ("r-squared", lambda x, y: np.corrcoef(x, y)[0, 1], "square it"),
    ("r-squared", unexplained, "leaves unexplained"),
    ("r-squared", lambda x, y: 1 - np.var(y - x) / np.var(y), "between 0 and 1"),
    ("resolution", whites_only, "black pixels too"),
    ("resolution", among_whites, "a black state too"),
    ("resolution", lambda state, side: stats.entropy(shares(state, side)), "divide by log N"),
    (
        "resolution",
        lambda s, side: stats.entropy(shares(s, side), base=2) / np.log(s.size),
        "same base",
    ),
    ("resolution", lambda state, side: guarded(state, side, 0), "contains NaN"),
    ("resolution", lambda state, side: -guarded(state, side), "wrong sign"),
]

EDITS = [
    ("r-squared", ".var()", ".std()", "not standard deviations"),
    ("r-squared", " / y.var()", "", "by that of y"),
    ("resolution", "np.log(state.size)", "state.size", "not by N"),
    ("resolution", "] / state.size", "]", "make them probabilities"),
]
