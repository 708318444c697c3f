import math

import numpy as np

import spinquant_widgets as sq


def barrier_everywhere(image, state, kernel):
    g, d = sq.local_field(image, state, kernel), np.roll(state, -1, 1) - state
    return 2 * d * (g - np.roll(g, -1, 1)) + 2 * (1 - sq.coupling(kernel, image.shape)[0, 1])


def swaps(image, state, kernel, shift=-1, axis=1, coupled=True):
    g, unlike = sq.local_field(image, state, kernel), state != np.roll(state, shift, axis)
    flips = 2 * (1 - 2 * state) * g + 1
    J = sq.coupling(kernel, image.shape)[1 - axis, axis]
    return np.where(unlike, flips + np.roll(flips, shift, axis) - 2 * J * coupled, 0)


def one_by_one(image, state, kernel):
    costs = np.zeros(state.shape)
    for y, x in np.ndindex(state.shape):
        new, right = state.copy(), (x + 1) % state.shape[1]
        new[y, x], new[y, right] = state[y, right], state[y, x]
        costs[y, x] = sq.convolved_error(image, new, kernel)
    return (state.size * (costs - sq.convolved_error(image, state, kernel))).tolist()


RIGHT = [
    ("acceptance", lambda costs, T: [1 if c <= 0 else math.exp(-c / T) for c in costs]),
    ("acceptance", lambda costs, T: np.exp(np.minimum(0, -np.float32(costs) / T))),
    ("acceptance", lambda costs, T: np.minimum(1, np.exp(np.clip(-costs / T, -50, 50)))),
    ("swap-costs", one_by_one),
    ("swap-costs", lambda *a: np.float32(swaps(*a))),
]

MISTAKES = [
    ("acceptance", lambda costs, T: np.exp(-costs / T), "cannot exceed 1"),
    ("acceptance", lambda costs, T: np.minimum(1, np.exp(-costs / T)), "overflows"),
    ("acceptance", lambda costs, T: np.where(costs < 0, 1, np.exp(-costs / T)), "overflows"),
    ("acceptance", lambda costs, T: [min(1, math.exp(-c / T)) for c in costs], "overflows"),
    ("acceptance", lambda costs, T: np.minimum(1, np.exp(costs / T)), "lower the energy"),
    ("acceptance", lambda costs, T: np.exp(-np.maximum(costs, 0) * T), "divide the cost"),
    ("acceptance", lambda costs, T: 1 / (1 + np.exp(costs / T)), "heat-bath"),
    ("swap-costs", lambda *a: swaps(*a, shift=1, axis=0), "pixel above"),
    ("swap-costs", barrier_everywhere, "cost nothing"),
    ("swap-costs", lambda *a: swaps(*a, coupled=False), "two separate flips"),
    ("swap-costs", lambda *a: swaps(*a, shift=1), "left-hand"),
    ("swap-costs", lambda *a: swaps(*a, axis=0), "pixel below"),
]

EDITS = [
    ("acceptance", "-np.maximum", "np.maximum", "needs a minus sign"),
    ("acceptance", " / T", "", "`T` is 1"),
    ("swap-costs", "return 2 * d", "return -2 * d", "g has the wrong sign"),
    ("swap-costs", "return 2 * d", "return d", "g needs its factor"),
    ("swap-costs", " + 2 * d ** 2 * (1 - J1)", "", "g alone"),
    ("swap-costs", "+ 2 * d ** 2", "- 2 * d ** 2", "not subtracted"),
    ("swap-costs", "2 * d ** 2", "d ** 2", "one for each pixel"),
    ("swap-costs", "1 - J1", "1 + J1", "opposite ways"),
]
