"""nbgrader's step that runs a notebook, with limits, and away from the lecturer's files."""

import contextlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import psutil
from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader.preprocessors import Execute
from traitlets import Float

from spinquant_teaching.course.chapters.notebook import code_cells
from spinquant_teaching.homework.collect.collection_record import RECORD
from spinquant_teaching.homework.collect.submission import SECRET
from spinquant_teaching.homework.marking_limits import GIGABYTES, NOTEBOOK_SECONDS
from spinquant_teaching.homework.nbgrader_settings import class_folder, isolated
from spinquant_teaching.homework.released_notebook import (
    is_test,
)
from spinquant_teaching.sandbox.environment import ONE_THREAD

from . import cell_runner
from .safe_html import clean

_UNRUN = [{"kind": "error", "name": "NotRun", "text": "NotRun: The notebook was stopped earlier."}]
_MOST_RESULTS = 40 * 2**20


class LimitedExecute(Execute):
    """Run the cells in a scratch folder. In an isolated class, as a throw-away account."""

    gigabytes = Float(GIGABYTES, help="The memory that a kernel may take.").tag(config=True)
    total_timeout = Float(NOTEBOOK_SECONDS, help="Seconds for a whole notebook.").tag(config=True)

    def preprocess(self, nb: NotebookNode, resources: Any = None, km: Any = None) -> Any:
        cells = code_cells(nb)
        seconds = self.timeout if self.timeout and self.timeout > 0 else self.total_timeout
        job = {
            "cells": [(cell.source, is_test(cell)) for cell in cells],
            "seconds": seconds,
            "total": self.total_timeout,
            "bytes": int(self.gigabytes * 2**30),
        }
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
            scratch = Path(name)
            beside = shutil.ignore_patterns("*.ipynb", SECRET, RECORD)
            shutil.copytree(
                resources["metadata"]["path"], scratch / cell_runner.WORK, ignore=beside
            )
            shutil.copy(cell_runner.__file__, scratch)
            (scratch / cell_runner.JOB).write_text(json.dumps(job))
            limit = self.total_timeout + seconds + 120
            said = self._run(scratch, resources["nbgrader"]["student"], limit)
            results = _results(scratch / cell_runner.RESULTS)
        if not results:  # no cell was tried, so a mark of zero would be unjust
            raise RuntimeError(f"The marking kernel did not start. {said}")
        for count, cell in enumerate(cells, 1):  # line 0 says only that the kernel started
            records = results[count] if count < len(results) else _UNRUN
            cell.execution_count = count
            cell.outputs = [_output(record, count) for record in records]
            if is_test(cell):
                _require_score(cell)
        return nb, resources

    def _run(self, scratch: Path, login: str, seconds: float) -> str:
        """Start the runner, and return what it printed."""
        command, data = [sys.executable, "cell_runner.py"], class_folder(self.config)
        variables = ONE_THREAD | {"SPINQUANT_LOGIN": login, "NBGRADER_EXECUTION": "autograde"}
        with contextlib.suppress(subprocess.TimeoutExpired):
            if not isolated(data):
                return _unconfined(command, scratch, variables, seconds)
            from spinquant_teaching.sandbox.isolation import confined
            from spinquant_teaching.sandbox.limits import Limits

            limits = Limits(gigabytes=self.gigabytes)
            done = confined(
                data, command, scratch, seconds=seconds, limits=limits, environment=variables
            )
            return done.stdout
        return "It ran out of time."


def _unconfined(command: list[str], folder: Path, variables: dict[str, str], seconds: float) -> str:
    environment = os.environ | variables
    with tempfile.TemporaryFile() as log:
        process = psutil.Popen(
            command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log
        )
        try:
            process.communicate(timeout=seconds)
        finally:
            _kill_with_children(process)
        log.seek(0)
        return log.read(4000).decode(errors="replace")


def _kill_with_children(process: psutil.Popen) -> None:
    children = []
    with contextlib.suppress(psutil.NoSuchProcess):
        children = process.children(recursive=True)
    for straggler in [*children, process]:
        with contextlib.suppress(psutil.NoSuchProcess):
            straggler.kill()
    process.wait()


def _results(file: Path) -> list[list[dict[str, str]]]:
    """The lines that are whole. The student's code could have written any of them."""
    results: list[list[dict[str, str]]] = []
    with contextlib.suppress(OSError, ValueError, LookupError, TypeError, RecursionError):
        with file.open("rb") as lines:
            text = lines.read(_MOST_RESULTS)
        for line in text.splitlines():
            records = [{"name": ""} | record for record in json.loads(line)]
            results.append([{k: _text(r[k]) for k in ("kind", "name", "text")} for r in records])
    return results


def _text(value: object) -> str:
    return str(value).encode(errors="replace").decode()


def _output(record: dict[str, str], count: int) -> NotebookNode:
    """Warnings become plain text, since nbgrader gives nothing to a test that writes to stderr."""
    kind, text = record["kind"], record["text"]
    if kind == "error":
        return new_output("error", ename=record["name"], evalue="", traceback=text.split("\n"))
    if kind == "result":
        return new_output("execute_result", {"text/plain": text}, execution_count=count)
    if kind == "html":
        return new_output("display_data", {"text/html": clean(text)})
    if kind == "png" and re.fullmatch(r"[A-Za-z0-9+/=\s]*", text):
        return new_output("display_data", {"image/png": text})
    return new_output("stream", name="stdout", text=text)


def _require_score(cell: NotebookNode) -> None:
    """nbgrader gives full marks to a silent test. One of ours earns them only by saying so."""
    is_ours = "sq.check(" in cell.source and ".score" in cell.source
    if not is_ours:
        return
    scores = [out.data["text/plain"] for out in cell.outputs if "execution_count" in out]
    has_error = any(output.output_type == "error" for output in cell.outputs)
    states_one_number = len(scores) == 1 and re.fullmatch(r"\d+\.?\d*", scores[0]) is not None
    is_possible_score = states_one_number and float(scores[0]) <= cell.metadata.nbgrader.points
    if is_possible_score and not has_error:
        return
    cell.outputs = [output for output in cell.outputs if "execution_count" not in output]
    if not has_error:
        record = {"kind": "error", "name": "NoScore", "text": "NoScore: The check gave none."}
        cell.outputs.append(_output(record, 0))
