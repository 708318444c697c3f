import numpy as np


def by_amplitude(bias, price):
    return np.average(price, weights=np.abs(np.fft.fft2(bias)))


def read_instead_of_written(image, donor):
    return np.sort(donor, None)[np.argsort(image, None)].reshape(image.shape)


def by_loop(bias, price):
    power = [(z * z.conjugate()).real for z in np.fft.fft2(bias).flat]
    return sum(w * p for w, p in zip(price.flat, power, strict=True)) / sum(power)


def by_parseval(bias, price):
    return np.mean(price * np.abs(np.fft.fft2(bias)) ** 2) / np.sum(bias**2)


def by_table(image, donor):
    table = dict(zip(sorted(image.flat), sorted(donor.flat), strict=True))
    return [[table[h] for h in row] for row in image]


def by_ranks(image, donor):
    return np.sort(donor, None)[image.argsort(None).argsort()].reshape(image.shape)


def row_by_row(image, donor):
    return [by_ranks(*rows) for rows in zip(image, donor, strict=True)]


RIGHT = [
    ("average-price", by_loop),
    ("average-price", lambda bias, price: by_parseval(np.float32(bias), np.float32(price))),
    ("with-histogram", by_table),
    ("with-histogram", lambda image, donor: by_ranks(image, np.float32(donor))),
]

MISTAKES = [
    ("average-price", by_amplitude, "not by amplitude"),
    ("average-price", lambda b, price: np.sum(price * b**2) / np.sum(b**2), "transform the bias"),
    (
        "average-price",
        lambda b, price: np.average(price, weights=np.fft.fft2(b) ** 2),
        "is complex",
    ),
    ("average-price", lambda b, price: price.mean(), "plain mean"),
    ("with-histogram", read_instead_of_written, "do not read"),
    ("with-histogram", row_by_row, "not each row"),
    (
        "with-histogram",
        lambda image, donor: by_ranks(donor, image),
        "`image` and `donor` exchanged",
    ),
    ("with-histogram", lambda image, donor: by_ranks(image, donor).ravel(), "flattened"),
]

EDITS = [
    ("average-price", " / power.sum()", "", "total power"),
    ("average-price", "np.fft.fft2(bias)", "np.fft.fftshift(np.fft.fft2(bias))", "do not shift"),
    ("with-histogram", "np.sort(donor, axis=None)", "np.linspace(0, 1, donor.size)", "values once"),
    ("with-histogram", "np.argsort(image,", "np.argsort(-image,", "darkest value goes"),
]
