"""The page's kernel in this Python: what it takes from earlier cells, and the editors' names."""

import json

import pytest

from spinquant_teaching.book.workbench.editors import editor_of
from spinquant_teaching.book.workbench.kernel import run_cell
from spinquant_teaching.course.chapters.canonical import printed, tabulated
from spinquant_teaching.course.chapters.notebook import tags
from tests.workbench.conftest import CHAPTERS, cells_of


def run(*sources, own=False):
    cells = [{"label": f"cell {n}", "source": s, "own": own} for n, s in enumerate(sources)]
    shown = []
    run_cell.run(json.dumps(cells), lambda kind, text: shown.append((kind, text)))
    return "".join(text for kind, text in shown if kind != "finished")


@pytest.mark.parametrize(
    "sources",
    [
        ("a = 1\nb = a + 1\na = 5", "print(a, b)"),
        ("a = [1]\na.append(2)\na[0] = 7\na += [3]", "print(a)"),
        ("def grow(x):\n    x.append(1)\na = []\ngrow(a)", "print(a)"),
        ("a = np.zeros((2, 2))\nnp.fill_diagonal(a, 3)", "print(a)"),
        ("def f():\n    return g() + k\nk = 1", "def g():\n    return 2\nk = 10", "print(f())"),
        ("f = lambda: k\nk = 1", "k = 2\nprint(f())"),
        ("rng = np.random.default_rng(0)\nfirst = rng.random()", "print(rng.random())"),
        ("a = 1\nif a > 5:\n    a = 2", "print(a)"),
        ("n = 3\nn = [n * k for k in range(n)]", "print(sum(m for m in n))"),
        ("total = 0\nfor k in range(4):\n    total += k", "print(total, k)"),
        ("from math import *\ndef f():\n    return floor(pi)", "print(f())"),
        ("import math as m\nclass A:\n    x = m.e", "print(A.x)"),
    ],
)
def test_a_run_prints_what_running_every_cell_would(sources, capsys):
    exec("\n".join(sources), {"np": run_cell.np})
    assert run(*sources) == capsys.readouterr().out


@pytest.mark.parametrize(
    "sources",
    [
        (
            "def sweep(s):\n    s += 1\ns = np.zeros(3)\nE = [sweep(s) for _ in range(5)]",
            "print(s)",
        ),
        (
            "log = []\ndef note(i):\n    log.append(i)\nfor i in range(3):\n    note(i)",
            "print(log)",
        ),
        ("log = []\ndef note(i):\n    log.append(i)\nnote(0)", "note(1)\nprint(log)"),
        ("n = 0\ndef count():\n    global n\n    n += 1\ncount()", "count()\nprint(n)"),
        ("np.random.seed(0)\nx = np.random.rand()", "print(x)"),
        ("g = np.random.default_rng(0)\nu = g.random()\nv = g.random()", "print(v)"),
        ("z = np.zeros((2, 2))\nrow = z[0]\nrow[:] = 1", "print(z.sum())"),
        ("a = [0]\nb = a", "b.append(1)\nprint(a)"),
    ],
)
def test_the_readers_own_cells_act_as_in_a_notebook(sources, capsys):
    exec("\n".join(sources), {"np": run_cell.np})
    expected = "Uses your code from: cell 0." + capsys.readouterr().out
    assert [run(*sources, own=True) for _ in ("computed", "kept")] == [expected] * 2


def test_a_later_part_sees_the_very_numbers_that_an_earlier_run_showed():
    draw = "x = np.random.default_rng().random()\nprint(x)"
    shown = run(draw, own=True)
    assert run(draw, "print(x)", own=True).endswith(shown)


def test_a_readers_function_costs_no_long_run_and_their_error_hides_no_earlier_name():
    earlier = "def f():\n    return 1\nx = 2\n1 / 0\ny = 3"
    assert run(earlier, "print(f())", own=True) == "Uses your code from: cell 0.1\n"
    shown = run(earlier, "print(x)", own=True)
    assert "cell 0 stops early (ZeroDivisionError)" in shown
    assert shown.endswith("2\n")


def test_what_is_not_needed_is_not_run_and_what_is_needed_is_silent():
    earlier = "k = 1 / 0\nx = 1 / 0\ndef f():\n    print('loud')\n    return 2\nx = f()\nprint(x)"
    assert run(earlier, "not Python at all", "for k in [x]:\n    print(k)") == "2\n"


def test_a_needed_cell_that_does_not_compile_is_named():
    assert 'File "cell 0", line 2' in run("def f():\nreturn 1", "f()")


def test_an_earlier_step_is_repeated_only_when_what_it_needs_has_changed():
    slow, spoil = "x = [np.random.default_rng().random(), n]", "print(x)\nx.clear()"
    first = run("n = 1", slow, spoil)
    assert run("n = 1", slow, spoil) == first
    assert run("n = 2", slow, spoil).endswith(", 2]\n")


def test_a_smaller_size_is_told_of_even_when_an_earlier_cell_chose_it(monkeypatch):
    monkeypatch.setattr("spinquant_widgets.engine.runtime.host.IN_BROWSER", True)
    for _ in ("computed", "kept"):
        shown = run("side = sq.size(256, browser=16)", "print(side)")
        assert "16 in place of 256" in shown
        assert shown.endswith(".16\n")


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_each_program_prints_what_the_book_does(chapter):
    above, tried = [], 0
    for cell in cells_of(chapter):
        if cell.cell_type == "code" and not {"solution", "setup"} & set(tags(cell)):
            above.append(cell.source)
            if editor_of(cell) and not {"stub", "answer"} & set(tags(cell)):
                tables = "".join(f"{table}\n" for table in tabulated(cell))
                assert run(*above) == printed(cell) + tables, editor_of(cell).name
                tried += 1
    assert tried
