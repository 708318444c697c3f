"""Run one cell in fresh names, after whatever it needs from the cells above it."""

import json
import linecache
import traceback
import warnings
from collections.abc import Collection
from contextlib import nullcontext, redirect_stderr, redirect_stdout, suppress
from typing import Any, NoReturn

import numpy as np

import spinquant_widgets as sq
from spinquant_widgets.engine.runtime.progress import on_notice
from spinquant_widgets.exercises import self_check

from . import magics, memory
from .checking import Check, Verdicts, as_sent
from .notebook_syntax import translate
from .output import Output, Send, Stream
from .packages import Finder, NotFetched, explain, foresee
from .steps import Step, plan, steps_of

#: Emptied for each run. It stays one object, because a function that was kept looks names up in it.
_NAMES: dict[str, Any] = {}
_LONGEST_ERROR = 6000


def run(request: str, send: Send) -> str:
    """Run the last of some cells. Return a part of Pyodide that must be fetched first, if any.

    The request is JSON: a list of ``{label, source, own}``, where `own` marks the reader's code.
    The last may have ``checks``, a list of ``{name, function}``. A run that comes to its end sends
    "finished", with those checks' verdicts and the labels of the cells that it used.
    """
    cells = json.loads(request)
    output = Output(send)
    verdicts = Verdicts(output)
    Finder.wanted = ""
    announce, self_check.announce = self_check.announce, verdicts.announce
    listening = on_notice.set(output.note)
    try:
        with (
            redirect_stdout(Stream(output, "text")),
            redirect_stderr(Stream(output, "warning")),
            warnings.catch_warnings(),
        ):
            outcome = _run(cells, output, verdicts)
        if not Finder.wanted:
            send("finished", json.dumps(outcome))
    except BaseException as error:
        with suppress(Exception):
            output.flush_figures()
        if not Finder.wanted:
            send("error", _report(error, {cell["label"] for cell in cells}))
    finally:
        self_check.announce = announce
        on_notice.reset(listening)
    return Finder.wanted


def _run(cells: list[dict[str, Any]], output: Output, verdicts: Verdicts) -> dict[str, Any]:
    *above, last = cells
    steps = [step for cell in above for step in _steps(cell)]
    first = len(steps)
    steps += _steps(last)
    checks = [Check(**check) for check in last.get("checks", [])]
    own = [cell["label"] for cell in cells if cell["own"]]
    # A check calls its function, and so needs all that the function will.
    calls = Step("", "", SyntaxError(), reads={check.function for check in checks})
    *pieces, _ = plan([*steps, calls], range(first, len(steps) + 1), own)
    foresee("\n".join(steps[place].source for piece in pieces for place in piece))
    used = {steps[piece[0]].file for piece in pieces} - {last["label"]}
    if labels := [label for label in own if label in used]:
        output.note(f"Uses your code from: {'; '.join(labels)}.")
    cell = translate(last["source"])
    for note in cell.notes:
        output.note(note)

    answers = _start_afresh(output)
    for piece in pieces:
        output.flush_figures()
        output.muted = piece[0] < first
        with answers.timing() if cell.timed else nullcontext():
            value = _take(steps, piece, own, output)
        if not output.muted and not cell.python.rstrip().endswith(";"):
            output.display(value)
    output.flush_figures()
    output.muted = False
    reports = {check.name: verdicts.settle(check, steps[first:], _NAMES) for check in checks}
    output.flush_figures()
    return {"verdicts": [as_sent(*item) for item in reports.items()], "used": sorted(used)}


def _steps(cell: dict[str, Any]) -> tuple[Step, ...]:
    """A cell's statements. Its lines are left where a traceback will look for them."""
    python, file = translate(cell["source"]).python, cell["label"]
    linecache.cache[file] = (len(python), None, python.splitlines(keepends=True), file)
    return steps_of(cell["source"], file)


def _start_afresh(output: Output) -> magics.Answers:
    answers = magics.Answers(lambda: not output.muted)
    _NAMES.clear()
    _NAMES.update(__name__="__main__", np=np, sq=sq, display=output.display, input=_input)
    _NAMES.update({"help": answers.help, magics.NAME: answers})
    return answers


def _take(steps: list[Step], piece: list[int], own: Collection[str], output: Output) -> Any:
    """Run some steps of one cell, unless they are earlier ones whose results are still good."""
    file = steps[piece[0]].file
    key = (file, steps[piece[0]].source) if len(piece) == 1 else (file,)
    code = tuple(steps[n].source for part in plan(steps[: piece[-1] + 1], piece, own) for n in part)
    inert = all(steps[place].inert for place in piece)
    if output.muted and not inert and (kept := memory.KEPT.get(key)) and kept.code == code:
        _NAMES.update(memory.copied(kept.names))
        for note in kept.notes:
            output.note(note)
        return None

    before, noted = dict(_NAMES), len(output.notes)
    value, fault = None, None
    try:
        for place in piece:
            value = _evaluate(steps[place])
    except Exception as error:
        if inert or file not in own:
            raise
        fault = error
    touched = {name for place in piece for name in steps[place].binds | steps[place].changes}
    made = {n: v for n, v in _NAMES.items() if n in touched or before.get(n, before) is not v}
    notes = output.notes[noted:]
    if fault:  # as in a notebook, what it had made by then can be used
        notes.append(f"{file} stops early ({type(fault).__name__}). Run it to see why.")
    memory.keep(key, memory.Kept(code, made, notes))
    if fault and not output.muted:
        raise fault
    if fault:
        output.note(notes[-1])
    return value


def _evaluate(step: Step) -> Any:
    if isinstance(step.code, SyntaxError):
        raise step.code
    try:
        return eval(step.code, _NAMES)
    finally:
        if Finder.wanted:  # even if a bare `except` swallowed it
            raise NotFetched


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
    elif isinstance(error, NameError) and error.name == "plt":
        text += "\nBegin with: import matplotlib.pyplot as plt"
    half = _LONGEST_ERROR // 2
    return text if len(text) <= _LONGEST_ERROR else f"{text[:half]}\n…\n{text[-half:]}"
