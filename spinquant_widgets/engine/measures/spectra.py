"""Radial power spectra, and synthetic pictures whose spectrum is known."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..argument_limits import MAX_BINS, at_most
from ..colour_spaces import Space
from ..fourier import filtered
from ..kernels import PowerLaw, Shape, as_new_shape
from ..problem import pose_pair
from ..runtime.transforms import fft
from ..validation import Floats, RngLike, non_negative, whole_number


class Spectrum(NamedTuple):
    """Power averaged over rings of frequency; see :func:`error_spectrum`.

    Attributes
    ----------
    frequency : ndarray
        Each ring's mean ‖k‖, in cycles per pixel.
    power : ndarray
        The mean of ``abs(fft2(error))**2 / N``, summed over channels.
    """

    frequency: Floats
    power: Floats


def error_spectrum(
    image: ArrayLike, quantized: ArrayLike, *, bins: int = 32, space: Space = "srgb"
) -> Spectrum:
    """Return the error's power in equal rings of ‖k‖, leaving out k = 0 and any empty ring.

    White noise gives a level line at its variance.

    Parameters
    ----------
    bins
        How many rings, out to the corner of the spectrum: up to 1,000,000,000.
    image, quantized, space
        As for :func:`convolved_error`.

    Returns
    -------
    Spectrum
        Each ring's ``frequency`` and ``power``.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> grey = np.full((256, 256), 0.5)
    >>> sq.error_spectrum(grey, sq.thermal(grey, "bw", 1, rng=0), bins=2).power.round(2).tolist()
    [0.25, 0.25]
    """
    bins = whole_number(bins, "bins")
    at_most(bins, MAX_BINS, "bins", "Ask for fewer: a few dozen rings show the shape.")
    original, rendering = pose_pair(image, quantized, space)
    power = (np.abs(fft.fft2(rendering - original, axes=(0, 1), norm="ortho")) ** 2).sum(axis=2)
    k = np.hypot(fft.fftfreq(power.shape[0])[:, None], fft.fftfreq(power.shape[1])).ravel()[1:]
    rings = np.minimum((k * np.sqrt(2) * bins).astype(np.intp), bins - 1)
    if bins > len(k):  # most rings are empty, and need no place in memory
        rings = np.unique(rings, return_inverse=True)[1]
    counts = np.bincount(rings)
    used = counts > 0
    return Spectrum(*(np.bincount(rings, v)[used] / counts[used] for v in (k, power.ravel()[1:])))


def power_law_field(shape: Shape, beta: float, *, rng: RngLike = None) -> Floats:
    """Return Gaussian noise of power ‖k‖^−β, with its values replaced by their ranks in [0, 1].

    Every β then has the same uniform histogram, and only the arrangement differs. Ranking bends
    the spectrum a little, chiefly above β = 4.

    Parameters
    ----------
    shape
        (H, W), of up to 268,435,456 pixels.
    beta
        From 0, which is white noise. Larger values are smoother.
    rng
        A seed or a generator.

    Returns
    -------
    ndarray
        A grey picture of that shape.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> round(float(sq.power_law_field((32, 32), 2, rng=0).mean()), 3)
    0.5
    """
    shape = as_new_shape(shape)
    gains = np.sqrt(PowerLaw(non_negative(beta, "beta") / 2).power(shape))
    field = filtered(np.random.default_rng(rng).standard_normal(shape), gains, shape)
    return (field.argsort(axis=None).argsort().reshape(shape) + 0.5) / field.size
