"""The convolved error as an antiferromagnet in a random field (the paper's Appendix B)."""

from numpy.typing import ArrayLike

from ..colour_spaces import Space
from ..fourier import filtered_channels
from ..kernels import Boundary, Kernel, Shape, as_new_shape, as_shape, torus
from ..problem import in_channels, pose_pair
from ..runtime.transforms import fft
from ..validation import Floats, as_image


def coupling(kernel: Kernel, shape: Shape) -> Floats:
    """Return J(r) = Σ θ(r′) θ(r′ − r) on a periodic (H, W) grid, with J(0) = 1 at ``[0, 0]``.

    Parameters
    ----------
    kernel
        The blur θ.
    shape
        (H, W), of up to 268,435,456 pixels.

    Returns
    -------
    ndarray
        Shape (H, W). Negative offsets count from the end, as in Python; ``numpy.fft.fftshift``
        centres it.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Appendix B.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.coupling(sq.PowerLaw(0.5), (64, 64))[0, :3].round(2).tolist()
    [1.0, 0.3, 0.12]
    """
    grid = torus(kernel, as_new_shape(shape), "periodic")
    return fft.irfft2(kernel.power(grid), grid)


def effective_field(
    image: ArrayLike, kernel: Kernel, *, space: Space = "srgb", boundary: Boundary = "periodic"
) -> Floats:
    """Return the field 2 J ⊛ h through which the original acts on the spins.

    Parameters
    ----------
    image, kernel, space, boundary
        As for :func:`convolved_error`.

    Returns
    -------
    ndarray
        The field, in the picture's shape.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Appendix B.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.effective_field([[0.1, 0.4]], sq.PowerLaw(0)).round(3).tolist()
    [[0.2, 0.8]]
    """
    image = as_image(image)
    return 2 * _coupled(in_channels(image, 1 if image.ndim == 2 else 3, space), kernel, boundary)


def local_field(
    image: ArrayLike,
    quantized: ArrayLike,
    kernel: Kernel,
    *,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
) -> Floats:
    """Return g = J ⊛ (ĥ − h). Changing pixel r by d changes the summed loss by 2 d·g(r) + ‖d‖².

    Parameters
    ----------
    image, quantized, kernel, space, boundary
        As for :func:`convolved_error`.

    Returns
    -------
    ndarray
        The field g, in the shape of the rendering.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.local_field([[0.1, 0.4]], [[0.0, 1.0]], sq.PowerLaw(0)).round(3).tolist()
    [[-0.1, 0.6]]
    """
    original, rendering = pose_pair(image, quantized, space)
    return _coupled(rendering - original, kernel, boundary)


def hamiltonian(
    image: ArrayLike,
    quantized: ArrayLike,
    kernel: Kernel,
    *,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
) -> float:
    """Return (⟨ĥ, J ĥ⟩ − 2 ⟨h, J ĥ⟩) / N: the loss, less the constant ⟨h, J h⟩ / N.

    The constant is the loss of an all-black rendering, whose Hamiltonian is zero.

    Parameters
    ----------
    image, quantized, kernel, space, boundary
        As for :func:`convolved_error`.

    Returns
    -------
    float
        The energy per pixel.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Appendix B.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> round(sq.hamiltonian([[0.75]], [[1.0]], sq.PowerLaw(0)), 4)  # 0.25² − 0.75²
    -0.5
    """
    original, spins = pose_pair(image, quantized, space)
    pull = _coupled(spins - 2 * original, kernel, boundary).reshape(spins.shape)
    return float((spins * pull).sum(axis=2).mean())


def _coupled(planes: Floats, kernel: Kernel, boundary: Boundary) -> Floats:
    grid = torus(kernel, as_shape(planes.shape), boundary)
    return filtered_channels(planes, kernel.power(grid), grid)
