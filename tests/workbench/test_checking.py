"""The verdict that counts is on the function that an editor leaves."""

import json

import pytest

from spinquant_teaching.book.workbench.kernel import run_cell
from tests.workbench.conftest import SOLUTION

CALL = 'sq.check("pixel-entropy", pixel_entropy)'
RIGHT = SOLUTION.replace(CALL, "")
WRONG = "def pixel_entropy(*arguments):\n    return 0.25\n"


def run(*sources):
    """The first mark of each verdict that is shown, and what the run reports at its end."""
    cells = [{"label": f"cell {n}", "source": s, "own": True} for n, s in enumerate(sources)]
    cells[-1]["checks"] = [{"name": "pixel-entropy", "function": "pixel_entropy"}]
    sent = []
    run_cell.run(json.dumps(cells), lambda kind, text: sent.append((kind, text)))
    marks = "".join(json.loads(text)["message"][0] for kind, text in sent if kind == "verdict")
    return marks, json.loads(dict(sent).get("finished", "null"))


@pytest.mark.parametrize(
    ("source", "marks"),
    [
        (RIGHT, "✓"),
        (WRONG, "✗"),
        ("", "✗"),
        (RIGHT + CALL, "✓"),
        (f"{RIGHT}{CALL}\nprint('more')", "✓"),
        (f"{WRONG}# {CALL}", "✗"),
        (f"{RIGHT}if False:\n    {CALL}", "✓"),
        (f"{RIGHT}{CALL}\n{WRONG}", "✓✗"),
        (SOLUTION.replace("pixel_entropy", "mine"), "✓✗"),
        (f"%%time\n!pip install numpy\n{RIGHT}pixel_entropy?", "✓"),
    ],
    ids=range(10),
)
def test_the_check_runs_whatever_the_editor_says(source, marks):
    shown, outcome = run(source)
    assert shown == marks
    assert [verdict["passed"] for verdict in outcome["verdicts"]] == [marks.endswith("✓")]


def test_a_run_that_fails_earns_nothing():
    assert run(f"{SOLUTION}\n1 / 0") == ("✓", None)


def test_a_function_from_another_editor_does_not_count():
    assert run(RIGHT, "x = 1")[0] == "✗"


def test_the_check_brings_what_the_function_needs_and_names_its_source():
    helper = RIGHT.replace("pixel_entropy", "helper")
    marks, outcome = run(helper, "unused = 1", "def pixel_entropy(*a):\n    return helper(*a)")
    assert (marks, outcome["used"]) == ("✓", ["cell 0"])
