import itertools

import numpy as np
from scipy import ndimage, stats


def by_walking(white, corners):
    steps = [s for s in itertools.product((-1, 0, 1), repeat=2) if corners or 0 in s]
    dry = set(zip(*np.nonzero(white), strict=True))
    front = [(y, x) for y, x in dry if y == 0]
    for y, x in front:
        reached = dry & {(y + dy, x + dx) for dy, dx in steps}
        dry -= reached
        front += reached
    return any(y == len(white) - 1 for y, _ in front)


def by_spreading(white, corners):
    top = np.zeros_like(white)
    top[0] = white[0]
    steps = ndimage.generate_binary_structure(2, 1 + corners)
    return ndimage.binary_propagation(top, steps, white)[-1].any()


def downwards(white, corners):
    top = np.zeros_like(white)
    top[0] = white[0]
    steps = [[0, 0, 0], [1, 1, 1], [corners, 1, corners]]
    return ndimage.binary_propagation(top, steps, white)[-1].any()


def with_background(white, corners):
    labels, _ = ndimage.label(white, np.ones((3, 3)) if corners else None)
    return bool(set(labels[0]) & set(labels[-1]))


def spanning_pictures(side):
    every = (np.reshape(bits, (side, side)) for bits in np.ndindex(*[2] * side**2))
    return [picture for picture in every if by_walking(picture, False)]


def by_counts(side, p):
    counts = np.bincount([picture.sum() for picture in spanning_pictures(side)])
    return sum(count * p**n * (1 - p) ** (side**2 - n) for n, count in enumerate(counts))


def by_halving(noise, corners):
    low, high = 0, 1
    while high - low > 1e-4:
        middle = (low + high) / 2
        low, high = (low, middle) if by_spreading(noise < middle, corners) else (middle, high)
    return high


def slope(sides, widths):
    return stats.linregress(np.log10(sides), np.log10(widths)).slope


def scaled(crossings, sides, p_c, power, arrange=sorted):
    pairs = zip(crossings, sides, strict=True)
    return np.array([arrange((row - p_c) * side**power) for row, side in pairs])


def ratio(x):
    return np.mean((x - x.mean(axis=0)) ** 2) / np.mean((x - x.mean()) ** 2)


RIGHT = [
    ("exact-spanning", by_counts),
    (
        "exact-spanning",
        lambda n, p: sum(np.where(s, p, 1 - p).prod() for s in spanning_pictures(n)),
    ),
    ("crosses", by_walking),
    ("crosses", by_spreading),
    ("first-crossing", by_halving),
    ("first-crossing", lambda u, corners: min(p for p in u.flat if by_walking(u <= p, corners))),
    ("width-exponent", lambda sides, widths: -1 / slope(sides, widths)),
    ("width-exponent", lambda sides, widths: 1 / slope(1 / sides, np.float32(widths))),
    ("mismatch", lambda p, sides, p_c, nu: ratio(scaled(p, sides, p_c, 1 / nu))),
    ("mismatch", lambda p, sides, p_c, nu: ratio(np.float32(scaled(p, sides, p_c, 1 / nu)))),
]

MISTAKES = [
    ("exact-spanning", lambda n, p: len(spanning_pictures(n)) / 2 ** (n * n), "equally likely"),
    ("exact-spanning", lambda n, p: sum(p ** s.sum() for s in spanning_pictures(n)), "each black"),
    ("exact-spanning", lambda n, p: 1 - (1 - p**n) ** n, "may bend"),
    ("crosses", lambda white, corners: by_walking(white.T, corners), "side to side"),
    ("crosses", lambda white, corners: by_walking(white, False), "diagonal steps"),
    ("crosses", with_background, "black background"),
    ("crosses", downwards, "back upwards"),
    (
        "first-crossing",
        lambda u, corners: max(p for p in u.flat if not by_walking(u <= p, corners)),
        "does not span",
    ),
    ("first-crossing", lambda u, corners: by_halving(u, False), "depend on corners"),
    ("first-crossing", lambda u, corners: u.max(axis=0).min(), "may bend"),
    ("width-exponent", lambda sides, widths: -slope(sides, widths), "that is 1/ν"),
    ("width-exponent", slope, "the slope"),
    ("width-exponent", lambda sides, widths: 1 / slope(sides, widths), "wrong sign"),
    ("mismatch", lambda p, sides, p_c, nu: ratio(scaled(p, sides, p_c, 1 / nu, list)), "sort each"),
    ("mismatch", lambda p, sides, p_c, nu: ratio(scaled(p, sides, p_c, nu)), "power of the side"),
    ("mismatch", lambda p, sides, p_c, nu: ratio(scaled(p, sides, p_c, 1 / nu).T), "each column"),
    (
        "mismatch",
        lambda p, sides, p_c, nu: scaled(p, sides, p_c, 1 / nu).var(axis=0).mean(),
        "divide by the variance",
    ),
]

EDITS = [
    ("exact-spanning", "p ** sum(pixels) * (1 - p)", "(1 - p) ** sum(pixels) * p", "1 − `p`"),
    ("crosses", "label(white", "label(~white", "not the black"),
    ("crosses", "bool(shared - {0})", "labels[0].any() and labels[-1].any()", "not enough"),
    ("crosses", " if corners else None", "", "`corners` is always true"),
    ("first-crossing", "noise <= values", "noise < values", "one value too high"),
    ("first-crossing", "crosses(noise <=", "crosses(noise.T <=", "columns of `noise` exchanged"),
    ("width-exponent", "np.log(sides)", "sides", "sides too"),
    ("width-exponent", "np.log(widths)", "widths", "widths too"),
    ("width-exponent", "np.log(sides)", "np.log10(sides)", "1/ln 10"),
    ("mismatch", ".var(", ".std(", "not standard deviations"),
    ("mismatch", "(1 / nu)", "(-1 / nu)", "−`nu`"),
    ("mismatch", "crossings - p_c", "crossings", "`p_c` is 0"),
]
