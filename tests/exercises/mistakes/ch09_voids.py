import numpy as np
from scipy.ndimage import gaussian_filter


def by_dots(dots, s, wrap=True):
    field, (y, x), (height, width) = np.zeros(dots.shape), np.indices(dots.shape), dots.shape
    for row, column in np.argwhere(dots):
        down, across = abs(y - row), abs(x - column)
        if wrap:
            down, across = np.minimum(down, height - down), np.minimum(across, width - across)
        field += np.exp(-(down**2 + across**2) / (2 * s**2))
    return field


def unwrapped(dots, s):
    return by_dots(dots, s, wrap=False)


def separably(dots, s):
    def along(n):
        apart = (np.arange(n)[:, None] - np.arange(n) + n // 2) % n - n // 2
        return np.exp(-(apart**2) / (2 * s**2)).astype(np.float32)

    return along(dots.shape[0]) @ dots.astype(np.float32) @ along(dots.shape[1])


def last_least(values):
    return values.size - 1 - values.ravel()[::-1].argmin()


def relax(dots, s, crowd=by_dots, least=np.argmin, moves=200):
    dots = dots.astype(bool)
    for _ in range(moves):
        cluster = least(np.where(dots, -crowd(dots, s), np.inf))
        dots.flat[cluster] = False
        void = least(np.where(dots, np.inf, crowd(dots, s)))
        dots.flat[void] = True
        if void == cluster:
            break
    return dots


def rank(dots, s, crowd=by_dots, least=np.argmin, later=None):
    order, state = [], dots.copy()
    while state.any():
        order.insert(0, least(np.where(state, -crowd(state, s), np.inf)))
        state.flat[order[0]] = 0
    state = dots.copy()
    while not state.all():
        order.append(least(np.where(state, np.inf, (later or crowd)(state, s))))
        state.flat[order[-1]] = 1
    return np.argsort(order).reshape(dots.shape)


def counting_up(dots, s):
    ranks = rank(dots, s)
    return np.where(dots, dots.sum() - 1 - ranks, ranks)


def errors(ranks, sigma, white=np.less, mode="wrap"):
    N = ranks.size
    return [
        np.mean(gaussian_filter(white(ranks, n) - n / N, sigma, mode=mode) ** 2) for n in range(N)
    ]


def all_at_once(ranks, sigma):
    n = np.arange(ranks.size)[:, None, None]
    return np.var(gaussian_filter(1.0 * (ranks < n), (0, sigma, sigma), mode="wrap") - n / n.size)


def by_waves(dots, cutoff):
    (height, width), (y, x) = dots.shape, np.indices(dots.shape)
    powers = [
        abs(np.sum(dots * np.exp(2j * np.pi * (m * y / height + n * x / width)))) ** 2
        for m in range(-height, height)
        for n in range(-width, width)
        if 0 < np.hypot(m / height, n / width) <= cutoff
    ]
    return np.mean(powers) / dots.size


def powers_within(dots, cutoff, frequencies=np.fft.fftfreq):
    down, across = map(frequencies, dots.shape)
    return abs(np.fft.fft2(dots))[down[:, None] ** 2 + across**2 <= cutoff**2] ** 2 / dots.size


RIGHT = [
    ("crowding", by_dots),
    ("crowding", separably),
    ("relax", relax),
    ("relax", lambda dots, s: relax(dots, s, separably, last_least).astype(float)),
    ("rank-pixels", rank),
    ("rank-pixels", lambda dots, s: rank(dots, s, separably, last_least).tolist()),
    ("tile-error", lambda ranks, sigma: sum(errors(ranks, sigma)) / ranks.size),
    ("tile-error", all_at_once),
    ("spectrum-floor", by_waves),
    ("spectrum-floor", lambda dots, k: powers_within(dots - 0.35, k)[1:].mean()),
]

MISTAKES = [
    ("crowding", lambda dots, s: by_dots(dots, s, wrap=False), "short way round"),
    ("crowding", lambda dots, s: by_dots(dots, s) - dots, "its own crowding"),
    ("crowding", lambda dots, s: by_dots(dots, s / 2**0.5), "below the line"),
    (
        "crowding",
        lambda dots, s: gaussian_filter(dots.astype(float), s, mode="wrap"),
        "height of 1",
    ),
    ("relax", lambda dots, s: relax(dots, s, moves=1), "emptier place"),
    ("relax", lambda dots, s: relax(dots, s) | dots, "should not change"),
    ("relax", lambda dots, s: by_dots(relax(dots, s), s), "only zeros and ones"),
    ("rank-pixels", lambda dots, s: rank(dots, s) * (1 - dots), "should appear once"),
    (
        "rank-pixels",
        lambda dots, s: rank(dots, s).argsort(None).reshape(dots.shape),
        "in order of rank",
    ),
    ("relax", lambda dots, s: dots, "no dot has moved"),
    ("relax", lambda dots, s: relax(dots, s, unwrapped), "short way round"),
    ("rank-pixels", lambda dots, s: rank(dots, s, unwrapped), "short way round"),
    ("rank-pixels", counting_up, "in reverse"),
    (
        "rank-pixels",
        lambda dots, s: rank(dots, s, later=lambda *_: by_dots(dots, s)),
        "largest void",
    ),
    ("tile-error", lambda ranks, sigma: sum(errors(ranks, sigma)), "not the sum"),
    ("tile-error", lambda ranks, sigma: np.mean(errors(ranks, sigma, np.less_equal)), "below n"),
    (
        "tile-error",
        lambda ranks, sigma: np.mean(errors(ranks, sigma, mode="reflect")),
        "wrap round",
    ),
    ("tile-error", lambda ranks, sigma: np.mean(np.sqrt(errors(ranks, sigma))), "not their roots"),
    ("spectrum-floor", lambda dots, k: powers_within(dots, k).mean(), "holds the mean grey"),
    ("spectrum-floor", lambda dots, k: powers_within(dots - dots.mean(), k).mean(), "count too"),
    (
        "spectrum-floor",
        lambda dots, k: powers_within(dots, k, lambda n: np.arange(n) / n)[1:].mean(),
        "negative frequencies",
    ),
    ("spectrum-floor", lambda dots, k: by_waves(dots, k) * dots.size, "divided by N"),
]

EDITS = [
    ("crowding", "np.exp(-", "np.exp(", "needs a minus sign"),
    ("crowding", "(y[:, None] ** 2 + x ** 2)", "np.hypot(y[:, None], x)", "square of the distance"),
    ("crowding", "width ** 2", "width", "square missing"),
    ("relax", "dots.flat[cluster] = 1", "pass", "lose dots"),
    ("rank-pixels", "return ranks", "return ranks + 1", "start at 1"),
    ("rank-pixels", "return ranks", "return ranks.size - 1 - ranks", "lowest ranks"),
    ("rank-pixels", "tightest_cluster(fewer, width)", "fewer.argmax()", "most crowded"),
    ("spectrum-floor", "(dots)) ** 2", "(dots))", "square each"),
    ("spectrum-floor", ".mean()", ".sum()", "a sum and a mean"),
]
