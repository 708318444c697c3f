"""Run one cell in fresh names, after whatever it needs from the cells above it."""

import copy
import importlib
import json
import linecache
import time
import traceback
import warnings
from contextlib import redirect_stderr, redirect_stdout, suppress
from typing import Any, NoReturn

import numpy as np

import spinquant_widgets as sq
from spinquant_widgets.engine.runtime.progress import on_notice
from spinquant_widgets.exercises import trying

from .output import Output, Send, Stream
from .packages import Finder, NotFetched, explain
from .steps import Step, needed, steps_of

#: The values left by slow steps, so that a later part need not repeat an earlier one's long run.
#: With them are the notes that the step gave.
_KEPT: dict[tuple[str, ...], tuple[dict[str, Any], list[str]]] = {}
SLOW_SECONDS, MOST_KEPT = 0.5, 16
_LONGEST_ERROR = 6000


def run(request: str, send: Send) -> str:
    """Run the last of some cells. Return a part of Pyodide that must be fetched first, if any.

    The request is JSON: a list of ``{label, source, own}``, where `own` marks the reader's code.
    """
    cells = json.loads(request)
    output = Output(send)
    Finder.wanted = ""
    announce = trying.announce
    trying.announce = lambda name, report: output.verdict(
        json.dumps({"name": name, "passed": report.passed, "message": report.message})
    )
    listening = on_notice.set(output.note)
    try:
        with (
            redirect_stdout(Stream(output, "text")),
            redirect_stderr(Stream(output, "warning")),
            warnings.catch_warnings(),
        ):
            _run(cells, output)
    except BaseException as error:
        with suppress(Exception):
            output.flush_figures()
        if not Finder.wanted:
            send("error", _report(error, {cell["label"] for cell in cells}))
    finally:
        trying.announce = announce
        on_notice.reset(listening)
    return Finder.wanted


def _run(cells: list[dict[str, Any]], output: Output) -> None:
    steps: list[Step] = []
    for cell in cells:
        source, file = cell["source"], cell["label"]
        linecache.cache[file] = (len(source), None, source.splitlines(keepends=True), file)
        first = len(steps)
        steps += steps_of(source, file)
    if "sq.plots.figure(" in source:  # better to find out now than after a long computation
        importlib.import_module("matplotlib")
    order = needed(steps, range(first, len(steps)))
    used = {steps[place].file for place in order if place < first}
    if own := [cell["label"] for cell in cells if cell["own"] and cell["label"] in used]:
        output.note(f"Uses your code from: {'; '.join(own)}.")

    names = {"__name__": "__main__", "np": np, "sq": sq, "display": output.display, "input": _input}
    value = None
    for place in order:
        if place == first:
            output.flush_figures()
        output.muted = place < first
        key = tuple(steps[earlier].source for earlier in needed(steps, [place]))
        if place < first and key in _KEPT:
            made, notes = copy.deepcopy(_KEPT[key])
            names |= made
            for note in notes:
                output.note(note)
        else:
            value = _take(steps[place], names, key, output)
    if order and not source.rstrip().endswith(";") and not _only_artists(value):
        output.display(value)
    output.flush_figures()


def _take(step: Step, names: dict[str, Any], key: tuple[str, ...], output: Output) -> Any:
    """Run a step, and keep what it made if that was slow."""
    if isinstance(step.code, SyntaxError):
        raise step.code
    start, noted = time.perf_counter(), len(output.notes)
    value = eval(step.code, names)
    if Finder.wanted:  # a bare `except` swallowed it
        raise NotFetched
    made = {name: names[name] for name in step.binds | step.changes if name in names}
    _KEPT.pop(key, None)
    if time.perf_counter() - start > SLOW_SECONDS and not any(map(_only_artists, made.values())):
        with suppress(Exception):  # a module, say, cannot be copied
            _KEPT[key] = copy.deepcopy(made), output.notes[noted:]
        if len(_KEPT) > MOST_KEPT:
            del _KEPT[next(iter(_KEPT))]
    return value


def _only_artists(value: Any) -> bool:
    """Whether this is what ``plt.plot`` and its kind return, which nobody wants to read."""
    items = value if isinstance(value, list) and value else [value]
    kinds = {type(item) for item in items}
    return all(k.__module__.startswith("matplotlib.") and k.__name__ != "Figure" for k in kinds)


def _input(*_: Any) -> NoReturn:
    raise RuntimeError(
        "input() cannot wait for an answer in the page. Write the value in the code."
    )


def _report(error: BaseException, files: set[str]) -> str:
    """The traceback, with only the lines of the chapter's cells."""
    trace = traceback.TracebackException.from_exception(error)
    trace.stack[:] = [frame for frame in trace.stack if frame.filename in files]
    trace.__cause__ = trace.__context__ = None
    text = "".join(trace.format()).replace(", in <module>", "").rstrip()
    if isinstance(error, ModuleNotFoundError):
        text += f"\n{explain(error)}"
    half = _LONGEST_ERROR // 2
    return text if len(text) <= _LONGEST_ERROR else f"{text[:half]}\n…\n{text[-half:]}"
