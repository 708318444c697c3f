import numpy as np

import spinquant_widgets as sq


def linear_only(image, state, kernel):
    return 2 * (1 - 2 * state) * sq.local_field(image, state, kernel)


def pixels_for_spins(state):
    return np.mean((-1) ** np.indices(state.shape).sum(axis=0) * state)


def one_by_one(image, state, kernel):
    costs = np.zeros(state.shape)
    for pixel in np.ndindex(state.shape):
        flipped = state.copy()
        flipped[pixel] = 1 - state[pixel]
        costs[pixel] = sq.convolved_error(image, flipped, kernel)
    return state.size * (costs - sq.convolved_error(image, state, kernel))


def by_cases(image, state, kernel):
    g = np.float32(sq.local_field(image, state, kernel))
    return np.where(state == 1, 1 - 2 * g, 1 + 2 * g).tolist()


def by_loop(state):
    spins = [(-1) ** (y + x) * (1 if s else -1) for (y, x), s in np.ndenumerate(state)]
    return sum(spins) / len(spins)


def by_sublattices(state):
    s = np.float32(2 * state - 1)
    return (
        s[::2, ::2].sum() + s[1::2, 1::2].sum() - s[::2, 1::2].sum() - s[1::2, ::2].sum()
    ) / s.size


def along_the_flattened_picture(state):
    return np.mean((-1) ** np.arange(state.size) * (2 * state.ravel() - 1))


RIGHT = [
    ("flip-costs", one_by_one),
    ("flip-costs", by_cases),
    ("staggered", by_loop),
    ("staggered", by_sublattices),
]

MISTAKES = [
    ("flip-costs", linear_only, "coupled to itself"),
    ("flip-costs", lambda *a: 1 - linear_only(*a), "2dg has the wrong sign"),
    ("flip-costs", lambda *a: one_by_one(*a) / a[0].size, "not of the mean"),
    ("flip-costs", lambda *a: linear_only(*a) / 2 + 1, "factor of 2"),
    ("staggered", pixels_for_spins, "not 0 and 1"),
    ("staggered", lambda state: 2 * state.mean() - 1, "plain magnetisation"),
    ("staggered", lambda state: abs(by_loop(state)), "keep the sign"),
    ("staggered", lambda state: -by_loop(state), "wrong sign"),
    ("staggered", lambda state: by_loop(state) * state.size, "a sum and a mean"),
    ("staggered", along_the_flattened_picture, "flattened picture"),
]

EDITS = [
    ("flip-costs", "+ 1", "- 1", "you subtract it"),
    ("flip-costs", "1 - 2 * state", "1", "black pixels are right"),
    ("staggered", ".sum(axis=0)", "[1]", "stripes"),
]
