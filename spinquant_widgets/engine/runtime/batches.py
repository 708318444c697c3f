"""Many pictures and many parameters, here or on any ``concurrent.futures`` executor."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any, TypeVar, cast

from numpy.typing import ArrayLike

from .. import file_hooks
from ..argument_limits import listed
from ..validation import as_seed
from . import host
from .progress import Progress, reporting

Value = TypeVar("Value")


def batch(
    method: Callable[..., Value],
    images: Iterable[ArrayLike],
    /,
    *arguments: Any,
    executor: Executor | None = None,
    progress: Progress = False,
    **options: Any,
) -> list[Value]:
    """Return ``[method(image, *arguments, **options) for image in images]``, run on an executor.

    Parameters
    ----------
    method
        Any function whose first argument is a picture, such as :func:`optimize`.
    images
        The pictures: up to 10,000,000.
    executor
        A thread pool, a process pool, Dask's ``client.get_executor()``, or any other
        :class:`concurrent.futures.Executor`. By default, and always in a browser, the jobs run
        here, one after another.
    progress
        ``True`` for a bar, or a function that is given the fraction done.
    *arguments, **options
        Passed on. An ``rng`` becomes one seed that every job shares, so the results do not depend
        on where, or in what order, they run.

    Returns
    -------
    list
        What ``method`` returned for each picture, in order.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> results = sq.batch(sq.nearest, [[[0.2]], [[0.8]]], "bw")
    >>> [result.indices.item() for result in results]
    [0, 1]
    """
    options = _with_shared_seed(options)
    pictures = listed(images, "pictures")
    jobs = [partial(method, image, *arguments, **options) for image in pictures]
    return run_all(jobs, executor, progress, "pictures")


def scan(
    method: Callable[..., Value],
    image: ArrayLike,
    palette: Any,
    values: Iterable[Any],
    /,
    *arguments: Any,
    executor: Executor | None = None,
    progress: Progress = False,
    **options: Any,
) -> list[Value]:
    """Return ``method(image, palette, value, *arguments, **options)`` for each of the values.

    Parameters
    ----------
    method
        A function of a picture, a palette and one more argument.
    image, palette
        Given to every call.
    values
        Temperatures for :func:`thermal`, kernels for :func:`optimize`, and so on: up to 10,000,000.
    executor, progress, *arguments, **options
        As for :func:`batch`.

    Returns
    -------
    list
        What ``method`` returned for each value, in order.

    Examples
    --------
    >>> from concurrent.futures import ThreadPoolExecutor
    >>> import numpy as np, spinquant_widgets as sq
    >>> dark = np.full((200, 200), 0.35)
    >>> with ThreadPoolExecutor() as pool:
    ...     results = sq.scan(sq.thermal, dark, "bw", [0, 0.3, np.inf], rng=0, executor=pool)
    >>> [round(float(result.image.mean()), 1) for result in results]
    [0.0, 0.3, 0.5]
    """
    options = _with_shared_seed(options)
    values = listed(values, "values")
    if file_hooks.is_pillow(image):
        # It reads its file on first use, which two threads must not share.
        cast(Any, image).load()
    jobs = [partial(method, image, palette, value, *arguments, **options) for value in values]
    return run_all(jobs, executor, progress, "scan")


def run_all(
    jobs: Sequence[Callable[[], Value]],
    executor: Executor | None,
    progress: Progress,
    label: str,
    uncompiled: float = 0,
) -> list[Value]:
    """Run the jobs and return their values in order. After a failure, those waiting are dropped."""
    if host.IN_BROWSER:  # it can start neither a thread nor a process
        executor = None
    futures = [] if executor is None else [executor.submit(job) for job in jobs]
    values = []
    try:
        with reporting(progress, label, uncompiled=uncompiled) as report:
            for n, job in enumerate(jobs):
                values.append(futures[n].result() if futures else job())
                report((n + 1) / len(jobs))
    finally:
        for future in futures[len(values) :]:
            future.cancel()
    return values


def _with_shared_seed(options: dict[str, Any]) -> dict[str, Any]:
    return {**options, "rng": as_seed(options["rng"])} if "rng" in options else options
