"""Judge one answer, and say what is wrong with it."""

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


class WrongValues(Fault):
    """The answer has the right form, but breaks a rule or differs from the right one."""


class Mismatch(WrongValues):
    """The values are wrong, and nothing more is known."""


def changed(before: Any, after: Any) -> bool:
    """Whether an argument was modified. Drawing from a random generator does not count."""
    if isinstance(before, np.ndarray):
        return before.shape != after.shape or before.tobytes() != after.tobytes()
    if isinstance(before, dict):
        return changed(list(before.items()), list(after.items()))
    if isinstance(before, list | tuple):
        return len(before) != len(after) or any(map(changed, before, after))
    return isinstance(before, int | float | str) and repr(before) != repr(after)


def items_of(got: Any, want: Any) -> list[tuple[Any, Any]]:
    """The student's value and the right one, for each thing that is returned."""
    if not isinstance(want, tuple):
        return [(got, want)]
    items = list(got) if isinstance(got, tuple | list) or np.ndim(got) else [got]
    if len(items) != len(want):
        message = f"your function should return {len(want)} things, not {len(items)}"
        raise Fault(message, formatting.beside(got, want))
    return list(zip(items, want, strict=True))


def labels(check: Check, want: Any) -> Sequence[str]:
    """What a verdict calls each thing that is returned."""
    if not isinstance(want, tuple):
        return ["your result"]
    return check.returns or [f"the {_ordinal(n)} thing that you return" for n in range(len(want))]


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
    pairs = _comparable_items(check, got, want)
    trial = as_trial(pairs, want, inputs)
    if not check.exact:
        _apply_rules(check, trial, formatting.named("yours:", got), ())
        return
    for label, (mine, right) in zip(labels(check, want), pairs, strict=True):
        differing = ~check.agree(mine, right)
        if not differing.any():
            continue
        lines, index = formatting.difference(mine, right, differing)
        if len(pairs) > 1:
            lines = [f"In {label}:", *lines]
        _apply_rules(check, trial, lines, index)
        if right.size == 1:
            raise Mismatch(f"{label} is not the right value", lines, index)
        raise Mismatch(f"{label} has the right shape, but not the right values", lines, index)


def as_trial(
    pairs: Sequence[tuple[np.ndarray, np.ndarray]], want: Any, inputs: tuple[Any, ...]
) -> Trial:
    """A call as a rule sees it: with tuples only if the reference returns one."""
    gots, wants = zip(*pairs, strict=True)
    return Trial(gots, wants, inputs) if isinstance(want, tuple) else Trial(*pairs[0], inputs)


def _apply_rules(check: Check, trial: Trial, lines: list[str], index: tuple[int, ...]) -> None:
    """Raise `WrongValues` with the message of the first rule that is broken, if any is."""
    for message, holds in check.rules.items():
        try:
            held = holds(trial)
        except (ArithmeticError, LookupError, ValueError):  # values too odd for the rule to use
            held = False
        if isinstance(held, Near) and not held:
            shown = [*(lines if check.exact else []), *formatting.statistic(held)]
            raise WrongValues(message, shown, index)
        if not np.all(held):
            raise WrongValues(message, lines, index)


def expected(check: Check, want: Any) -> list[str]:
    """The right answer, if there is only one."""
    return formatting.named("expected:", want) if check.exact else []


def _comparable_items(check: Check, got: Any, want: Any) -> list[tuple[np.ndarray, np.ndarray]]:
    try:
        items = items_of(got, want)
    except Fault as fault:
        listed = f": {', then '.join(check.returns)}" if check.returns else ""
        raise Fault(fault.message + listed, fault.lines) from None
    labelled = zip(labels(check, want), items, strict=True)
    return [_comparable(check, label, *item) for label, item in labelled]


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
