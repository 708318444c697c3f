"""Write inputs and answers as short lines, for a narrow output."""

import inspect
import textwrap
from collections.abc import Callable
from typing import Any

import numpy as np

from .model import Near

#: Columns for a line of values, before the verdict indents it.
WIDTH = 52
#: An array is printed whole if it has no more entries than this.
SMALL = 24
_LABEL = len("expected:")


def parameters(function: Callable[..., Any], count: int) -> list[str]:
    """What the student calls the first ``count`` arguments."""
    try:
        found = list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):
        found = []
    names = [p.name for p in found if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    return names[:count] + [f"argument {place + 1}" for place in range(len(names), count)]


def size(value: Any) -> int:
    """How many numbers there are to read."""
    if isinstance(value, list | tuple):
        return sum(map(size, value))
    return value.size if isinstance(value, np.ndarray) else 1


def arguments(
    function: Callable[..., Any], inputs: tuple[Any, ...], want: Any, index: tuple[int, ...]
) -> list[str]:
    """Each argument by name. Of a large array laid out like the answer, the entry at ``index``."""
    shapes = [np.shape(item) for item in (want if isinstance(want, tuple) else [want])]
    lines = []
    for name, value in zip(parameters(function, len(inputs)), inputs, strict=True):
        large = isinstance(value, np.ndarray) and value.size > SMALL
        if large and index and value.shape[: len(index)] in shapes and _has(value, index):
            lines += [f"{name} = an array of shape {value.shape}"]
            lines += named(f"{name}{list(index)} =", value[index])
        else:
            lines += named(f"{name} =", value, 10 if isinstance(value, float) else 6)
    return lines


def named(label: str, value: Any, digits: int = 6) -> list[str]:
    """A label and its value: on one line if they fit, or else one under the other."""
    label = label.ljust(_LABEL) if label.endswith(":") else label
    lines = _lines(value, digits)
    if len(label) + 1 + max(map(len, lines)) > WIDTH:
        return [label.rstrip(), *(f"  {line}" for line in lines)]
    return [f"{label} {lines[0]}", *(f"{'':{len(label)}} {line}" for line in lines[1:])]


def beside(got: Any, want: Any, digits: int = 6) -> list[str]:
    """The student's value above the expected one."""
    return named("yours:", got, digits) + named("expected:", want, digits)


def difference(
    got: np.ndarray, want: np.ndarray, wrong: np.ndarray
) -> tuple[list[str], tuple[int, ...]]:
    """Two arrays of one shape, whole if small, with the worst ``wrong`` entry; and its index."""
    index = _worst(np.where(wrong, np.abs(got - want), -1))
    digits = _digits(got[index], want[index])
    if got.size == 1:
        return beside(got, want, max(digits, 6)), ()
    count = f"{wrong.sum()} of {got.size} entries differ, most at"
    where = f"{count if wrong.sum() > 1 else 'One entry differs, at'} {list(index)}"
    if got.size <= SMALL:
        return [*beside(got, want, digits), f"{where}."], index
    return [f"{where}:", *beside(got[index], want[index], max(digits, 6))], index


def statistic(near: Near) -> list[str]:
    """What a rule measured and what it expected; of several, the furthest out of its margin."""
    measured, expected, margin = np.broadcast_arrays(near.measured, near.expected, near.margin)
    index = _worst(np.abs(1.0 * measured - expected) - margin)
    digits = _digits(measured[index], expected[index])
    allowed = f" ± {margin[index]:.2g}" if margin[index] else ""
    *lines, last = beside(measured[index], expected[index], digits)
    where = f", at {list(index)}" if index else ""
    return [f"{near.name[:1].upper()}{near.name[1:]}{where}:", *lines, last + allowed]


def _has(array: np.ndarray, index: tuple[int, ...]) -> bool:
    return len(index) <= array.ndim and all(map(int.__lt__, index, array.shape))


def _worst(gaps: np.ndarray) -> tuple[int, ...]:
    """Where the gap is greatest, or the first NaN."""
    return tuple(map(int, np.unravel_index(np.argmax(gaps), np.shape(gaps))))


def _digits(got: Any, want: Any) -> int:
    """Enough significant figures to tell two numbers apart, and one to spare."""
    apart = (n for n in range(3, 16) if _number(got, n) != _number(want, n))
    return next(apart, 15) + 1


def _number(value: Any, digits: int) -> str:
    if isinstance(value, int | np.integer | np.bool_):
        return str(value)
    return f"{value + 0:.{digits}g}"  # adding 0 turns −0 into 0


def _lines(value: Any, digits: int) -> list[str]:
    if isinstance(value, np.random.Generator):
        return ["a random generator"]
    if isinstance(value, tuple) and 0 < len(value) <= 4:
        items = [_lines(item, digits) for item in value]
        joined = f"({', '.join(item[0] for item in items)})"
        flat = [line for item in items for line in item]
        return [joined] if len(flat) == len(items) and len(joined) <= WIDTH - 2 else flat
    try:
        array = np.asarray(value)
    except (TypeError, ValueError):
        array = np.asarray(None)
    if array.dtype.kind not in "biufc":
        text = f"the function {value.__name__}" if inspect.isroutine(value) else repr(value)
        return textwrap.wrap(text, WIDTH - 2, max_lines=2, placeholder=" …") or [""]
    if not array.ndim:
        return [_number(array[()], digits)]
    if array.size > SMALL:
        first = " ".join(_number(entry, 4) for entry in array.flat[:3])
        return [f"an array of shape {array.shape},", f"starting {first} …"]
    width = max((len(_number(entry, digits)) for entry in array.flat), default=0)
    pad = width if array.ndim > 1 else 0
    text = np.array2string(
        array, WIDTH - 2, formatter={"all": lambda entry: _number(entry, digits).rjust(pad)}
    )
    return [line for line in text.splitlines() if line]
