"""Choosing the kernel whose picture has the straightest relevance curve."""

from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from .. import palettes
from ..argument_limits import listed
from ..colour_spaces import Space
from ..kernels import Boundary, Kernel
from ..methods.descent import monte_carlo
from ..palettes import PaletteLike
from ..result import Solution
from ..runtime.batches import run_all
from ..runtime.progress import Progress
from ..validation import Floats, RngLike, as_image, as_seed
from .relevance import DEFAULT_SCALES, RelevanceCurve, as_scales, relevance_curve


@dataclass(frozen=True, eq=False)
class KernelScan:
    """What :func:`optimal_kernel` found.

    Attributes
    ----------
    kernels, results, curves
        Each kernel tried, its Monte Carlo picture, and that picture's relevance curve.
    r_squared, slope
        The straight line through each curve; NaN where a curve does not define one.
    """

    kernels: tuple[Kernel, ...]
    results: tuple[Solution, ...]
    curves: tuple[RelevanceCurve, ...]
    r_squared: Floats
    slope: Floats

    @property
    def best(self) -> int:
        """The position of the largest R²; of equal ones, the first.

        If every R² is NaN there is no best, and this, ``kernel`` and ``result`` raise a
        ``ValueError`` that says why.
        """
        if np.isnan(self.r_squared).all():
            still = "resolution" if np.isnan(self.slope).all() else "relevance"
            raise ValueError(
                f"There is no best kernel: every R² is NaN, because the {still} does not change "
                "from scale to scale. The picture is too small or too plain for these scales. "
                "Try a larger one or other scales; results and curves can still be read."
            )
        return int(np.nanargmax(self.r_squared))

    @property
    def kernel(self) -> Kernel:
        """The best kernel."""
        return self.kernels[self.best]

    @property
    def result(self) -> Solution:
        """The best kernel's picture."""
        return self.results[self.best]


def optimal_kernel(
    image: ArrayLike,
    palette: PaletteLike,
    kernels: Iterable[Kernel],
    *,
    scales: Iterable[int] = DEFAULT_SCALES,
    rng: RngLike = None,
    space: Space = "srgb",
    boundary: Boundary = "periodic",
    executor: Executor | None = None,
    progress: Progress = False,
) -> KernelScan:
    """Run :func:`monte_carlo` with each kernel, and rank them by the R² of their relevance curves.

    Parameters
    ----------
    kernels
        The candidates. Every one is run with the same seed. Up to 10,000,000.
    scales
        The window of block sides ℓ through which the line is fitted; by default 1 to 8. The
        winner depends on it, so try more than one.
    executor
        Any :class:`concurrent.futures.Executor`. The result does not depend on it.
    image, palette, rng, space, boundary, progress
        As for :func:`monte_carlo`.

    Returns
    -------
    KernelScan
        Every kernel's picture, curve and fit. If no curve defines an R², asking it for the best
        raises a ``ValueError``.

    References
    ----------
    - Lakhal, Darmon and Benzaquen (2023). A new spin on color quantization. *Journal of Statistical
      Mechanics*. arXiv:2204.12569, Section V.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> camera = sq.sample_image("camera", max_size=128)
    >>> scan = sq.optimal_kernel(camera, "bw", [sq.PowerLaw(a) for a in (0, 0.1, 1)], rng=0)
    >>> scan.kernel.alpha
    0.1
    """
    candidates, window = tuple(listed(kernels, "kernels")), as_scales(scales)
    if not candidates:
        raise ValueError("kernels is empty. Give a list such as [PowerLaw(a) for a in alphas].")
    if len(set(window)) < 3:
        raise ValueError("Any line fits two points. Give at least three different scales.")
    solve = partial(
        monte_carlo,
        as_image(image),
        palettes.palette(palette),
        rng=as_seed(rng),
        space=space,
        boundary=boundary,
    )
    jobs = [partial(solve, kernel) for kernel in candidates]
    results = tuple(run_all(jobs, executor, progress, "kernels"))
    curves = tuple(relevance_curve(result, window) for result in results)
    slope, _, r_squared = np.array([curve.fit() for curve in curves]).T
    return KernelScan(candidates, results, curves, r_squared, slope)
