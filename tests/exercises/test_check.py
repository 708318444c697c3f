"""What sq.check says about each kind of fault."""

import sys

import numpy as np
import pytest
from IPython.core.formatters import DisplayFormatter

import spinquant_widgets as sq
from spinquant_widgets.exercises import catalogue, checks
from spinquant_widgets.exercises.model import Check
from spinquant_widgets.exercises.self_check import run


def squares(rng):
    for side in (2, 3, 4, 5):
        yield f"side {side}", (rng.random((side, side)),)


def shares(x):
    return x / x.sum()


def in_place(x):
    x /= x.sum()
    return x


def failing(x):
    return x[99]


def leaving(x):
    sys.exit()


def unwritten(x):
    raise NotImplementedError


SHARES = Check("shares", squares, shares)


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (unwritten, "not written yet"),
        (failing, "size 2) at `return x[99]`"),
        (leaving, "raised SystemExit"),
        (lambda: 0, "raised TypeError"),
        (np.ones(3), "pass your function itself"),
        (in_place, "changed `x`"),
        (lambda x: None, "`return` missing"),
        (lambda x: "0.5", "not this str"),
        (lambda x: [[1], [1, 2]], "not this list"),
        (lambda x: (row for row in x), "not this generator"),
        (lambda x: shares(x).ravel(), "right values, but flattened"),
        (lambda x: x.ravel(), "shape (2, 2), not an array of shape (4,)"),
        (lambda x: shares(x) + 0j, "is complex"),
        (lambda x: x * 0 / 0, "contains NaN"),
        (lambda x: x / 0, "contains an infinity"),
        (lambda x: -shares(x), "wrong sign"),
        (lambda x: shares(x).T, "rows and columns"),
        (lambda x: x, "should sum to 1"),
        (lambda x: 2 * shares(x), "twice the expected"),
        (lambda x: shares(x) + 1, "too large by 1 "),
        (np.zeros_like, "same everywhere"),
        (lambda x: shares(x**2), "not the right values"),
    ],
)
def test_a_fault_is_named_once_and_never_raised(function, words, capsys):
    report = run(SHARES, function)
    assert report.score == 0
    assert not report
    assert words in report.message
    assert report.message.count("•") <= 1
    assert capsys.readouterr().err == ""


def test_lists_and_single_precision_pass():
    assert run(SHARES, lambda x: shares(x).astype(np.float32).tolist()).passed


def test_the_score_is_the_share_of_right_trials():
    report = run(SHARES, lambda x: shares(x) if len(x) < 5 else x)
    assert report.score == 0.75
    assert "Trial: side 5." in report.message


def test_rules_explain_a_wrong_answer_and_alone_judge_an_inexact_one():
    rules = {"they do not sum to 1": lambda t: np.isclose(t.got.sum(), 1)}
    assert "They do not sum to 1." in run(Check("c", squares, shares, rules), np.sqrt).message
    loose = Check("c", squares, shares, rules, exact=False)
    assert run(loose, lambda x: shares(x**2)).passed
    assert not run(loose, np.sqrt).passed
    with pytest.raises(ValueError, match="would pass anything"):
        Check("c", squares, shares, exact=False)


def test_a_check_may_allow_work_in_place():
    assert run(Check("c", squares, in_place, in_place=True), in_place).passed


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda x: [x.sum(), x], "right in all"),
        (lambda x: (x.sum() + 1, x), "The first thing that you return is too large by 1 "),
        (lambda x: (x, x.sum()), "right, but in the wrong order"),
        (lambda x: (x**2, x), "should be a single number"),
        (np.sum, "return 2 things, not 1"),
    ],
)
def test_several_results(function, words):
    assert words in run(Check("c", squares, lambda x: (x.sum(), x)), function).message


def test_an_interrupt_stops_the_check():
    def interrupted(x):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run(SHARES, interrupted)


def test_the_seed_chooses_the_inputs():
    remembered = {len(x): shares(x) for _, (x,) in squares(np.random.default_rng(0))}
    assert [run(SHARES, lambda x: remembered[len(x)], rng).score for rng in (0, 1)] == [1, 0]


def test_the_verdict_is_printed_once(monkeypatch, capsys):
    monkeypatch.setattr(catalogue, "modules", lambda: ["one"])
    monkeypatch.setattr(catalogue, "checks_in", lambda module: [SHARES])
    assert DisplayFormatter().format(sq.check("shares", shares)) == ({}, {})
    assert capsys.readouterr().out == "✓ shares: right in all 4 trials.\n"
    with pytest.raises(ValueError, match="Did you mean 'shares'"):
        sq.check("share", shares)
    with pytest.raises(TypeError, match="comes first"):
        sq.check(shares, "shares")


def test_a_broken_module_spoils_only_its_own_checks(monkeypatch, tmp_path):
    (tmp_path / "broken.py").write_text("1 / 0")
    (tmp_path / "sound.py").write_text("from ..model import Check\nC = Check('c', list, abs)")
    monkeypatch.setattr(checks, "__path__", [str(tmp_path)])
    assert catalogue.find("c").reference is abs
    with pytest.raises(ValueError, match="no check named") as caught:
        catalogue.find("lost")
    assert isinstance(caught.value.__cause__, ZeroDivisionError)
