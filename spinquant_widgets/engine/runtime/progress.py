"""Reporting how far a long computation has come."""

import functools
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from importlib.util import find_spec

from .host import HAS_NUMBA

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


on_notice: ContextVar[Callable[[str], object]] = ContextVar("on_notice", default=print)
"""Called with a sentence about running uncompiled. A page may show it apart from printed text."""

SLOW = (
    "Nothing is compiled here, so this call may take minutes. "
    "Try a smaller picture or fewer sweeps, or run it in JupyterLab."
)
_PATIENCE = 60
"""Seconds of uncompiled work from which a call says that it is slow."""
_notices: ContextVar[set[str] | None] = ContextVar("notices", default=None)
"""What the outermost call in progress has said so far."""


@contextmanager
def reporting(progress: Progress, label: str, *, uncompiled: float = 0) -> Iterator[Report]:
    """Yield a function to call with the fraction done: a bar, the caller's own, or nothing.

    ``uncompiled`` is a rough guess at the seconds that the work takes in a browser. Of calls within
    calls, only one gives notice of a long wait.
    """
    said = _notices.get()
    said = set() if said is None else said
    if not HAS_NUMBA and uncompiled > _PATIENCE and SLOW not in said:
        on_notice.get()(SLOW)
        said.add(SLOW)
    token = _notices.set(said)
    try:
        with _reporter(progress, label) as report:
            yield report
    finally:
        _notices.reset(token)


@contextmanager
def _reporter(progress: Progress, label: str) -> Iterator[Report]:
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
