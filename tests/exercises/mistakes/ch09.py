import numpy as np


def doubled_not_quadrupled(n):
    B = np.zeros((1, 1))
    while len(B) < n:
        B = np.block([[2 * B, 2 * B + 2], [2 * B + 3, 2 * B + 1]])
    return B


def no_half(image, ranks):
    y, x = np.indices(image.shape) % len(ranks)
    return (image > ranks[y, x] / ranks.size).astype(float)


def divided_by_side(image, ranks):
    y, x = np.indices(image.shape) % len(ranks)
    return image > (ranks[y, x] + 0.5) / len(ranks)


def recursive(n):
    if n == 1:
        return np.zeros((1, 1), int)
    return 4 * np.tile(recursive(n // 2), (2, 2)) + np.kron(
        [[0, 2], [3, 1]], np.ones((n // 2, n // 2), int)
    )


def rank(y, x, n):
    if n == 1:
        return 0
    half = n // 2
    return 4 * rank(y % half, x % half, half) + [[0, 2], [3, 1]][y // half][x // half]


def tiled(image, ranks):
    height, width = image.shape
    return image > np.tile((ranks + 0.5) / ranks.size, image.shape)[:height, :width]


def by_loop(image, ranks):
    n = len(ranks)
    return [
        [int(h * n * n > ranks[y % n, x % n] + 0.5) for x, h in enumerate(row)]
        for y, row in enumerate(image)
    ]


RIGHT = [
    ("bayer-ranks", recursive),
    ("bayer-ranks", lambda n: [[rank(y, x, n) for x in range(n)] for y in range(n)]),
    ("ordered-dither", tiled),
    ("ordered-dither", by_loop),
]

MISTAKES = [
    ("bayer-ranks", doubled_not_quadrupled, "by 4, not 2"),
    ("bayer-ranks", lambda n: (recursive(n) + 0.5) / n**2, "these are the thresholds"),
    ("bayer-ranks", lambda n: recursive(n).T, "rows and columns"),
    ("ordered-dither", no_half, "middle of its step"),
    ("ordered-dither", divided_by_side, "divide by n²"),
    ("ordered-dither", lambda image, ranks: ~tiled(image, ranks), "black and white are"),
    ("ordered-dither", lambda image, ranks: tiled(image, ranks.T), "tile's rows"),
    ("ordered-dither", lambda image, ranks: 255 * tiled(image, ranks), "0 to 255"),
    ("ordered-dither", lambda image, ranks: np.ones(image.shape), "same everywhere"),
]

EDITS = [
    ("bayer-ranks", "4 * B + 3", "4 * B + 2", "should appear once"),
    ("bayer-ranks", "return B", "return B + 1", "too large by 1"),
    ("ordered-dither", "+ 0.5", "- 0.5", "a step too low"),
    ("ordered-dither", "+ 0.5", "+ 1", "half a step too high"),
]
