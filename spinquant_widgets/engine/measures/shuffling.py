"""Destroying a picture's structure while keeping its histogram."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..argument_limits import MAX_SWAPS, at_most
from ..runtime.jit import compiled
from ..validation import Floats, RngLike, as_image, whole_number


def shuffle(image: ArrayLike, *, swaps: int | None = None, rng: RngLike = None) -> Floats:
    """Exchange pairs of pixels chosen at random, as in the paper's Section III.

    Parameters
    ----------
    image
        The picture, which is left as it is.
    swaps
        How many exchanges. The paper's choice, and the default, is the number of pixels N. That
        leaves a fraction e⁻² ≈ 13.5% of them untouched; 10 N is as good as a full permutation.
        The limit is 100,000,000,000.
    rng
        A seed or a generator.

    Returns
    -------
    ndarray
        A new picture of the same shape, with the same pixels.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Section III.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> ramp = np.linspace(0, 1, 250_000).reshape(500, 500)
    >>> round(float((sq.shuffle(ramp, rng=0) == ramp).mean()), 2)
    0.13
    """
    image = as_image(image)
    count = image.shape[0] * image.shape[1]
    swaps = count if swaps is None else whole_number(swaps, "swaps", least=0)
    at_most(swaps, MAX_SWAPS, "swaps", f"Ask for fewer: {10 * count:,} mix this picture fully.")
    generator, order = np.random.default_rng(rng), np.arange(count)
    for done in range(0, swaps, count):
        _exchange(order, generator.integers(count, size=(min(count, swaps - done), 2)))
    return image.reshape(count, -1)[order].reshape(image.shape)


@compiled
def _exchange(order: NDArray[np.int64], pairs: NDArray[np.int64]) -> None:
    for n in range(len(pairs)):
        first, second = pairs[n, 0], pairs[n, 1]
        order[first], order[second] = order[second], order[first]
