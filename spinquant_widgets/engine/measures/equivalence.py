"""The width of Gaussian that an error-diffusion method stands for."""

import numpy as np
from numpy.typing import ArrayLike

from ..kernels import Gaussian
from ..methods.error_diffusion import diffusion_matrix, error_diffusion
from ..methods.optimizing import optimize
from ..validation import Floats, RngLike, as_image, one_of
from .loss import convolved_error
from .spectra import error_spectrum

_SIGMAS = np.linspace(0.3, 2, 18)
_RAMP = np.tile(1 - np.abs(np.arange(128) - 63.5) / 64, (128, 1))
"""Every grey equally often, rising and falling so that opposite edges match."""


def equivalent_sigma(
    method: str | ArrayLike = "floyd-steinberg",
    definition: str = "loss",
    *,
    image: ArrayLike | None = None,
    rng: RngLike = 0,
) -> float:
    """Return the σ, in pixels, of the :class:`Gaussian` that a diffusion method is equivalent to.

    The paper puts Floyd–Steinberg at about 0.9 and gives no definition. The answer depends on it.

    Parameters
    ----------
    method
        As for :func:`error_diffusion`.
    definition
        ``"loss"``, ours: the σ under which the method is most nearly optimal, in that its loss on
        ``"bw"`` is the smallest multiple of what :func:`optimize` reaches from a random start.
        ``"spectrum"``: the σ at which those two have the closest :func:`error_spectrum`, by least
        squares in log power. Both search from 0.3 to 2 in steps of 0.1, and interpolate.
        ``"moment"``: √(Σ w ‖r‖² / 2 Σ w), the Gaussian that throws error as far as the shares w
        at offsets r do. ``"spread"``: the root mean square distance of the shares from their own
        centre, both axes together; a Gaussian's is √2 σ.
    image
        The picture for ``"loss"`` and ``"spectrum"``; by default a ramp of every grey. Both depend
        strongly on it, since diffusion also sharpens detail, and a little on the seed.
    rng
        A seed or a generator for their random start. The other two give the same value for any.

    Returns
    -------
    float
        σ in pixels; for ``"spread"``, the distance itself.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> [round(sq.equivalent_sigma(definition=d), 2) for d in ("moment", "spread")]
    [0.79, 0.91]
    >>> sq.equivalent_sigma("floyd-steinberg") < sq.equivalent_sigma("jarvis-judice-ninke")
    True
    """
    one_of(definition, ("loss", "spectrum", "moment", "spread"), "definition")
    picture = _RAMP if image is None else as_image(image)
    diffused = error_diffusion(picture, "bw", method)
    if definition in ("moment", "spread"):
        if image is not None:
            raise ValueError(f"The {definition} depends on the matrix alone. Leave image out.")
        matrix = diffusion_matrix(method) if isinstance(method, str) else np.asarray(method)
        return _width(matrix, central=definition == "spread")
    if convolved_error(picture, diffused, Gaussian(0)) == 0:
        raise ValueError("The picture is already black and white. Give one with greys in it.")
    if diffused.indices.size == 1:
        raise ValueError("One pixel has no pattern to compare. Give a larger picture.")
    start = np.random.default_rng(rng).integers(2, size=diffused.indices.shape)
    misfits = []
    for kernel in map(Gaussian, _SIGMAS):
        best = optimize(picture, "bw", kernel, start=start)
        if definition == "loss":
            loss = convolved_error(picture, diffused, kernel)
            misfits.append(loss / best.loss if best.loss > 0 else np.nan)
        else:
            powers = [error_spectrum(picture, result).power + 1e-12 for result in (diffused, best)]
            misfits.append(float(np.mean(np.log(powers[0] / powers[1]) ** 2)))
    return _lowest_point(np.array(misfits))


def _width(matrix: Floats, *, central: bool) -> float:
    if matrix.min() < 0 or not matrix.any():
        raise ValueError("A width needs shares that are zero or positive, and not all zero.")
    offsets = np.indices(matrix.shape).reshape(2, -1).T - (0, matrix.shape[1] // 2)
    shares = matrix.ravel() / matrix.sum()
    squared = ((offsets - central * (shares @ offsets)) ** 2).sum(axis=1)
    return float(np.sqrt(shares @ squared / (1 if central else 2)))


def _lowest_point(misfits: Floats) -> float:
    """The σ at the bottom of a parabola through the least misfit and its two neighbours."""
    if not np.isfinite(misfits).all():
        raise ValueError(
            "Under some σ this picture can be dithered with no loss at all, so the losses have no "
            "ratio. Give one with many greys in it, or use definition='moment'."
        )
    least = int(misfits.argmin())
    if least in (0, len(_SIGMAS) - 1):
        raise ValueError(
            f"No σ between {_SIGMAS[0]:g} and {_SIGMAS[-1]:g} fits better than those two do. "
            "Try a larger picture, or definition='moment'."
        )
    a, b, _ = np.polyfit(_SIGMAS[least - 1 : least + 2], misfits[least - 1 : least + 2], 2)
    return float(-b / (2 * a))
