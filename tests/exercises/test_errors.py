"""A verdict names the stub, or the line, wherever the student's cells were compiled."""

import functools
import linecache

import numpy as np
import pytest
from IPython.core.interactiveshell import InteractiveShell

import spinquant_widgets as sq

STUB = "def coin_loss(image, p, alpha):\n    raise NotImplementedError\n"
RAMP = "def ramp_loss(image, gain, alpha):\n    return coin_loss(image, image, alpha)\n"
NAMED = "○ ramp-loss: your function calls `coin_loss`, which is not written yet."


def in_ipython(*cells):
    """As in JupyterLab and in marking, where each cell has a file name of its own."""
    names = {}
    compiler = InteractiveShell.compiler_class.default()()
    for number, cell in enumerate(cells):
        exec(compile(cell, compiler.cache(cell, number), "exec"), names)
    return names


def in_the_page(*cells):
    names = {}
    for letter, cell in zip("ad", cells, strict=False):
        file = f"Exercise 3.8 ({letter})"
        linecache.cache[file] = (len(cell), None, cell.splitlines(keepends=True), file)
        exec(compile(cell, file, "exec"), names)
    return names


def verdict(function):
    return sq.check("ramp-loss", function).message


@pytest.mark.parametrize("run", [in_ipython, in_the_page])
class TestInEachHost:
    def test_the_missing_function_is_named(self, run):
        for stub in (STUB, STUB.replace("Error", "Error('to do')")):
            assert verdict(run(stub, RAMP)["ramp_loss"]).startswith(NAMED)

    def test_an_error_in_an_earlier_part_is_shown_there(self, run):
        broken = STUB.replace("raise NotImplementedError", "return p[99]")
        assert "at `return p[99]`, in `coin_loss`." in verdict(run(broken, RAMP)["ramp_loss"])

    def test_a_cell_that_was_not_run_is_asked_for(self, run):
        message = verdict(run(RAMP)["ramp_loss"])
        assert "'coin_loss' is not defined" in message
        assert "run it first" in message


def test_a_wrapped_stub_is_still_the_function_itself():
    stub = in_the_page(STUB)["coin_loss"]
    for function in (stub, functools.partial(stub), np.errstate(all="ignore")(stub)):
        assert verdict(function).startswith("○ ramp-loss: not written yet.")


def test_a_library_that_refuses_is_no_stub():
    library = in_the_page(STUB.replace("Error", "Error('no such mode')"))
    message = verdict(lambda *given: library["coin_loss"](*given))
    assert "raised NotImplementedError (no such mode)" in message
