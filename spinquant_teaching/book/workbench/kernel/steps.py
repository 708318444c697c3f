"""Cut cells into statements, and find the earlier ones on which a statement depends.

A chapter is far too slow to run from the top without a compiler. So a run takes from the cells
above only the statements that make, or change, the names that it uses.
"""

import ast
import dis
import re
import warnings
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import groupby
from types import CodeType

from .magics import with_requests
from .notebook_syntax import Request, translate

_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_DEFINED = re.compile(r"^(?:(?:def|class) +(\w+)|(\w+) *=)", re.MULTILINE)
#: Calls that leave their arguments as they were.
_HARMLESS = ("print", "display", "sq.", "ax", "plt.", "fig.")
#: Drawing from a generator changes it. By the book's habit, its name says what it is.
_GENERATOR = re.compile(r"rng|generator")
EVERY_NAME = "*"


@dataclass
class Step:
    """One top-level statement. A cell that does not compile is one step, with its error."""

    file: str
    #: Plain Python, which does the same in any kernel. Only the `code` times or describes anything.
    source: str
    code: CodeType | SyntaxError
    #: Whether it only defines or imports, so that it is the same whatever else has run.
    inert: bool = True
    binds: set[str] = field(default_factory=set)
    changes: set[str] = field(default_factory=set)
    reads: set[str] = field(default_factory=set)
    #: What the function that it defines will read, once that is called.
    reads_later: set[str] = field(default_factory=set)


@lru_cache(maxsize=256)
def steps_of(source: str, file: str) -> tuple[Step, ...]:
    """The statements of a cell. The code of one that is an expression gives its value."""
    cell = translate(source)
    try:
        with warnings.catch_warnings(action="ignore"):
            compile(cell.python, file, "exec")
            statements = ast.parse(cell.python, file).body
            return tuple(_step(node, file, cell.requests) for node in statements)
    except SyntaxError as error:
        error.filename = file
        defined = {function or name for function, name in _DEFINED.findall(cell.python)}
        return (Step(file, cell.python, error, binds=defined),)


def _compiled(statements: list[ast.stmt], file: str) -> CodeType:
    match statements:
        case [ast.Expr(value)]:
            return compile(ast.Expression(value), file, "eval")
    return compile(ast.Module(statements, []), file, "exec")


def _step(node: ast.stmt, file: str, requests: Mapping[int, Request]) -> Step:
    code = _compiled(with_requests(node, requests), file)
    step = Step(file, ast.unparse(node), code)
    defines = isinstance(node, _DEFINITIONS) or (
        isinstance(node, ast.Assign) and isinstance(node.value, ast.Lambda)
    )
    step.inert = defines or isinstance(node, ast.Import | ast.ImportFrom)
    for instruction in dis.get_instructions(code):
        name = instruction.argval
        if isinstance(name, CodeType):
            (step.reads_later if defines else step.reads).update(_globals(name) - step.binds)
        elif instruction.opname in ("LOAD_NAME", "LOAD_GLOBAL", "DELETE_NAME"):
            step.reads |= {name} - step.binds
        elif instruction.opname in ("STORE_NAME", "STORE_GLOBAL"):
            step.binds.add(name)
    if isinstance(node, ast.ImportFrom) and node.names[0].name == "*":
        step.changes.add(EVERY_NAME)
    elif not defines:
        step.changes = {*_changed(node), *filter(_GENERATOR.search, step.reads)} & step.reads
    if isinstance(node, ast.If | ast.Try):  # it may leave the earlier value standing
        step.changes, step.binds = step.changes | step.binds, set()
    return step


def _globals(code: CodeType) -> set[str]:
    names = set()
    for instruction in dis.get_instructions(code):
        if isinstance(instruction.argval, CodeType):
            names |= _globals(instruction.argval)
        elif instruction.opname in ("LOAD_GLOBAL", "LOAD_NAME"):
            names.add(instruction.argval)
    return names


def _changed(statement: ast.stmt) -> Iterator[str]:
    """Names whose value may be changed in place: by ``x[0] = 1``, ``x.sort()`` or ``sweep(x)``."""
    for node in ast.walk(statement):
        if isinstance(node, ast.Subscript | ast.Attribute) and not isinstance(node.ctx, ast.Load):
            yield _root(node)
        elif isinstance(node, ast.Expr) and isinstance(call := node.value, ast.Call):
            if isinstance(call.func, ast.Attribute) and _root(call.func) not in ("np", "sq", "plt"):
                yield _root(call.func)
            if not ast.unparse(call.func).startswith(_HARMLESS):
                yield from map(_root, call.args)


def _root(node: ast.expr) -> str:
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    return node.id if isinstance(node, ast.Name) else ""


def needed(steps: Sequence[Step], goals: Sequence[int]) -> list[int]:
    """The places of the `goals` and of every step that must run before them, in order."""
    found = set(goals)
    waiting = [(name, goal) for goal in goals for name in steps[goal].reads]
    seen = set()
    while waiting:
        name, user = wanted = waiting.pop()
        if wanted in seen:
            continue
        seen.add(wanted)
        for place in reversed(range(user)):
            step = steps[place]
            if name in step.binds or {name, EVERY_NAME} & step.changes:
                found.add(place)
                waiting += [(read, place) for read in step.reads]
                waiting += [(read, user) for read in step.reads_later]
            if name in step.binds:
                break
    return sorted(found)


def plan(steps: Sequence[Step], goals: Sequence[int], own: Collection[str]) -> list[list[int]]:
    """The same, in pieces: a whole cell of the reader's, or else a single step.

    The search can be trusted on the book's code, which is tested, but not on anybody's. So when
    more than a definition is wanted from a cell named in `own`, all of that cell is run.
    """
    whole: set[str] = set()
    while True:
        places = needed(steps, [*goals, *(n for n, s in enumerate(steps) if s.file in whole)])
        wanted = {steps[n].file for n in places if steps[n].file in own and not steps[n].inert}
        if wanted <= whole:
            break
        whole |= wanted
    whole |= {steps[n].file for n in goals}
    pieces = groupby(places, lambda n: steps[n].file if steps[n].file in whole else n)
    return [list(piece) for _, piece in pieces]
