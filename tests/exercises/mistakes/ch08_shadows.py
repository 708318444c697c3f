from bisect import bisect_left

import numpy as np
from scipy.ndimage import gaussian_filter

import spinquant_widgets as sq


def light(values):
    return np.where(values <= 0.04045, values / 12.92, ((values + 0.055) / 1.055) ** 2.4)


def by_bisection(palette, kernel, space):
    def dotted(n):
        return sq.monte_carlo(np.full((32, 32), n / 255), palette, kernel, space=space).image.any()

    return bisect_left(range(256), True, key=dotted)


def by_counting(palette, kernel, space):
    patches = (np.full((32, 32), n / 255) for n in range(256))
    drawn = (sq.monte_carlo(patch, palette, kernel, space=space, rng=1) for patch in patches)
    return next(float(n) for n, result in enumerate(drawn) if result.image.mean() > 0)


def by_costs(levels, w0, space, convert_levels=True):
    into = light if space == "linear" else np.asarray
    c, flat = into(levels) if convert_levels else levels, []
    for h in into(np.arange(256) / 255):
        own = c[abs(c - h).argmin()]
        flat.append((2 * (c - own) * w0 * (own - h) + (c - own) ** 2).min() >= 0)
    return flat


def mixed(shape, share, width):
    return (1 - share) * sq.Gaussian(1).power(shape) + share * sq.Gaussian(width).power(shape)


def from_couplings(shape, share, width):
    core, tail = (sq.coupling(sq.Gaussian(sigma), shape) for sigma in (1, width))
    return np.fft.rfft2((1 - share) * core + share * tail).real


def continuous(emitted, width):
    return (1 / (8 * np.pi * emitted) - 1) / (width**2 - 1)


def interpolated(grey, width):
    ends = [mixed((128, 128), share, width)[0, 0] for share in (0, 1)]
    return np.interp(0.5 / light(grey / 255), ends, [0, 1])


def blurred(error, sigma, mode="wrap"):
    return np.sqrt(np.mean(gaussian_filter(error, sigma, mode=mode) ** 2))


RIGHT = [
    ("darkest-drawn", by_bisection),
    ("darkest-drawn", by_counting),
    ("flat-greys", by_costs),
    ("flat-greys", lambda *given: np.array(by_costs(*given), int)),
    ("tailed-power", from_couplings),
    ("tailed-power", lambda *given: np.float32(mixed(*given))),
    ("tail-share", lambda grey, width: continuous(light(grey / 255), width)),
    ("tail-share", interpolated),
    ("light-error", lambda a, b, sigma: blurred(np.float32(light(a) - light(b)), sigma)),
    ("light-error", lambda a, b, sigma: np.sqrt(sq.blurred_mse(light(a), light(b), sigma))),
]

MISTAKES = [
    ("darkest-drawn", lambda *given: by_bisection(*given) - 1, "return the next"),
    ("darkest-drawn", lambda p, kernel, space: by_bisection(p, kernel, "srgb"), "the space on"),
    ("darkest-drawn", lambda *given: by_bisection(*given) / 255, "from 0 to 255"),
    ("flat-greys", lambda *given: np.logical_not(by_costs(*given)), "do get dots"),
    ("flat-greys", lambda levels, w0, space: by_costs(levels, w0, "srgb"), "to the space first"),
    ("flat-greys", lambda *given: by_costs(*given, convert_levels=False), "the levels too"),
    ("flat-greys", lambda levels, w0, space: by_costs(levels, w0 / 2, space), "halfway"),
    ("tailed-power", lambda shape, a, width: mixed(shape, 1 - a, width), "belongs to the tail"),
    (
        "tailed-power",
        lambda shape, a, width: mixed(shape, 0, width) + a * mixed(shape, 1, width),
        "must give up",
    ),
    ("tailed-power", lambda shape, a, width: mixed(shape, a, width)[0], "shape"),
    ("tail-share", lambda grey, width: continuous(grey / 255, width), "into light first"),
    ("tail-share", lambda grey, width: continuous(light(grey / 255) / 2, width), "not 1"),
    ("tail-share", lambda grey, width: continuous(light(grey), width), "by 255"),
    ("light-error", lambda a, b, sigma: blurred(a - b, sigma), "into light first"),
    ("light-error", lambda a, b, sigma: blurred(light(a) - light(b), sigma) ** 2, "square root"),
    ("light-error", lambda a, b, s: blurred(light(a) - light(b), s, "constant"), "with zeros"),
]

EDITS = [
    ("tailed-power", "+ share * ", "+ ", "by its share"),
    ("tailed-power", "+ share", "- share", "rather than subtract"),
    ("tail-share", "(width ** 2 - 1)", "width ** 2", "core gives up"),
    ("light-error", ", mode='wrap'", "", "mirrors"),
    (
        "light-error",
        "gaussian_filter(error, sigma, mode='wrap') ** 2",
        "gaussian_filter(error ** 2, sigma, mode='wrap')",
        "before you square",
    ),
    ("light-error", "np.mean", "np.sum", "a sum and a mean"),
]
