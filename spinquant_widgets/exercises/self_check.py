"""Try a student's function on the cases of its check."""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import formatting
from .attempt import Attempt
from .catalogue import find
from .diagnosis import diagnose
from .errors import Unwritten, describe_error, unwritten
from .judging import Fault, Mismatch, changed, expected, judge
from .model import Check
from .overflow import call_strictly


@dataclass(frozen=True)
class Report:
    """The outcome of `check`: true if the function passed.

    Attributes
    ----------
    score : float
        The fraction of the trials that it got right.
    message : str
        The text that was printed.
    """

    score: float
    message: str

    @property
    def passed(self) -> bool:
        """Whether every trial was right."""
        return self.score == 1

    def __bool__(self) -> bool:
        return self.passed

    def _ipython_display_(self) -> None:
        """Show nothing as a cell's last expression: the message has been printed already."""


def check(name: str, function: Callable[..., Any], *, rng: int | None = 0) -> Report:
    """Try your solution of an exercise on several inputs, and print what is off.

    A fault in your function is reported, never raised. You are shown the smallest input on which
    it fails, with your value and the expected one.

    Parameters
    ----------
    name : str
        The name of the check, as the exercise gives it.
    function : callable
        Your function itself, without brackets.
    rng : int or None
        The seed of the inputs. Another seed gives other inputs, and None fresh ones each time.

    Returns
    -------
    Report
        With ``.passed``, ``.score`` (the fraction of the trials that were right) and ``.message``.

    Raises
    ------
    ValueError
        If no check has that name.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> def entropy(*arguments):
    ...     raise NotImplementedError
    >>> sq.check("pixel-entropy", entropy).passed
    ○ pixel-entropy: not written yet. Replace the `raise` with your code.
    False
    """
    if not isinstance(name, str):
        raise TypeError('The name of the check comes first: sq.check("name", function)')
    report = run(find(name), function, rng)
    announce(name, report)
    return report


def announce(name: str, report: Report) -> None:
    """Print a verdict. The book's pages put their own function here, to keep what has passed."""
    print(report.message)


def run(check: Check, function: Callable[..., Any], rng: int | None = 0) -> Report:
    """`check`, for a `Check` in hand, and without printing."""
    if not callable(function):
        return Report(0.0, f"✗ {check.name}: pass your function itself, with no brackets after it.")
    with np.errstate(all="ignore"), warnings.catch_warnings(action="ignore"):
        cases = check.cases(np.random.default_rng(rng))
        attempts = [_attempt(check, function, *case) for case in cases]
        faults = [attempt.fault for attempt in attempts if attempt.fault]
        count, right = len(attempts), len(attempts) - len(faults)
        if not faults:
            return Report(1.0, f"✓ {check.name}: right in all {count} trials.")
        stubs = [fault for fault in faults if isinstance(fault, Unwritten)]
        if len(stubs) == count:
            return Report(0.0, f"○ {check.name}: {_what_to_write(stubs[0])}")
        diagnose(check, attempts, formatting.parameters(function, len(attempts[0].inputs)))
        lines = [f"✗ {check.name}: right in {right} of {count} trials."]
        return Report(right / count, "\n".join(lines + _explain(function, attempts)))


def _what_to_write(stub: Unwritten) -> str:
    if stub.helper:
        return f"{stub.message}. Write `{stub.helper}` first, and run its cell."
    return "not written yet. Replace the `raise` with your code."


#: How many kinds of fault one verdict tells of.
_MOST_FAULTS = 2


def _attempt(
    check: Check, function: Callable[..., Any], description: str, inputs: tuple[Any, ...]
) -> Attempt:
    """Call the student's function on its own copy of the inputs, and judge what it returns."""
    attempt = Attempt(description, inputs, check.reference(*deepcopy(inputs)))
    copies = deepcopy(inputs)
    try:
        got = function(*copies)
    except (Exception, SystemExit) as error:
        fault = Fault(describe_error(error, function), expected(check, attempt.want))
        attempt.fault = unwritten(error, function) or fault
        return attempt
    names = formatting.parameters(function, len(inputs))
    for name, before, after in zip(names, inputs, copies, strict=True):
        if not check.in_place and changed(before, after):
            attempt.fault = Fault(f"your function changed `{name}`: work on a copy")
            return attempt
    attempt.got = got
    try:
        judge(check, got, attempt.want, inputs)
        if not check.may_overflow:
            _forbid_overflow(function, inputs)
    except Fault as wrong:
        attempt.fault = wrong
    return attempt


def _forbid_overflow(function: Callable[..., Any], inputs: tuple[Any, ...]) -> None:
    """Raise `Fault` if a function that gave the right result overflows on the way to it."""
    try:
        call_strictly(function, deepcopy(inputs))
    except (Exception, SystemExit) as error:
        lines = ["The result is right, but a step on the way overflows."]
        raise Fault(describe_error(error, function), lines) from None


def _explain(function: Callable[..., Any], attempts: list[Attempt]) -> list[str]:
    """Each kind of fault, shown on the smallest trial that has it."""
    kinds: dict[str, list[tuple[Attempt, Fault]]] = {}
    for attempt in sorted(attempts, key=lambda attempt: formatting.size(attempt.inputs)):
        if attempt.fault:
            kind = re.sub(r"\d+", "", attempt.fault.message)  # at two sizes, it is told once
            kinds.setdefault(kind, []).append((attempt, attempt.fault))
    # Wrong values with no explanation are the least help, so they come last.
    groups = sorted(kinds.values(), key=lambda group: isinstance(group[0][1], Mismatch))
    lines = []
    for (attempt, fault), *others in groups[:_MOST_FAULTS]:
        message = fault.message[0].upper() + fault.message[1:]
        end = "" if message.endswith(("?", ".")) else "."
        more = f" (and {len(others)} more)" if others else ""
        inputs = formatting.arguments(function, attempt.inputs, attempt.want, fault.index)
        lines += [f"  • {message}{end}", f"    Trial: {attempt.description}{more}."]
        lines += [f"    {line}" for line in [*inputs, *fault.lines]]
    return lines
