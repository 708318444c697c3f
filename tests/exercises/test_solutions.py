"""Solution cells and their buttons, in a real kernel."""

import threading
from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pytest
from nbclient import NotebookClient
from nbformat import v4

from spinquant_teaching.course.chapters.notebook import SETUP
from spinquant_widgets.exercises.capture import captured
from spinquant_widgets.exercises.solutions import Solution, mark

PRESS = """
def press(exercise, place):
    import json

    cells = get_ipython().find_cell_magic("spinquant_solution").__self__
    button, *_, output = cells.buttons[exercise, place]._box.children
    button.click()
    print(json.dumps(output.outputs))
"""
FIGURE = "fig, ax = sq.plots.figure()\nsq.plots.show(fig, caption='Drawn.', alt='Axes.')"
COUNT = "import gc, ipywidgets\nprint(sum(type(x) is ipywidgets.Button for x in gc.get_objects()))"
CELLS = {
    "setup": SETUP,
    "setup again": SETUP,
    "student": f"{PRESS}\ndef f(): return 'mine'",
    "second alone": mark("1.1", 2, 2) + f"print(f() * 2)\n{FIGURE}",
    "too early": "press('1.1', 2)",
    "first": mark("1.1", 1, 2) + "def f(): return 'SECRET'\nprint('first ' + 'part')",
    "second": mark("1.1", 2, 2) + f"print(f() * 2)\n{FIGURE}",
    "buttons": COUNT,
    "ask": "press('1.1', 2)",
    "hide": "press('1.1', 2)",
    "other": mark("1.2", 1, 1) + "assert f() == 'mine'\nabsent + 1",
    "ask other": "press('1.2', 1)",
    "after": "print(f(), 'fig' in globals())",
}


@pytest.fixture(scope="module")
def shown():
    """The outputs of each cell, as text."""
    notebook = v4.new_notebook(cells=[v4.new_code_cell(source) for source in CELLS.values()])
    NotebookClient(notebook, coalesce_streams=True).execute()
    outputs = [[o.get("text") or str(o.data) for o in cell.outputs] for cell in notebook.cells]
    return dict(zip(CELLS, map("".join, outputs), strict=True))


@pytest.mark.slow
class TestInAKernel:
    def test_a_solution_cell_gives_a_button_and_neither_runs_nor_shows(self, shown):
        for name in ("first", "second", "other"):
            assert "Show and run the solution" in shown[name]
            assert "SECRET" not in shown[name]

    def test_a_cell_run_again_keeps_its_one_button(self, shown):
        assert shown["buttons"] == "2\n"

    def test_a_later_part_builds_on_the_earlier_without_showing_it(self, shown):
        code, text, figure = map(shown["ask"].index, ("f() * 2", "SECRETSECRET", "<figcaption"))
        assert code < text < figure
        assert "first part" not in shown["ask"]
        assert shown["hide"] == "[]\n"

    def test_the_students_names_stay_theirs(self, shown):
        assert shown["after"] == "mine False\n"

    def test_a_solution_that_cannot_run_says_what_to_do(self, shown):
        assert "earlier solution cells" in shown["too early"]
        assert "NameError" in shown["ask other"]
        assert "Run them all" in shown["ask other"]


def run(solution, place, notebook):
    solution.prepare(place, notebook)
    return solution.run(place)


def test_changes_in_place_do_not_reach_the_notebook():
    notebook = {"a": np.ones(2), "rows": [], "rng": np.random.default_rng(0)}
    drawn = run(Solution("1", {1: "a *= 2\nrows.append(1)\nrng.random()"}), 1, notebook)
    assert (notebook["a"].tolist(), notebook["rows"]) == ([1, 1], [])
    assert notebook["rng"].random() == drawn


def test_parts_give_the_same_results_in_any_order_of_asking():
    solution = Solution("1", {1: "x += 1\nx", 2: "x *= 10\nx", 3: "x += 5\nx"})
    for place in np.random.default_rng(0).integers(1, 4, 50):
        assert run(solution, place, {"x": 1}) == {1: 2, 2: 20, 3: 25}[place]


def test_an_earlier_part_runs_again_only_if_its_cell_has():
    slow = Mock(return_value=1)
    solution = Solution("1", {1: "x = slow()", 2: "x", 3: "x"})
    assert [run(solution, place, {"slow": slow}) for place in (1, 2)] == [None, 1]
    assert slow.call_count == 1
    solution.add(1, "x = 2")
    assert run(solution, 3, {}) == 2


def test_what_another_thread_prints_is_not_taken(capsys):
    with captured(SimpleNamespace(display_pub=Mock())) as outputs:
        print("solution")
        student = threading.Thread(target=print, args=["student"])
        student.start()
        student.join()
    assert [output["text"] for output in outputs] == ["solution\n"]
    assert capsys.readouterr().out == "student\n"
