"""Judge one answer, and say what is wrong with it."""

import traceback
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import formatting
from .model import Check, Near, Trial


class Fault(Exception):
    """Something is wrong with the student's answer.

    The message says what, ``lines`` set it beside the right one, and ``index`` is the entry that
    they single out, if any.
    """

    def __init__(
        self, message: str, lines: Sequence[str] = (), index: tuple[int, ...] = ()
    ) -> None:
        super().__init__(message)
        self.message, self.lines, self.index = message, lines, index


class Mismatch(Fault):
    """The values are wrong, and no rule says more. ``part`` is the place of the wrong item."""

    part = 0


def describe_error(error: BaseException, function: Any) -> str:
    """An exception, with the line of the student's own code that led to it."""
    reason = str(error).strip().partition("\n")[0].rstrip(".")
    message = f"your function raised {type(error).__name__}" + (f" ({reason})" if reason else "")
    if isinstance(error, ArithmeticError) and reason.startswith(("overflow", "math range")):
        message = "your function overflows"
    file = getattr(getattr(function, "__code__", None), "co_filename", None)
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.line for frame in frames if frame.filename == file and frame.line]
    return f"{message} at `{lines[-1]}`" if lines else message


def changed(before: Any, after: Any) -> bool:
    """Whether an argument was modified. Drawing from a random generator does not count."""
    if isinstance(before, np.ndarray):
        return before.shape != after.shape or before.tobytes() != after.tobytes()
    if isinstance(before, dict):
        return changed(list(before.items()), list(after.items()))
    if isinstance(before, list | tuple):
        return len(before) != len(after) or any(map(changed, before, after))
    return isinstance(before, int | float | str) and repr(before) != repr(after)


def parts(got: Any, want: Any) -> list[tuple[str, Any, Any]]:
    """A label, the student's value and the right one, for each thing that is returned."""
    if not isinstance(want, tuple):
        return [("your result", got, want)]
    items = list(got) if isinstance(got, tuple | list) or np.ndim(got) else [got]
    if len(items) != len(want):
        message = f"your function should return {len(want)} things, not {len(items)}"
        raise Fault(message, formatting.beside(got, want))
    labels = [f"the {_ordinal(place)} thing that you return" for place in range(len(want))]
    return list(zip(labels, items, want, strict=True))


def _ordinal(place: int) -> str:
    words = ("first", "second", "third", "fourth", "fifth", "sixth")
    return words[place] if place < len(words) else f"{place + 1}th"


def numeric(value: Any) -> np.ndarray | None:
    """The value as a float or complex array, if it is made of numbers."""
    try:
        array = np.asarray(value)
        if array.dtype.kind == "O" and not any(item is None for item in array.flat):
            array = array.astype(float)
    except (OverflowError, TypeError, ValueError):
        return None
    if array.dtype.kind not in "biufc":
        return None
    return array.astype(complex if array.dtype.kind == "c" else float)


def judge(check: Check, got: Any, want: Any, inputs: tuple[Any, ...]) -> None:
    """Raise `Fault` unless ``got`` is a right answer."""
    if got is None:
        raise Fault("your function returned None: is a `return` missing?", expected(check, want))
    items = parts(got, want)
    pairs = [_comparable(check, *item) for item in items]
    gots, wants = zip(*pairs, strict=True)
    trial = Trial(gots, wants, inputs) if isinstance(want, tuple) else Trial(*pairs[0], inputs)

    wrong = [place for place, pair in enumerate(pairs) if not check.agree(*pair).all()]
    if check.exact and not wrong:
        return
    if check.exact:
        mine, right = pairs[wrong[0]]
        lines, index = formatting.difference(mine, right, ~check.agree(mine, right))
        if len(pairs) > 1:
            lines = [f"In {items[wrong[0]][0]}:", *lines]
    else:
        lines, index = formatting.named("yours:", got), ()
    for message, holds in check.rules.items():
        try:
            held = holds(trial)
        except (ArithmeticError, LookupError, ValueError):  # values too odd for the rule to use
            held = False
        if isinstance(held, Near) and not held:
            raise Fault(
                message, [*(lines if check.exact else []), *formatting.statistic(held)], index
            )
        if not np.all(held):
            raise Fault(message, lines, index)
    if check.exact:
        words = "has the right shape, but not the right values"
        if right.size == 1:
            words = "is not the right value"
        mismatch = Mismatch(f"{items[wrong[0]][0]} {words}", lines, index)
        mismatch.part = wrong[0]
        raise mismatch


def expected(check: Check, want: Any) -> list[str]:
    """The right answer, if there is only one."""
    return formatting.named("expected:", want) if check.exact else []


def _comparable(check: Check, label: str, got: Any, want: Any) -> tuple[np.ndarray, np.ndarray]:
    """Both as numeric arrays of one shape."""
    dtype = complex if np.iscomplexobj(want) else float
    array, want = numeric(got), np.asarray(want, dtype)
    if array is None:
        words = f"should be {_form(want)}, not this {type(got).__name__}"
    elif np.iscomplexobj(array) and dtype is float:
        words = "is complex, and should be real"
    elif array.shape != want.shape:
        words = f"should be {_form(want)}, not {_form(array)}"
    elif (odd := np.isnan(array)).any():
        words = "contains NaN, as from 0/0, 0 × log 0 or another undefined step"
    elif (odd := np.isinf(array) & np.isfinite(want)).any():
        words = "contains an infinity, as from an overflow, log 0 or a division by zero"
    else:
        return array.astype(dtype), want
    if check.exact and array is not None and words.startswith("contains"):
        raise Fault(f"{label} {words}", *formatting.difference(array, want, odd))
    raise Fault(f"{label} {words}", [*formatting.named("yours:", got), *expected(check, want)])


def _form(array: np.ndarray) -> str:
    return f"an array of shape {array.shape}" if array.ndim else "a single number"
