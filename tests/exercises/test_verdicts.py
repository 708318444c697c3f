"""What a failed check shows, and when it keeps its advice to itself."""

import re

import numpy as np
import pytest

from spinquant_widgets.exercises.model import Check, Near
from spinquant_widgets.exercises.self_check import run


def ramps(rng):
    for count in (40, 3, 6):
        yield f"{count} values", (np.arange(1.0, count + 1), 2)


def pictures(rng):
    for side in (9, 7, 8):
        yield f"side {side}", (np.arange(side * 10.0).reshape(side, 10), 2)


POWERS = Check("powers", ramps, np.power)


def test_the_smallest_failing_trial_is_shown_in_the_students_names():
    assert run(POWERS, lambda base, n: base * n).message.splitlines() == [
        "✗ powers: right in 0 of 3 trials.",
        "  • Your result has the right shape, but not the right values.",
        "    Trial: 3 values (and 2 more).",
        "    base = [1 2 3]",
        "    n = 2",
        "    yours:    [2 4 6]",
        "    expected: [1 4 9]",
        "    2 of 3 entries differ, most at [2].",
    ]


def test_a_large_array_shows_its_worst_entry_and_the_input_there():
    def spoilt(image, n):
        out = image**n
        out[1, 1] += 1
        out[5, 3] += 7
        return out

    message = run(Check("c", pictures, np.power), spoilt).message
    for words in ("side 7", "image[5, 3] = 53", "2 of 70", "yours:    2816", "expected: 2809"):
        assert words in message


def test_there_are_digits_enough_to_see_the_difference():
    check = Check("c", ramps, lambda x, n: 1 / 3, tolerance=1e-12, absolute=0)
    message = run(check, lambda x, n: 1 / 3 + 1e-10).message
    yours, expected = re.findall(r"(?:yours|expected): +(\S+)", message)
    assert float(yours) > float(expected)


@pytest.mark.parametrize(
    "function",
    [
        lambda x, n: x[99],
        lambda x, n: None,
        lambda x, n: x * np.nan,
        lambda x, n: x[1:],
        lambda x, n: "text",
    ],
)
def test_every_fault_shows_the_input_and_the_expected_value(function):
    message = run(POWERS, function).message
    assert "x = [1 2 3]" in message
    assert "expected: [1 4 9]" in message


def test_arguments_with_no_names_are_numbered():
    assert "argument 2 = 2" in run(POWERS, lambda *inputs: inputs[0]).message


def test_a_pattern_that_fits_one_trial_by_chance_is_not_named():
    message = run(POWERS, lambda x, n: -(x**n) if len(x) == 3 else x).message
    assert "sign" not in message
    assert "factor" not in message


def test_a_slip_must_fit_every_trial():
    check = Check("c", ramps, np.power, slips={"do not multiply": np.multiply})
    assert "Do not multiply" in run(check, lambda x, n: n * x).message
    assert "multiply" not in run(check, lambda x, n: n * x if len(x) == 3 else x).message


def test_a_statistic_is_shown_against_its_expected_value():
    rules = {"the mean is off": lambda t: Near("mean", t.got.mean(), t.want.mean(), 0.25)}
    check = Check("c", ramps, lambda x, n: x, rules, exact=False)
    assert run(check, lambda x, n: x[::-1] + 0.2).passed
    assert run(check, lambda x, n: x + 1).message.endswith(
        "Mean:\n    yours:    3\n    expected: 2 ± 0.25"
    )


def test_values_keep_to_a_narrow_output():
    def cases(rng):
        for shape in ((24,), (2, 12), (2, 3, 4), (50, 50)):
            yield "noise", (rng.normal(size=shape), rng, [1.5] * 20, {"key": "long " * 40})

    for case in cases(np.random.default_rng(0)):
        check = Check("c", lambda rng, case=case: [case], lambda x, *rest: x)
        lines = run(check, lambda x, rng, weights, table: x**2).message.splitlines()
        assert max(map(len, lines[2:])) <= 56
