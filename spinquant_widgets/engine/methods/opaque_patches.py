"""Pictures with clear pixels, for the methods whose kernel would reach across a gap."""

import inspect
from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any, ParamSpec

import numpy as np

from ..problem import pose
from ..result import Solution
from ..runtime.progress import part, reporting
from ..solver.starts import starting_indices
from ..validation import Mask, as_image, as_opaque

Arguments = ParamSpec("Arguments")
Box = tuple[slice, slice]

_MOST = 64
"""Islands that are solved alone. Any smaller ones share a run, so that specks cost little."""


def island_by_island(method: Callable[Arguments, Solution]) -> Callable[Arguments, Solution]:
    """Given ``opaque``, run a method on each connected patch by itself, with open edges."""
    signature = inspect.signature(method)

    @wraps(method)
    def solve(*arguments: Arguments.args, **options: Arguments.kwargs) -> Solution:
        if options.get("opaque") is None:
            return method(*arguments, **options)
        return _solve_apart(method, signature.bind(*arguments, **options).arguments)

    return solve


def _solve_apart(method: Callable[..., Solution], given: dict[str, Any]) -> Solution:
    image = given["image"] = as_image(given["image"])
    opaque = as_opaque(given["opaque"], image.shape)
    if opaque is None:
        return method(**given)
    problem = pose(image, given["palette"], "srgb")
    if not opaque.any():
        blank, nothing = np.zeros(opaque.shape, np.uint8), np.zeros(1, np.int64)
        frames = blank[None] if given.get("keep_frames") else None
        return Solution(blank, problem.palette, np.zeros(1), nothing, True, frames, opaque=opaque)
    start = None if given.get("start") is None else starting_indices(problem, given["start"])
    edges = {"boundary": "open"} if "boundary" in inspect.signature(method).parameters else {}
    runs, done, total = [], 0, int(opaque.sum())
    with reporting(given.get("progress", False), method.__name__) as report:
        for box, island in _islands(opaque):
            before, done = done, done + int(island.sum())
            own = {
                "image": image[box],
                "palette": problem.palette,
                "opaque": island,
                "progress": part(report, before / total, done / total),
            }
            if start is not None:
                own["start"] = start[box]
            runs.append((box, island, method(**given | edges | own)))
    return _joined(runs, opaque)


def _islands(opaque: Mask) -> Iterator[tuple[Box, Mask]]:
    """Each patch's bounding box, and its pixels within that. Corners do not join patches."""
    from scipy import ndimage

    labels, _ = ndimage.label(opaque)
    ranks = np.argsort(np.argsort(-np.bincount(labels.ravel())[1:], kind="stable"))
    labels = np.r_[0, np.minimum(ranks, _MOST) + 1].astype(np.uint8)[labels]
    for number, box in enumerate(ndimage.find_objects(labels), start=1):
        yield box, labels[box] == number


def _joined(runs: list[tuple[Box, Mask, Solution]], opaque: Mask) -> Solution:
    """One record for all. A run that ended early stays as it ended."""
    first, rounds = runs[0][2], max(len(run.history) for *_, run in runs)
    indices = np.zeros(opaque.shape, np.uint8)
    frames = None if first.frames is None else np.zeros((rounds, *opaque.shape), np.uint8)
    history, changes = np.zeros(rounds), np.zeros(rounds, np.int64)
    for box, island, run in runs:
        entries = np.minimum(np.arange(rounds), len(run.history) - 1)
        history += run.history[entries] * island.size / opaque.size
        changes += run.changes[entries]
        np.copyto(indices[box], run.indices, where=island)
        if frames is not None and run.frames is not None:
            np.copyto(frames[:, *box], run.frames[entries], where=island)
    converged = all(run.converged for *_, run in runs)
    return Solution(indices, first.palette, history, changes, converged, frames, opaque=opaque)
