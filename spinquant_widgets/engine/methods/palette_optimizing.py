"""The palette and the pixels, chosen together: the paper's first open question."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .. import palettes
from ..colour_spaces import Space, from_space, to_grey
from ..fourier import filtered
from ..kernels import Boundary, Kernel, torus, usual_boundary
from ..measures.loss import convolved_error
from ..palettes import PaletteLike
from ..problem import Problem, pose
from ..result import Solution
from ..runtime.progress import Progress, Report, part, reporting
from ..solver.clusters import first_palette
from ..solver.fine_grain import search
from ..validation import Floats, Indices, Mask, RngLike, as_image, as_opaque, whole_number
from .optimizing import optimize
from .palette_learning import colour_count, learn_palette

_SPREAD = 1.25
"""Dithering mixes colours, so the joint search also tries the centres pushed apart by this much."""


def optimize_palette(
    image: ArrayLike,
    colours: int | PaletteLike,
    kernel: Kernel | None = None,
    *,
    rounds: int = 8,
    rng: RngLike = None,
    space: Space = "srgb",
    boundary: Boundary | None = None,
    opaque: ArrayLike | None = None,
    progress: Progress = False,
) -> Solution:
    """Choose the palette and the pixels together. With no kernel, this is our best picture.

    With the pixels fixed, the loss is quadratic in the colours. Moving the colours downhill
    alternates with improving the pixels, and ``history`` holds the loss after each round. If the
    palette ends up grey, every round is judged in grey, as the last one is.

    Parameters
    ----------
    colours
        How many, up to 256, or a palette to start from. A picture with fewer colours gets fewer.
    kernel
        By default the loss is the mean of L₀, L₁ and L₂ with weights 1, 0.05 (0.07 above 16
        colours) and 0.035, where Lσ is the :func:`convolved_error` under ``Gaussian(σ)`` with open
        edges. It prices grain as well as wrong tones, has a fast search of its own, and gives 8-bit
        colours, so that a saved file is exactly the result. With a kernel, each round solves for
        the colours by least squares and calls :func:`optimize`, which is far slower.
    rounds
        At most this many alternations. It stops when one no longer helps, so there is no limit.
        With 0 the first palette is kept, and only the pixels are placed.
    rng
        A seed or a generator, for the first palette. With no kernel, the default is seed 0.
    opaque
        As for :func:`nearest`. A clear pixel has no say and no error. It cannot be used with a
        kernel.
    image, space, boundary, progress
        As for :func:`optimize`. Periodic edges need a kernel.

    Returns
    -------
    Solution
        The picture, on the ``palette`` that was found. ``converged`` is false if the rounds ran out
        while they still helped.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> coffee = sq.sample_image("coffee", max_size=48)
    >>> sq.optimize_palette(coffee, 16).palette.shape
    (16, 3)
    """
    image, rounds = as_image(image), whole_number(rounds, "rounds", least=0)
    boundary = usual_boundary(kernel) if boundary is None else boundary
    if kernel is None and boundary != "open":
        raise ValueError(
            f"With no kernel the edges are open, not {boundary!r}. "
            "Leave boundary out, or give a kernel such as PowerLaw(0.15)."
        )
    if kernel is not None and opaque is not None:
        raise ValueError("opaque works with the default loss alone. Leave the kernel out.")
    seconds = (2e-4 if kernel is None else 1e-4 * (rounds + 2)) * image.size
    with reporting(progress, "palette", uncompiled=seconds) as report:
        if kernel is None:
            opaque = as_opaque(opaque, image.shape)
            return _by_default(image, colours, rounds, rng, space, opaque, report)
        return _under_kernel(image, colours, kernel, rounds, rng, space, boundary, report)


def _by_default(
    image: Floats,
    colours: int | PaletteLike,
    rounds: int,
    rng: RngLike,
    space: Space,
    opaque: Mask | None,
    report: Report,
) -> Solution:
    shown = np.ones(image.shape[:2], np.bool_) if opaque is None else opaque
    if not shown.any():
        raise ValueError("No pixel is opaque, so there is nothing to learn a palette from.")
    if opaque is not None:
        image = image * (shown if image.ndim == 2 else shown[..., None])
    if isinstance(colours, int | np.integer):
        pixels = image.reshape(shown.size, -1)
        generator = np.random.default_rng(0 if rng is None else rng)
        pixels = pixels if opaque is None else pixels[shown.ravel()]
        first = np.rint(255 * first_palette(pixels, colour_count(colours), space, generator)) / 255
        colours = first[np.argsort(first.sum(axis=1))]
    result = search(pose(image, colours, space), shown, rounds, space, part(report, 0.1, 1))
    if palettes.palette(result.palette).shape != result.palette.shape:  # it has turned grey
        return _by_default(image, result.palette, rounds, rng, space, opaque, lambda _: None)
    result.indices[~shown] = 0
    return replace(result, opaque=opaque)


def _under_kernel(
    image: Floats,
    colours: int | PaletteLike,
    kernel: Kernel,
    rounds: int,
    rng: RngLike,
    space: Space,
    boundary: Boundary,
    report: Report,
) -> Solution:
    if isinstance(colours, int | np.integer):
        centres = learn_palette(image, int(colours), rng=rng, space=space)
        middle = centres.mean(axis=0)
        starts = [centres, np.clip(middle + _SPREAD * (centres - middle), 0, 1)]
    else:
        starts = [palettes.palette(colours)]
    trials = (optimize(image, first, kernel, space=space, boundary=boundary) for first in starts)
    runs = [min(trials, key=lambda run: run.loss)]
    for n in range(rounds):
        problem = pose(image, runs[-1].palette, space)
        run = optimize(
            image,
            _best_colours(problem, runs[-1].indices, kernel, space, boundary),
            kernel,
            start=runs[-1].indices,
            clip=False,
            space=space,
            boundary=boundary,
            progress=part(report, n / rounds, (n + 1) / rounds),
        )
        if run.loss >= runs[-1].loss:
            break
        runs.append(run)

    def loss(run: Solution) -> float:
        if run.palette.shape == runs[-1].palette.shape:
            return run.loss
        # The colours have since turned grey, and a grey picture's loss has only one channel.
        greyed = to_grey(run, space=space)
        return convolved_error(image, greyed, kernel, space=space, boundary=boundary)

    history, changes = [loss(run) for run in runs], np.cumsum([run.changes[-1] for run in runs])
    return replace(
        runs[-1], history=np.array(history), changes=changes, converged=len(runs) <= rounds
    )


def _best_colours(
    problem: Problem, indices: Indices, kernel: Kernel, space: Space, boundary: Boundary
) -> Floats:
    """Solve the normal equations ⟨1_k, J 1_l⟩ c_l = ⟨1_k, J h⟩, where 1_k marks colour k."""
    from scipy.optimize import lsq_linear

    grid, count = torus(kernel, problem.shape, boundary), len(problem.colours)
    power = kernel.power(grid)

    def overlaps(plane: Floats) -> Floats:
        sums = np.bincount(indices.ravel(), filtered(plane, power, grid).ravel(), count)
        return sums.astype(np.float64)

    gram = np.array([overlaps((indices == k).astype(np.float64)) for k in range(count)])
    tether = 1e-8 * indices.size  # holds an unused colour where it is
    root = np.linalg.cholesky(gram + tether * np.eye(count))
    bounds = (-1, 1) if space == "oklab" else (0, 1)
    best = np.empty_like(problem.colours)
    for c in range(best.shape[1]):
        pull = overlaps(problem.target[..., c]) + tether * problem.colours[:, c]
        best[:, c] = lsq_linear(root.T, np.linalg.solve(root, pull), bounds, "bvls").x
    return from_space(best, space)
