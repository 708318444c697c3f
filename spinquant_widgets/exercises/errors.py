"""Say where in a student's code an exception arose.

JupyterLab, the marker and the book's pages each give cells other file names, and a function may
call one from another cell. So the student's code is known by its globals, and not by its file.
"""

import inspect
import linecache
import traceback
from dataclasses import dataclass
from typing import Any

from .judging import Fault


class Unwritten(Fault):
    """A stub was reached. ``helper`` is its name, unless it is the function being checked."""

    def __init__(self, helper: str = "") -> None:
        own = "your function still raises NotImplementedError"
        called = f"your function calls `{helper}`, which is not written yet"
        super().__init__(called if helper else own)
        self.helper = helper


@dataclass(frozen=True)
class _Call:
    """One frame of a traceback."""

    name: str
    line: str
    is_students: bool


def unwritten(error: BaseException, function: Any) -> Unwritten | None:
    """The stub that raised this error, if one did. A library that refuses a call says why."""
    if not isinstance(error, NotImplementedError):
        return None
    calls = _calls(error, function)
    raised_by_stub = bool(calls) and (calls[-1].is_students or not error.args)
    return Unwritten(_helper(calls[-1], function)) if raised_by_stub else None


def describe_error(error: BaseException, function: Any) -> str:
    """An exception, with the line of the student's own code that led to it."""
    reason = str(error).strip().partition("\n")[0].rstrip(".")
    message = f"your function raised {type(error).__name__}" + (f" ({reason})" if reason else "")
    if isinstance(error, ArithmeticError) and reason.startswith(("overflow", "math range")):
        message = "your function overflows"
    if calls := [call for call in _calls(error, function) if call.is_students and call.line]:
        helper = _helper(calls[-1], function)
        message += f" at `{calls[-1].line}`" + (f", in `{helper}`" if helper else "")
    if type(error) is NameError:
        message += ". If an earlier cell defines that name, run it first"
    return message


def _calls(error: BaseException, function: Any) -> list[_Call]:
    """The frames below the one that caught the error, outermost first."""
    names = getattr(_plain(function), "__globals__", None)
    return [
        _Call(
            frame.f_code.co_name,
            linecache.getline(frame.f_code.co_filename, number).strip(),
            frame.f_globals is names,
        )
        for frame, number in list(traceback.walk_tb(error.__traceback__))[1:]
    ]


def _helper(call: _Call, function: Any) -> str:
    """The name of the function that was running, if it has one and is not the one checked."""
    is_other = call.name != getattr(_plain(function), "__name__", call.name)
    return call.name if is_other and call.name.isidentifier() else ""


def _plain(function: Any) -> Any:
    """The function inside any decorators, or inside a `functools.partial`."""
    return inspect.unwrap(getattr(function, "func", function))
