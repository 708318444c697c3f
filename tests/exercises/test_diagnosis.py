"""Mistakes that are recognised in any exercise, and evidence that is too weak to name one."""

import numpy as np
import pytest

from spinquant_widgets.exercises.model import Check
from spinquant_widgets.exercises.self_check import run


def levels(rng):
    for count, T in ((3, 0.5), (4, 2), (6, 0.25), (5, 0.1)):
        yield f"{count} levels", (rng.random(count), T, count - 2)


def log_z(E, T, power):
    return np.log(np.sum(np.exp(-(E**power) / T)) + 2)


def said(function, reference=log_z, **fields):
    return run(Check("c", levels, reference, **fields), function).message


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda E, T, n: log_z(E, T, n) / np.log(2), "to base 2"),
        (lambda E, T, n: -2 * log_z(E, T, n), "wrong sign, and in size is twice"),
        (lambda E, T, n: log_z(E, T, n) * len(E), "entries of `E`: are a sum and a mean"),
        (lambda E, T, n: log_z(E, T, n) / T, "divided by `T`"),
        (lambda E, T, n: log_z(E, -T, n), "for −`T`"),
        (lambda E, T, n: log_z(E, 2 * T, n), "for twice `T`"),
        (lambda E, T, n: log_z(E, 1 / T, n), "for 1/`T`"),
        (lambda E, T, n: log_z(E, T, n + 1), "for `n` + 1"),
        (lambda E, T, n: np.full(2, log_z(E, T, n) / 2), "the sum of your array is right"),
    ],
)
def test_a_common_slip_needs_no_advice_of_its_own(function, words):
    assert words in said(function)


def test_a_trial_that_breaks_down_does_not_hide_the_mistake_in_the_others():
    message = said(lambda E, T, n: -log_z(E, T, n) if T > 0.1 else np.nan)
    assert "wrong sign.\n    Trial: 3 levels (and 2 more)" in message
    assert "contains NaN" in message


def test_a_trial_that_contradicts_a_guess_rules_it_out():
    for last in (log_z, lambda *given: 7.0):
        assert "sign" not in said(
            lambda E, T, n, last=last: -log_z(E, T, n) if T > 0.1 else last(E, T, n)
        )


def test_evidence_that_two_slips_would_give_names_neither():
    def doubled(*given):
        return 2 * log_z(*given)

    assert "One cause" in said(doubled, slips={"one cause": doubled})
    message = said(doubled, slips={"one cause": doubled, "another cause": doubled})
    assert "cause" not in message
    assert "twice the expected" in message


def test_each_of_several_results_is_called_by_its_name():
    def both(E, T, n):
        return E.mean(), log_z(E, T, n)

    def verdict(function):
        return said(function, both, returns=("the mean", "the logarithm"))

    assert "The logarithm has the wrong sign" in verdict(lambda *a: (both(*a)[0], -log_z(*a)))
    assert "return the mean, then the logarithm" in verdict(lambda *a: both(*a)[::-1])
    assert "2 things, not 1: the mean, then the logarithm" in verdict(log_z)
