"""Recognise a mistake from all the trials together: one alone can fit it by chance."""

from copy import deepcopy
from dataclasses import dataclass
from typing import Any

import numpy as np

from .judging import Fault, Mismatch, numeric, parts
from .model import Check

Pairs = list[tuple[np.ndarray, np.ndarray]]


@dataclass
class Attempt:
    """One trial and its outcome. ``got`` is None if the call gave nothing to judge."""

    description: str
    inputs: tuple[Any, ...]
    want: Any
    got: Any = None
    fault: Fault | None = None


def advise(check: Check, attempts: list[Attempt]) -> None:
    """Reword the faults, if one known slip or one pattern accounts for every trial."""
    advice = _slip(check, attempts)
    for attempt in attempts:
        fault = attempt.fault
        if fault and advice:
            attempt.fault = Fault(advice, fault.lines, fault.index)
        elif isinstance(fault, Mismatch):
            pairs = [_pairs(other.got, other.want) for other in attempts]
            if all(pairs) and (words := _pattern(check, [pair[fault.part] for pair in pairs])):
                label = parts(attempt.got, attempt.want)[fault.part][0]
                attempt.fault = Fault(f"{label} {words}", fault.lines, fault.index)


def _pairs(got: Any, want: Any) -> Pairs:
    """Each thing returned beside its counterpart, or nothing unless all are numbers."""
    try:
        items = [(numeric(mine), numeric(right)) for _, mine, right in parts(got, want)]
    except Fault:
        return []
    pairs = [(mine, right) for mine, right in items if mine is not None and right is not None]
    return pairs if len(pairs) == len(items) else []


def _equal(check: Check, pairs: Pairs) -> bool:
    return bool(pairs) and all(a.shape == b.shape and check.agree(a, b).all() for a, b in pairs)


def _slip(check: Check, attempts: list[Attempt]) -> str | None:
    for advice, slip in check.slips.items():
        try:
            if all(_equal(check, _pairs(a.got, slip(*deepcopy(a.inputs)))) for a in attempts):
                return advice
        except (ArithmeticError, LookupError, ValueError):  # the slip has no answer to this trial
            continue
    return None


def _pattern(check: Check, pairs: Pairs) -> str | None:
    """How the answers differ from the right ones, if it is in the same way in every trial."""
    if _equal(check, [(got.T, want) for got, want in pairs]):
        return "has its rows and columns exchanged"
    if any(got.shape != want.shape for got, want in pairs):
        return None
    if _equal(check, [(-got, want) for got, want in pairs]):
        return "has the wrong sign"
    gots, wants = (np.concatenate(side, axis=None) for side in zip(*pairs, strict=True))
    if np.all(gots == gots[0]) and np.any(wants != wants[0]):
        return "is the same everywhere, whatever the input"
    if len(np.unique(wants)) > 2:
        factor, offset = np.vdot(wants, gots) / np.vdot(wants, wants), np.mean(gots - wants).real
        if _equal(check, [(got / factor, want) for got, want in pairs]):
            return f"is {np.real_if_close(factor):.6g} times the expected one in every trial"
        if _equal(check, [(got - offset, want) for got, want in pairs]):
            return (
                f"is too {'large' if offset > 0 else 'small'} by {abs(offset):.6g} in every trial"
            )
    # A number, or an array of two values, is too easily a multiple of another to tell anything.
    if any(len(np.unique(want)) > 2 and not check.agree(got, want).all() for got, want in pairs):
        varies = "that changes from trial to trial"
        if _equal(check, [(g * np.vdot(g, w) / np.vdot(g, g), w) for g, w in pairs]):
            return f"is off by a constant factor, one {varies}"
        if _equal(check, [(got - np.mean(got - want), want) for got, want in pairs]):
            return f"is off by an added constant, one {varies}"
    if all(want.size == 1 for _, want in pairs):
        above = {g.real.item() > w.real.item() for g, w in pairs if not check.agree(g, w).all()}
        if len(above) == 1:
            return "is too large" if above.pop() else "is too small"
    return None
