import numpy as np

import spinquant_widgets as sq


def along_the_field(state, g, colours):
    return (((state + g)[..., None, :] - colours) ** 2).sum(axis=-1).argmin(axis=-1)


def by_loop(values):
    return [h / 12.92 if h <= 0.04045 else ((h + 0.055) / 1.055) ** 2.4 for h in values]


def by_costs(state, g, colours):
    best = np.zeros(state.shape[:2])
    for pixel in np.ndindex(best.shape):
        best[pixel] = np.argmin([2 * d @ g[pixel] + d @ d for d in colours - state[pixel]])
    return best


def nearest(target, colours):
    return np.linalg.norm(np.float32(target[..., None, :] - colours), axis=-1).argmin(axis=-1)


RIGHT = [
    ("linear-light", by_loop),
    ("linear-light", lambda values: np.array(by_loop(np.float32(values)))),
    ("best-colours", by_costs),
    ("best-colours", lambda state, g, colours: nearest(state - g, colours).tolist()),
]

MISTAKES = [
    ("linear-light", lambda values: sq.from_space(values, "linear"), "the other way"),
    ("linear-light", lambda h: ((h + 0.055) / 1.055) ** 2.4, "near black"),
    ("linear-light", lambda h: h**2.2, "only approximates"),
    ("linear-light", lambda h: h / 12.92 if h <= 0.04045 else h**2.4, "raised ValueError"),
    ("best-colours", along_the_field, "less red"),
    ("best-colours", lambda state, g, colours: nearest(state, colours), "no say"),
    (
        "best-colours",
        lambda state, g, colours: colours[nearest(state - g, colours)],
        "not the colour",
    ),
    (
        "best-colours",
        lambda state, g, colours: nearest(state - 2 * g, colours),
        "counts twice",
    ),
]

EDITS = [
    ("linear-light", "<=", ">", "pieces are exchanged"),
    ("linear-light", "/ 12.92", "* 12.92", "you multiply"),
    ("linear-light", "+ 0.055", "- 0.055", "add 0.055"),
    ("linear-light", "** 2.4", "** (1 / 2.4)", "not 1/2.4"),
    ("best-colours", "argmin", "argmax", "dearest"),
    ("best-colours", "state - g", "state - g / 2", "only half"),
]
