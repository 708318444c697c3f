"""Sharing independent pieces of work between cores. Results never depend on the count."""

import contextvars
import os
from collections.abc import Callable, Sequence
from concurrent import futures
from typing import TypeVar

from ..argument_limits import MAX_THREADS
from ..validation import whole_number
from .host import HAS_NUMBA
from .progress import Report, checkpoint

Item = TypeVar("Item")
Value = TypeVar("Value")

_chosen: int | None = None


def set_threads(count: int | None) -> None:
    """Limit the threads that the engine uses. The same seed gives the same picture at any count.

    Parameters
    ----------
    count
        ``None`` restores the default: the environment variable ``SPINQUANT_THREADS`` if set,
        otherwise one thread for each available core, up to eight. A count is a ceiling, and
        however large it is, no more than 1,024 are used.

    Returns
    -------
    None
        The limit holds for this process until it is set again.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.set_threads(1)
    >>> sq.set_threads(None)
    """
    global _chosen
    _chosen = None if count is None else whole_number(count, "The number of threads")


def thread_count() -> int:
    """The number of threads in force."""
    if not HAS_NUMBA:
        return 1
    if _chosen is not None:
        return min(_chosen, MAX_THREADS)
    if setting := os.environ.get("SPINQUANT_THREADS", "").strip():
        count = whole_number(int(setting) if setting.isdecimal() else setting, "SPINQUANT_THREADS")
        return min(count, MAX_THREADS)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 8)


def each(
    work: Callable[[Item], Value],
    items: Sequence[Item],
    report: Report | None = None,
    *,
    threaded: bool = True,
) -> list[Value]:
    """Apply ``work``, which should release the GIL, to every item, and report as they finish."""
    workers = min(thread_count(), len(items)) if threaded else 1
    pool = futures.ThreadPoolExecutor(workers) if workers > 1 else None
    values, context = [], contextvars.copy_context()

    def in_context(item: Item) -> Value:
        return context.copy().run(work, item)

    try:
        for value in pool.map(in_context, items) if pool else map(work, items):
            values.append(value)
            checkpoint.get()()
            if report:
                report(len(values) / len(items))
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)
    return values
