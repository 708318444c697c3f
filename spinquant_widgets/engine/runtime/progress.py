"""Reporting how far a long computation has come."""

import functools
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from importlib.util import find_spec

Report = Callable[[float], object]
Progress = bool | Report

checkpoint: ContextVar[Callable[[], None]] = ContextVar("checkpoint", default=lambda: None)
"""Called between the steps of any long computation. Raising in it abandons the work."""

COMPILING = "Compiling for this computer, which takes some seconds the first time."


@functools.cache
def _tell_a_terminal() -> None:
    if sys.stderr is not None and sys.stderr.isatty():
        print(f"spinquant: {COMPILING}", file=sys.stderr)


on_compiling: ContextVar[Callable[[], object]] = ContextVar(
    "on_compiling", default=_tell_a_terminal
)
"""Called before each loop is compiled."""


@contextmanager
def reporting(progress: Progress, label: str) -> Iterator[Report]:
    """Yield a function to call with the fraction done: a bar, the caller's own, or nothing."""
    if callable(progress):
        yield progress
        progress(1.0)
    elif progress and find_spec("tqdm"):
        from tqdm.auto import tqdm

        layout = "{l_bar}{bar}| {elapsed}"
        with tqdm(total=100, desc=label, bar_format=layout) as bar:
            yield lambda done: bar.update(max(0, int(100 * done) - bar.n))
            bar.update(100 - bar.n)
    else:
        yield lambda done: checkpoint.get()()


def part(report: Report, start: float, stop: float) -> Report:
    """Map the progress of one stage onto its share of the whole."""
    return lambda done: report(start + (stop - start) * done)
