"""Recognise a mistake from all the trials together: one alone can fit it by chance.

This only rewords faults. Which trials are right has been settled already.
"""

from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass
from itertools import permutations
from typing import Any

import numpy as np

from .attempt import Attempt, Pair, equal, has_fractions, paired
from .judging import Fault, Mismatch, WrongValues, as_trial, labels
from .misreadings import misreadings
from .model import Check, Trial
from .relations import Relation, relations


@dataclass(frozen=True)
class Guess:
    """A possible mistake: what to say of it, and whether a trial is as it would make it.

    ``part`` is the one thing in a tuple of results that it concerns, or None for the whole.
    """

    advice: str
    fits: Callable[[Attempt], bool]
    part: int | None = None


def diagnose(check: Check, attempts: list[Attempt], names: Sequence[str]) -> None:
    """Reword the faults that one mistake accounts for. ``names`` are those of the arguments."""
    if guess_and_trials := _best_guess(check, attempts, names):
        guess, explained = guess_and_trials
        _reword(explained, guess.advice)
    elif (part := _first_wrong_part(check, attempts)) is not None:
        unexplained = [a for a in attempts if isinstance(a.fault, Mismatch)]
        if all(a.pairs for a in attempts) and (
            words := _trend(check, [a.pairs[part] for a in attempts])
        ):
            label = labels(check, attempts[0].want)[part]
            _reword([a for a in unexplained if _is_wrong(check, a, part)], f"{label} {words}")


def _reword(attempts: list[Attempt], advice: str) -> None:
    for attempt in attempts:
        if fault := attempt.fault:
            attempt.fault = Fault(advice, fault.lines, fault.index)


def _best_guess(
    check: Check, attempts: list[Attempt], names: Sequence[str]
) -> tuple[Guess, list[Attempt]] | None:
    """The first guess that fits every trial, or else the first that fits all but one."""
    nearly = None
    for rivals in _guesses(check, attempts, names):
        fitting = [(g, trials) for g in rivals if (trials := _explained(check, g, attempts))]
        whole = [(g, trials) for g, trials in fitting if trials == _wrong(check, attempts, g.part)]
        if len(whole) == 1:
            return whole[0]
        if len(fitting) == 1:
            nearly = nearly or fitting[0]
    return nearly


def _guesses(check: Check, attempts: list[Attempt], names: Sequence[str]) -> Iterator[list[Guess]]:
    """Guesses, the most helpful first. Those of one list name rival causes, so only one may fit."""
    first = attempts[0]
    yield [
        *(_slip(check, advice, slip) for advice, slip in check.slips.items()),
        *(_symptom(advice, shows) for advice, shows in check.symptoms.items()),
    ]
    if not check.exact:
        return
    if isinstance(first.want, tuple):
        yield [_wrong_order(check, labels(check, first.want))]
    if (part := _first_wrong_part(check, attempts)) is None:
        return
    label = labels(check, first.want)[part]
    pairs = [attempt.pairs[part] for attempt in attempts if attempt.pairs]
    if _is_constant(pairs):
        return  # Such an answer fits many a relation, and for no reason.
    inputs = _typical_inputs(attempts)
    for relation in relations(pairs, inputs, names):
        yield [_relation(check, relation, label, part)]
    yield [_slip(check, *slip) for slip in misreadings(check.reference, inputs, names)]
    yield [_negated_slip(check, advice, slip) for advice, slip in check.slips.items()]


def _typical_inputs(attempts: list[Attempt]) -> tuple[Any, ...]:
    """A value of each argument that shows its kind: a float, if one trial has 2 and another 1.5."""
    columns = zip(*(attempt.inputs for attempt in attempts), strict=True)
    return tuple(max(values, key=lambda value: isinstance(value, float)) for values in columns)


def _explained(check: Check, guess: Guess, attempts: list[Attempt]) -> list[Attempt]:
    """The wrong trials that a guess accounts for: none, unless the evidence is strong.

    It must fit every right trial. One that broke down may be left over, since an edge case often
    shows a second mistake. Two others must then fit, with values that chance would not give.
    """
    wrong, left_over = _wrong(check, attempts, guess.part), None
    for attempt in attempts:
        if _fits(guess, attempt):
            continue
        if left_over or not check.exact or not _broke_down(attempt):
            return []
        left_over = attempt
    explained = [attempt for attempt in wrong if attempt is not left_over]
    telling = [a for a in attempts if a is not left_over and _is_telling(a)]
    is_strong = left_over is None or (len(telling) >= 2 and any(map(_is_telling, explained)))
    return explained if is_strong else []


def _fits(guess: Guess, attempt: Attempt) -> bool:
    try:
        return bool(attempt.pairs) and guess.fits(attempt)
    except (ArithmeticError, LookupError, RuntimeError, TypeError, ValueError):
        return False  # The mistake has no answer to this trial.


def _is_telling(attempt: Attempt) -> bool:
    return any(has_fractions(got) for got, _ in attempt.pairs)


def _broke_down(attempt: Attempt) -> bool:
    """Whether a trial raised an error, or gave NaN, an infinity or the zero of an underflow."""
    gots = [got for got, _ in attempt.pairs]
    is_finite = all(np.isfinite(got).all() for got in gots)
    return attempt.fault is not None and not (is_finite and any(got.any() for got in gots))


def _wrong(check: Check, attempts: list[Attempt], part: int | None) -> list[Attempt]:
    return [attempt for attempt in attempts if _is_wrong(check, attempt, part)]


def _is_wrong(check: Check, attempt: Attempt, part: int | None) -> bool:
    if part is None or not attempt.pairs:
        return attempt.fault is not None
    return not equal(check, *attempt.pairs[part])


def _first_wrong_part(check: Check, attempts: list[Attempt]) -> int | None:
    """The place of the first thing returned that has wrong numbers in some trial."""
    numbered = (item for attempt in attempts for item in enumerate(attempt.pairs))
    return min((place for place, pair in numbered if not equal(check, *pair)), default=None)


def _slip(check: Check, advice: str, slip: Callable[..., Any], sign: int = 1) -> Guess:
    def fits(attempt: Attempt) -> bool:
        pairs = paired(attempt.got, slip(*deepcopy(attempt.inputs)))
        return bool(pairs) and all(equal(check, sign * got, want) for got, want in pairs)

    return Guess(advice, fits)


def _negated_slip(check: Check, advice: str, slip: Callable[..., Any]) -> Guess:
    return _slip(check, f"your result has the wrong sign. With that mended, {advice}", slip, -1)


def _symptom(advice: str, shows: Callable[[Trial], Any]) -> Guess:
    def fits(attempt: Attempt) -> bool:
        has_form = attempt.fault is None or isinstance(attempt.fault, WrongValues)
        return has_form and bool(shows(as_trial(attempt.pairs, attempt.want, attempt.inputs)))

    return Guess(advice, fits)


def _wrong_order(check: Check, names: Sequence[str]) -> Guess:
    def fits(attempt: Attempt) -> bool:
        gots, wants = zip(*attempt.pairs, strict=True)
        return any(
            all(equal(check, got, want) for got, want in zip(order, wants, strict=True))
            for order in permutations(gots)
        )

    order = f": return {', then '.join(names)}" if check.returns else ""
    return Guess(f"your results are right, but in the wrong order{order}", fits)


def _relation(check: Check, relation: Relation, label: str, part: int) -> Guess:
    def fits(attempt: Attempt) -> bool:
        got, want = attempt.pairs[part]
        mine, right = relation.sides(got, want, attempt.inputs)
        return bool(np.isfinite(got).all()) and equal(check, mine, right)

    return Guess(f"{label} {relation.words}", fits, part)


def _is_constant(pairs: list[Pair]) -> bool:
    gots, wants = (np.concatenate(side, axis=None) for side in zip(*pairs, strict=True))
    return len(np.unique(gots)) == 1 and len(np.unique(wants)) > 1 and len(pairs) > 1


def _trend(check: Check, pairs: list[Pair]) -> str | None:
    """The little that can be said of answers that no guess fits."""
    if any(got.shape != want.shape for got, want in pairs):
        return None
    if _is_constant(pairs):
        return "is the same everywhere, whatever the input"
    wrong = [(got, want) for got, want in pairs if not equal(check, got, want)]
    # A number, or an array of two values, is too easily a multiple of another to tell anything.
    if any(len(np.unique(want)) > 2 for _, want in wrong):
        varies = "that changes from trial to trial"
        if all(equal(check, g * np.vdot(g, w) / np.vdot(g, g), w) for g, w in wrong):
            return f"is off by a constant factor, one {varies}"
        if all(equal(check, got - np.mean(got - want), want) for got, want in wrong):
            return f"is off by an added constant, one {varies}"
    if all(want.size == 1 for _, want in pairs):
        above = {got.real.item() > want.real.item() for got, want in wrong}
        if len(above) == 1:
            return "is too large" if above.pop() else "is too small"
    return None
