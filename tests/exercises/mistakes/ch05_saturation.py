import numpy as np

import spinquant_widgets as sq


def total(kernel, shape):
    return sq.coupling(kernel, shape).sum()


def by_scanning(kernel, shape):
    greys = np.linspace(0, 1, 2001)
    return greys[(1 - greys) * total(kernel, shape) > 0.5].max()


RIGHT = [
    ("saturation", by_scanning),
    ("saturation", lambda kernel, shape: 1 - 0.5 / kernel.power(shape)[0, 0]),
]
MISTAKES = [
    ("saturation", lambda kernel, shape: 0.5 / total(kernel, shape), "distance from white"),
    ("saturation", lambda kernel, shape: 1 - 1 / total(kernel, shape), "exceeds ½"),
    (
        "saturation",
        lambda kernel, shape: 1 - 0.5 / (total(kernel, shape) - 1),
        "coupling to itself",
    ),
]

EDITS = [
    ("saturation", ".sum()", ".mean()", "rather than average"),
    ("saturation", "1 - 1", "1 + 1", "above white"),
]
