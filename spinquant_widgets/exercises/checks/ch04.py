"""Checks for chapter 4."""

import numpy as np

from ..inputs import hundredths
from ..model import Cases, Check


def _biases(rng: np.random.Generator) -> Cases:
    yield "shape (2, 2)", (hundredths(rng, (2, 2)) - 0.5, hundredths(rng, (2, 2)))
    for shape in ((3, 5), (6, 2)):
        yield f"shape {shape}", (rng.normal(size=shape), rng.random(shape))


def _weighted(bias: np.ndarray, price: np.ndarray, exponent: int = 2) -> float:
    return float(np.average(price, weights=np.abs(np.fft.fft2(bias)) ** exponent))


AVERAGE_PRICE = Check(
    "average-price",
    _biases,
    reference=_weighted,
    slips={
        "weigh by power, not by amplitude": lambda bias, price: _weighted(bias, price, 1),
        "the weights belong to frequencies, so transform the bias first": lambda bias, price: (
            np.average(price, weights=bias**2)
        ),
        "this is the plain mean of the prices: weigh each by the bias's power": (
            lambda bias, price: price.mean()
        ),
        "divide by the total power": lambda bias, price: np.sum(
            price * abs(np.fft.fft2(bias)) ** 2
        ),
        "the prices are laid out as `fft2` leaves them, so do not shift": lambda bias, price: (
            _weighted(bias, np.fft.ifftshift(price))
        ),
    },
)


def _pairs(rng: np.random.Generator) -> Cases:
    yield "shape (1, 5)", (hundredths(rng, (1, 5)), hundredths(rng, (1, 5)))
    for shape in ((4, 4), (3, 5)):
        yield f"shape {shape}", (rng.random(shape), rng.random(shape) ** 3)


WITH_HISTOGRAM = Check(
    "with-histogram",
    _pairs,
    reference=lambda image, donor: np.sort(donor, None)[(image[..., None] > image.ravel()).sum(-1)],
    rules={
        "use each of the donor's values once": lambda t: np.allclose(
            np.sort(t.got, None), np.sort(t.want, None)
        ),
    },
    slips={
        "write `out[order] = values`; do not read `values[order]`": lambda image, donor: np.sort(
            donor, None
        )[np.argsort(image, None)].reshape(image.shape),
        "sort the whole picture, not each row": lambda image, donor: np.take_along_axis(
            np.sort(donor), image.argsort().argsort(), axis=1
        ),
        "the darkest value goes where the image is darkest, not lightest": lambda image, donor: (
            np.sort(donor, None)[(image[..., None] < image.ravel()).sum(-1)]
        ),
    },
)
