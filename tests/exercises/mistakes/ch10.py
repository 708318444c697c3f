import numpy as np


def empty_level_goes_black(h, levels):
    owner = np.abs(h[..., None] - levels).argmin(axis=-1)
    return np.array([h[owner == a].sum() / max((owner == a).sum(), 1) for a in range(len(levels))])


def medians_for_means(image, cuts):
    return np.median(np.sort(image, axis=None).reshape(2**cuts, -1), axis=1)


def cut_at_the_mean(image, cuts):
    parts = [image.ravel()]
    for _ in range(cuts):
        parts = [half for p in parts for half in (p[p <= p.mean()], p[p > p.mean()])]
    return [part.mean() for part in parts]


def groups(h, levels):
    owner = np.digitize(h, (levels[1:] + levels[:-1]) / 2)
    return [h[owner == a] for a in range(len(levels))]


def by_loop(h, levels):
    return [
        sum(g) / len(g) if len(g) else c for g, c in zip(groups(h, levels), levels, strict=True)
    ]


def guarded(h, levels):
    owns = np.eye(len(levels))[np.abs(h.reshape(-1, 1) - levels).argmin(axis=1)]
    return np.float32((h.ravel() @ owns + 1e-12 * levels) / (owns.sum(axis=0) + 1e-12))


def by_halving(image, cuts):
    parts = [sorted(image.flat)]
    for _ in range(cuts):
        parts = [half for p in parts for half in (p[: len(p) // 2], p[len(p) // 2 :])]
    return [sum(part) / len(part) for part in parts]


def by_splitting(values, count):
    return np.float32([part.mean() for part in np.array_split(values, count)])


RIGHT = [
    ("kmeans-step", by_loop),
    ("kmeans-step", guarded),
    ("median-cut", by_halving),
    ("median-cut", lambda image, cuts: by_splitting(np.sort(image, None), 2**cuts)),
]

MISTAKES = [
    ("kmeans-step", empty_level_goes_black, "not go to 0"),
    ("kmeans-step", lambda h, levels: [g.mean() for g in groups(h, levels)], "has no mean"),
    (
        "kmeans-step",
        lambda h, levels: [g.mean() for g in groups(h, levels) if g.size],
        "shape (3,)",
    ),
    ("kmeans-step", lambda h, levels: levels, "`levels`, unchanged"),
    ("median-cut", cut_at_the_mean, "not at the mean"),
    ("median-cut", medians_for_means, "each group's mean"),
    ("median-cut", lambda image, cuts: by_halving(image, cuts)[::-1], "darkest group first"),
    ("median-cut", lambda image, cuts: by_splitting(image.ravel(), 2**cuts), "not by position"),
    ("median-cut", lambda image, cuts: by_splitting(np.sort(image, None), 2 * cuts), "shape (8,)"),
]

EDITS = [
    ("kmeans-step", "argmin", "argmax", "farthest"),
    ("kmeans-step", "np.abs(", "(", "absolute value"),
    ("kmeans-step", "].mean()", "].sum()", "a sum and a mean"),
    ("median-cut", ".mean(", ".sum(", "a sum and a mean"),
]
