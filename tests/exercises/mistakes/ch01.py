import numpy as np


def squared_first(image, quantized, side):
    return np.mean((quantized - image) ** 2)


def by_search(image, count):
    levels = np.linspace(0, 1, count)
    return [[min(levels, key=lambda level: abs(level - h)) for h in row] for row in image]


def blocks(error, side):
    return np.array(
        [
            error[y : y + side, x : x + side].mean()
            for y in range(0, len(error), side)
            for x in range(0, error.shape[1], side)
        ]
    )


def by_coin(image, count, rng):
    below, rest = np.divmod(image * (count - 1), 1)
    return (below + rng.binomial(1, rest)) / (count - 1)


def noisy(image, count, noise):
    return np.rint(np.clip(image + noise, 0, 1) * (count - 1)) / (count - 1)


RIGHT = [
    ("dither", by_coin),
    ("dither", lambda h, n, rng: np.float32(noisy(h, n, (rng.random(h.shape) - 0.5) / (n - 1)))),
    ("round-evenly", by_search),
    ("round-evenly", lambda h, n: (h * (n - 1) + 0.5).astype(int) / (n - 1)),
    ("round-evenly", lambda h, n: np.rint(np.float32(h) * (n - 1)) / np.float32(n - 1)),
    ("block-error", lambda h, q, side: float(np.mean(blocks(h - q, side) ** 2))),
    (
        "block-error",
        lambda h, q, side: np.mean(
            (blocks(np.float32(q), side) - blocks(np.float32(h), side)) ** 2
        ),
    ),
]

MISTAKES = [
    (
        "dither",
        lambda h, n, rng: noisy(h, n, rng.uniform(-0.5, 0.5, h.shape)),
        "spans all the greys",
    ),
    ("dither", lambda h, n, rng: h + rng.uniform(-0.5, 0.5, h.shape) / (n - 1), "any grey at all"),
    ("dither", lambda h, n, rng: noisy(h, n, rng.uniform(-0.5, 0.5) / (n - 1)), "its own random"),
    (
        "dither",
        lambda h, n, rng: noisy(h, n, rng.uniform(-0.5, 0.5, h.shape) / n),
        "less than a step",
    ),
    ("round-evenly", lambda h, n: np.round(h * n) / n, "one gap fewer"),
    ("round-evenly", lambda h, n: (h * (n - 1)).astype(int) / (n - 1), "not down"),
    ("round-evenly", lambda h, n: np.rint(h * (n - 1)).astype(int), "scale them back"),
    ("round-evenly", lambda h, n: np.round(h, n), "more levels than"),
    ("block-error", squared_first, "before you square"),
    (
        "block-error",
        lambda h, q, side: np.mean((side**2 * blocks(q - h, side)) ** 2),
        "not its sum",
    ),
    ("block-error", lambda h, q, side: np.sqrt(np.mean(blocks(q - h, side) ** 2)), "not its root"),
    ("block-error", lambda h, q, side: np.sum(blocks(q - h, side) ** 2), "rather than sum"),
]

EDITS = [
    ("round-evenly", "image * (count - 1)", "image * count", "and not by count"),
    ("round-evenly", " / (count - 1)", " / count", "top level is white"),
    ("round-evenly", "np.round", "np.ceil", "not up"),
    ("round-evenly", "np.round", "", "`image`, unchanged"),
    ("block-error", " ** 2", "", "square each block"),
    (
        "block-error",
        "error.mean(axis=(1, 3)) ** 2",
        "abs(error.mean(axis=(1, 3)))",
        "absolute value",
    ),
    ("dither", " / (count - 1)", "", "levels' numbers"),
    ("dither", "rng.uniform(-0.5, 0.5, image.shape)", "0", "add noise first"),
    ("dither", "-0.5, 0.5", "0, 1", "too light"),
    ("dither", "np.round", "np.floor", "too dark"),
    ("dither", "-0.5, 0.5", "-1, 1", "two steps wide"),
    ("dither", "uniform(-0.5, 0.5", "normal(0, 0.5", "just below"),
    ("dither", "-0.5, 0.5", "-0.3, 0.3", "as its mean"),
]
