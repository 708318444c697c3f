"""Answer what a line asks for beyond Python: ``name?``, ``name??``, ``%time`` and ``%timeit``."""

import ast
import inspect
import pydoc
import re
import reprlib
import textwrap
import time
import timeit
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from copy import deepcopy
from typing import Any

from .notebook_syntax import Request

#: The name under which the reader's code finds an `Answers`.
NAME = "_page"
_COLUMNS = 80
_SPHINX_ROLE = re.compile(r":(?:func|class|meth|attr|data|mod):`~?")


def with_requests(statement: ast.stmt, requests: Mapping[int, Request]) -> list[ast.stmt]:
    """A copy of a statement that also calls `Answers`, wherever one of its lines asked for that."""
    module = ast.Module([deepcopy(statement) if requests else statement], [])
    if requests:
        _Rewriter(dict(requests)).visit(module)
    return module.body


class _Rewriter(ast.NodeTransformer):
    def __init__(self, requests: dict[int, Request]) -> None:
        self.requests = requests

    def visit(self, node: ast.AST) -> Any:
        if not isinstance(node, ast.stmt) or node.lineno not in self.requests:
            return self.generic_visit(node)
        request = self.requests.pop(node.lineno)
        if request.kind == "time":
            return _timed(node)
        if request.kind == "timeit":
            function: Any = _parsed(f"@{NAME}.timeit\ndef _timed(): pass", node.lineno)[0]
            function.body = _parsed(request.code, node.lineno) or function.body
            return [function, node]
        return _parsed(f"{NAME}.{request.kind}({request.code})", node.lineno)


def _timed(statement: ast.stmt) -> ast.stmt:
    """An expression stays one, so that its value is still shown."""
    if isinstance(statement, ast.Expr):
        call: Any = _parsed(f"{NAME}.report_time({NAME}.clock())", statement.lineno)[0]
        call.value.args.append(statement.value)
        return call
    block: Any = _parsed(f"with {NAME}.timing(): pass", statement.lineno)[0]
    block.body = [statement]
    return block


def _parsed(code: str, line: int) -> list[ast.stmt]:
    """Statements that an error will place on that line, in no column."""
    module = ast.parse("\n" * (line - 1) + code)
    for node in ast.walk(module):
        if hasattr(node, "lineno"):
            vars(node).update(lineno=line, end_lineno=line, col_offset=-1, end_col_offset=-1)
    return module.body


class Answers:
    """Each method prints. `is_shown` says whether anybody will see that."""

    clock = staticmethod(time.perf_counter)

    def __init__(self, is_shown: Callable[[], bool]) -> None:
        self._is_shown = is_shown

    def report_time(self, start: float, value: Any = None) -> Any:
        print(f"Wall time: {_duration(self.clock() - start)}")
        return value

    @contextmanager
    def timing(self) -> Iterator[None]:
        start = self.clock()
        yield
        self.report_time(start)

    def timeit(self, function: Callable[[], object]) -> None:
        if self._is_shown():
            loops, seconds = timeit.Timer(function).autorange()
            runs = f"mean of {loops:,} loops" if loops > 1 else "1 loop"
            print(f"{_duration(seconds / loops)} per loop ({runs})")

    def describe(self, value: Any) -> None:
        """Say how to call something, or else what it is, and give its docstring."""
        headline = textwrap.fill(_headline(value), _COLUMNS, subsequent_indent="    ")
        docstring = _SPHINX_ROLE.sub("`", inspect.getdoc(value) or "It has no docstring.")
        print(headline, docstring, sep="\n\n")
        if inspect.ismodule(value):
            print("\nNames:", ", ".join(name for name in dir(value) if not name.startswith("_")))

    def show_source(self, value: Any) -> None:
        try:
            print(inspect.getsource(value), end="")
        except (OSError, TypeError):  # it is compiled, or is no function
            self.describe(value)

    def help(self, *values: Any) -> None:
        """Python's own would wait for typing, and would import every part of a package."""
        if not values:
            print("Name what you want to know about, as in help(sq.thermal) or sq.thermal?")
        for value in values:
            named = pydoc.locate(value) if isinstance(value, str) else None
            self.describe(value if named is None else named)


def _headline(value: Any) -> str:
    if inspect.ismodule(value):
        return f"Module {value.__name__}"
    if callable(value) and hasattr(value, "__name__"):
        with suppress(ValueError, TypeError):
            return f"{value.__name__}{inspect.signature(value)}"
        return f"{value.__name__}(…)"
    return f"{type(value).__name__}: {reprlib.repr(value)}"


def _duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size:
            return f"{float(f'{seconds / size:.3g}'):g} {unit}"
    return f"{seconds * 1e9:.0f} ns"
