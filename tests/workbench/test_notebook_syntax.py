"""What only a notebook understands, typed into the page's kernel."""

import inspect
import re
from pathlib import Path

import pytest

import spinquant_widgets as sq
from spinquant_teaching.book.workbench.kernel.notebook_syntax import translate
from spinquant_teaching.book.workbench.kernel.steps import steps_of
from tests.workbench.test_kernel import run

SETTING_UP = [
    "%matplotlib inline",
    "%matplotlib widget  # isn't here",
    "%config InlineBackend.figure_format = 'retina'",
    "%load_ext autoreload\n%autoreload 2",
    "if True:\n    %matplotlib inline",
]
EXPLAINED = {
    "!pip install pandas": "nothing can be installed",
    "%pip install -q a \\\n  b": "nothing can be installed",
    "pip install scipy": "nothing can be installed",
    "!{sys.executable} -m pip install a": "nothing can be installed",
    "!echo it's (": "needs a shell",
    "files = !ls": "needs a shell",
    "%who": "%who needs a notebook",
    "np.*sum*?": "one whole name",
    "?": "one whole name",
}
PYTHON = [
    "x = (7\n%len('abcd'))\nprint(x)",
    "x = 7 \\\n%len('abcd')\nprint(x)",
    "print(1\n!= 2)",
    'print("""\n%time x\n!pip install a\nsq.thermal?\n>>> 1\n... 2\n""")',
    'x = 1\nprint(f"""{x\n!r}\n%who\n""")',
    "x = [\n\n# (\n7\n\n%len('ab')]\nprint(x)",
    "x = 7\nx %= 4\nprint(x != 3, '%d?' % x)  # why?",
    "def f():\n    ...\n...\npip = 3\nprint(pip)",
    "print('\x0c\u2028%time')\r\nprint(2)",
]


@pytest.mark.parametrize("line", SETTING_UP)
def test_setting_up_is_ignored(line):
    assert run(f"{line}\nprint(1)") == "1\n"


@pytest.mark.parametrize("line", EXPLAINED)
def test_what_cannot_be_done_is_explained_and_the_rest_runs(line):
    shown = run(f"x = 1\n{line}\nprint(x)")
    assert shown.startswith("Line 2 is left out: ")
    assert EXPLAINED[line] in shown
    assert shown.endswith(".1\n")


@pytest.mark.parametrize("magic", ["%%bash", "%run"])
def test_what_cannot_be_left_out_is_explained_and_nothing_runs(magic):
    shown = run(f"{magic} other\nprint('ran')")
    assert shown.startswith(f"{magic} needs a notebook")
    assert "SyntaxError" in shown
    assert "ran\n" not in shown


@pytest.mark.parametrize(
    "line",
    ["sq.thermal?", "?sq.thermal", "help(sq.thermal)", "for _ in [1]:\n\tsq.thermal ?  # what"],
)
def test_a_question_gets_the_signature_and_the_docstring(line):
    shown = run(line)
    assert shown.startswith("thermal(image, ") and ":func:" not in shown
    assert inspect.getdoc(sq.thermal).replace(":func:", "").replace(":class:", "") in shown


def test_other_things_can_be_asked_about():
    mine = 'def f(a, b=2):\n    """Mine."""\n    return a\n'
    assert run(mine, "f?") == "f(a, b=2)\n\nMine.\n"
    assert run(mine, "f??") == run(mine, "??f") == mine
    assert run("sq.thermal??").startswith("def thermal(")
    assert run("len??").startswith("len(obj, /)")
    assert run("x = [1]\nx?").startswith("list: [1]")
    assert "optimize, " in run("help(sq)")
    assert run("help('math.sqrt')").startswith("sqrt(x, /)")
    assert run("help()").startswith("Name what")


@pytest.mark.parametrize(
    ("source", "after"),
    [
        ("%time pause() or 5", "5\n"),
        ("%time x = pause() or 5\nprint(x)", "5\n"),
        ("x = %time max(5,\n  pause() or 0)\nprint(x)", "5\n"),
        ("%time for _ in [1]: pause()", ""),
        ("%time pause(); pause(); x = 5\nx", "5\n"),
        ("def f(n):\n    %time pause()\n    return n\nprint(f(5))", "5\n"),
        ("%%time\npause()\n5", "5\n"),
        ("%%timeit -n 3\npause()", ""),
        ("%timeit -n1 -r 1 x = pause()", ""),
    ],
)
def test_timing_measures_the_code_and_keeps_its_result(source, after):
    shown = run("import time\ndef pause():\n    time.sleep(0.05)", source)
    timed = re.fullmatch(r"(?:Wall time: )?([\d.]+) (m?s)[^\n]*\n(.*)", shown, re.DOTALL)
    seconds = float(timed[1]) / (1000 if timed[2] == "ms" else 1)
    assert 0.05 * source.count("pause()") <= seconds < 5
    assert timed[3] == after


@pytest.mark.parametrize(
    "pasted",
    [
        ">>> def f(x):\n...     return (x +\n...         1)\n...\n>>> print(f(1))",
        "    >>> x = 1\n    >>> print(x + 1)",
        ">>> def f(x):\n    y = x\n    return y + 1\nprint(f(1))",
        "In [1]: if True:\n   ...:     print(2)",
    ],
)
def test_pasted_prompts_are_dropped(pasted):
    assert run(pasted) == "2\n"


def test_pasted_output_is_left_out_by_name():
    shown = run(">>> np.eye(2)\narray([[1., 0.],\n       [0., 1.]])\n>>> print(2)")
    assert shown == "Line 2 is left out: it looks like the output of the line above.2\n"


@pytest.mark.parametrize("source", PYTHON)
def test_python_stays_python(source, capsys):
    exec(source, {})
    assert translate(source).python == source
    assert run(source) == capsys.readouterr().out


def test_so_does_real_code_that_is_full_of_such_lines():
    import doctest

    import IPython.core.magics.execution

    for module in (doctest, IPython.core.magics.execution):
        source = Path(module.__file__).read_text(encoding="utf-8")
        assert translate(source).python == source


@pytest.mark.parametrize(
    "fault", ["1 / 0", "if x", "%time 1 / 0", "%timeit 1 / 0", "%timeit 1 +", "absent?", "  x = 1"]
)
def test_an_error_keeps_its_line(fault):
    shown = run(f"%matplotlib inline\n!pip install a \\\n  b\n>>> x = 1\n\n{fault}\n%config")
    assert set(re.findall(r'File "cell 0", line (\d+)', shown)) == {"6"}


def test_an_earlier_cell_gives_its_names_in_silence_and_as_plain_python():
    earlier = "!pip install a\n%time k = 2\ndef f():\n    %time x = k\n    return x\nf?"
    assert run(earlier, "print(k)", own=True) == "Uses your code from: cell 0.2\n"
    names = {}
    exec("\n".join(step.source for step in steps_of(earlier, "cell")), names)
    assert names["f"]() == 2
