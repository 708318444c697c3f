"""The convolved error, and the blur that it looks through."""

import numpy as np
from numpy.typing import ArrayLike

from ..colour_spaces import Space, from_space
from ..fourier import error_power, filtered_channels, inner
from ..kernels import Boundary, Kernel, as_shape, torus
from ..problem import Problem, in_channels, pose_pair
from ..validation import Floats, Indices, as_image


def convolved_error(
    image: ArrayLike,
    quantized: ArrayLike,
    kernel: Kernel,
    *,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
) -> float:
    """Return the loss ‖θ ⊛ (ĥ − h)‖² / N, summed over channels (the paper's Eq. 5, per pixel).

    Parameters
    ----------
    image, quantized
        The original h and its rendering ĥ, in [0, 1]. The original is turned grey (by
        :func:`to_grey`, in ``space``), or widened to three channels, to match the rendering.
    kernel
        The blur θ, with ‖θ‖² = 1.
    space
        Where differences are taken: ``"srgb"``, ``"linear"`` light or ``"oklab"``.
    boundary
        ``"periodic"`` joins opposite edges, as the paper does. ``"open"`` takes the error to be
        zero outside the picture, and counts the blur that spills over the edge.

    Returns
    -------
    float
        The loss per pixel: 0 for a perfect copy.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Eq. 5.

    Examples
    --------
    A chequerboard is a poor mid grey from close by, and a good one from a distance.

    >>> import numpy as np, spinquant_widgets as sq
    >>> grey, board = np.full((8, 8), 0.5), np.indices((8, 8)).sum(axis=0) % 2
    >>> [round(sq.convolved_error(grey, board, sq.PowerLaw(a)), 3) for a in (0, 1)]
    [0.25, 0.039]
    """
    original, rendering = pose_pair(image, quantized, space)
    grid = torus(kernel, as_shape(original.shape), boundary)
    return inner(error_power(rendering - original, grid), kernel.power(grid))


def blur(
    image: ArrayLike, kernel: Kernel, *, space: Space = "srgb", boundary: Boundary = "periodic"
) -> Floats:
    """Return the picture as seen through the kernel, at unit gain: a flat grey stays that grey.

    Parameters
    ----------
    image
        A picture or a result.
    kernel
        The blur.
    space
        Where the average is taken. The result is sRGB again.
    boundary
        With ``"open"``, a pixel near an edge averages only what lies inside the picture.

    Returns
    -------
    ndarray
        sRGB values in [0, 1], in the picture's shape.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> board = np.indices((8, 8)).sum(axis=0) % 2
    >>> sq.blur(board, sq.Gaussian(2))[0, :3].round(3).tolist()
    [0.5, 0.5, 0.5]
    """
    image = as_image(image)
    planes = in_channels(image, 1 if image.ndim == 2 else 3, space)
    grid = torus(kernel, as_shape(image.shape), boundary)
    gains = np.sqrt(kernel.power(grid))
    gains /= gains.max()
    gains[0, 0] = 1
    blurred = filtered_channels(planes, gains, grid).reshape(planes.shape)
    if boundary == "open":
        blurred = blurred / filtered_channels(np.ones_like(planes[..., :1]), gains, grid)[..., None]
    return from_space(blurred, space).reshape(image.shape)


def loss_of(problem: Problem, indices: Indices, kernel: Kernel, boundary: Boundary) -> float:
    """The convolved error of palette indices, a channel at a time to spare memory."""
    grid = torus(kernel, problem.shape, boundary)
    power, total = kernel.power(grid), 0.0
    for c in range(problem.colours.shape[1]):
        error = problem.colours[:, c][indices]
        error -= problem.target[..., c]
        total += inner(error_power(error[..., None], grid), power)
    return total
