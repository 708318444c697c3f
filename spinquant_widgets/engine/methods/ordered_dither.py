"""Ordered dithering: compare each pixel with a fixed, repeating pattern of thresholds."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .. import file_hooks
from ..argument_limits import MAX_BAYER, MAX_BLUE_NOISE, at_most
from ..colour_spaces import Space
from ..gamut import reachable
from ..kernels import Gaussian
from ..measures.ising import coupling
from ..palettes import PaletteLike
from ..problem import pose
from ..result import Quantized
from ..validation import Floats, RngLike, in_unit_range, one_of, whole_number

_TILED = "Ask for a smaller matrix: ordered repeats it across the picture."


def bayer_matrix(size: int = 8) -> Floats:
    """Return Bayer's thresholds, (rank + ½) / size², for a size that is a power of two.

    Parameters
    ----------
    size
        The side, up to 16,384.

    Returns
    -------
    ndarray
        Shape (size, size), for :func:`ordered`.

    References
    ----------
    - Bayer (1973). An optimum method for two-level rendition of continuous-tone pictures. *IEEE
      International Conference on Communications*.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> (4 * sq.bayer_matrix(2) - 0.5).tolist()
    [[0.0, 2.0], [3.0, 1.0]]
    """
    at_most(whole_number(size, "size"), MAX_BAYER, "size", _TILED)
    if size & (size - 1):
        raise ValueError(f"A Bayer matrix's size is a power of two, such as 8, not {size}.")
    ranks = np.zeros((1, 1))
    while len(ranks) < size:
        ranks = np.block([[4 * ranks, 4 * ranks + 2], [4 * ranks + 3, 4 * ranks + 1]])
    return (ranks + 0.5) / ranks.size


def blue_noise(size: int = 64, *, rng: RngLike = 0) -> Floats:
    """Return thresholds, (rank + ½) / size², by Ulichney's void-and-cluster method.

    Parameters
    ----------
    size
        The side, from 4 to 1,024. Doubling it takes up to sixteen times as long.
    rng
        A seed or a generator, which places the first dots.

    Returns
    -------
    ndarray
        Shape (size, size), for :func:`ordered`. It tiles without a seam.

    References
    ----------
    - Ulichney (1993). The void-and-cluster method for dither array generation. *Proceedings of
      SPIE* 1913, 332.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> float((sq.blue_noise(16) < 0.25).mean())
    0.25
    """
    size = whole_number(size, "size", least=4)
    at_most(size, MAX_BLUE_NOISE, "size", _TILED)
    count = size**2
    bump = np.tile(coupling(Gaussian(1.5 / np.sqrt(2)), (size, size)), (2, 2))  # of width 1.5
    dots, crowding = np.zeros(count, np.bool_), np.zeros((size, size))

    def toggle(site: int) -> int:
        y, x = divmod(site, size)
        dots[site] ^= True
        crowding[:] += (1 if dots[site] else -1) * bump[size - y :, size - x :][:size, :size]
        return site

    def thin_cluster() -> int:
        return toggle(int(np.where(dots, crowding.ravel(), -np.inf).argmax()))

    def fill_void() -> int:
        return toggle(int(np.where(dots, np.inf, crowding.ravel()).argmin()))

    seeds = count // 10
    for site in np.random.default_rng(rng).choice(count, seeds, replace=False):
        toggle(site)
    for _ in range(count):
        if thin_cluster() == fill_void():
            break
    order = [thin_cluster() for _ in range(seeds)][::-1]
    for site in order:
        toggle(site)
    order += [fill_void() for _ in range(count - seeds)]
    return (np.argsort(order).reshape(size, size) + 0.5) / count


def ordered(
    image: ArrayLike,
    palette: PaletteLike,
    method: str | ArrayLike = "bayer",
    *,
    space: Space = "srgb",
    opaque: ArrayLike | None = None,
) -> Quantized:
    """Write each pixel as a mixture of nearby palette colours, and let a threshold pick one.

    Parameters
    ----------
    image, palette, space, opaque
        As for :func:`nearest`.
    method
        ``"bayer"`` (8 × 8), ``"blue-noise"`` (64 × 64), or your own matrix of thresholds
        between 0 and 1, such as ``bayer_matrix(4)``.

    Returns
    -------
    Quantized
        The picture: its colours in ``image``, and their places in the palette in ``indices``.

    References
    ----------
    - Bayer (1973). An optimum method for two-level rendition of continuous-tone pictures. *IEEE
      International Conference on Communications*.
    - Ulichney (1993). The void-and-cluster method for dither array generation. *Proceedings of
      SPIE* 1913, 332.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> float(sq.ordered(np.full((8, 8), 0.25), "bw").image.mean())
    0.25
    """
    problem = pose(image, palette, space, opaque)
    if isinstance(method, str):
        bayer = one_of(method, ("bayer", "blue-noise"), "ordered method") == "bayer"
        matrix = bayer_matrix() if bayer else blue_noise()
    else:
        matrix = np.asarray(file_hooks.loaded(method), dtype=np.float64)
        if matrix.ndim != 2 or not matrix.size:
            raise ValueError(f"Thresholds form a two-dimensional array, not {matrix.shape}.")
        if matrix.max() > 1 and np.array_equal(np.sort(matrix, None), np.arange(matrix.size)):
            raise ValueError(
                f"These are ranks, not thresholds in [0, 1]. Pass (ranks + 0.5) / {matrix.size}."
            )
        matrix = np.clip(in_unit_range(matrix, "threshold matrix"), 1e-5, 1 - 1e-5)
    rows, columns = (np.arange(n) % m for n, m in zip(problem.shape, matrix.shape, strict=True))
    thresholds = matrix[np.ix_(rows, columns)].reshape(-1, 1)
    colours, positions = np.unique(problem.colours, axis=0, return_index=True)
    pixels = reachable(problem).reshape(len(thresholds), -1)
    indices = np.zeros(len(pixels), np.uint8)
    for start in range(0, len(pixels) if len(colours) > 1 else 0, 1 << 18):
        block = slice(start, start + (1 << 18))
        corners, shares = _mixtures(pixels[block], colours)
        chosen = (shares.cumsum(axis=1)[:, :-1] <= 1 - thresholds[block]).sum(axis=1)
        indices[block] = positions[corners[np.arange(len(chosen)), chosen]]
    return Quantized(indices.reshape(problem.shape), problem.palette, opaque=problem.opaque)


def _mixtures(pixels: Floats, colours: Floats) -> tuple[NDArray[np.intp], Floats]:
    """For each pixel, the sorted corners of the simplex around it, and their shares in it."""
    centre = colours.mean(axis=0)
    _, spreads, axes = np.linalg.svd(colours - centre, full_matrices=False)
    axes = axes[spreads > 1e-7]
    # Shortening the grey axis a little makes it an edge of the mesh, so greys stay grey.
    axes = axes - 1e-3 * axes.mean(axis=1, keepdims=True)
    # Drawn a hair inwards, so that rounding leaves no pixel outside the hull.
    points, nodes = (1 - 1e-7) * (pixels - centre) @ axes.T, (colours - centre) @ axes.T
    if len(axes) == 1:
        along = nodes[:, 0] * np.sign(nodes[-1, 0])
        place = np.interp(points[:, 0] * np.sign(nodes[-1, 0]), along, np.arange(len(along)))
        lower = np.minimum(place.astype(np.intp), len(along) - 2)
        return np.c_[lower, lower + 1], np.c_[lower + 1 - place, place - lower]
    from scipy.spatial import Delaunay

    mesh = Delaunay(nodes)
    cells = mesh.find_simplex(points, tol=1e-8)
    maps = mesh.transform[cells]
    shares = np.einsum("nij,nj->ni", maps[:, :-1], points - maps[:, -1])
    corners = mesh.simplices[cells]
    order = corners.argsort(axis=1)
    shares = np.c_[shares, 1 - shares.sum(axis=1)]
    return np.take_along_axis(corners, order, 1), np.take_along_axis(shares, order, 1)
