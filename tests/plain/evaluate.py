"""Evaluate expressions in a Python that has no more than the book's pages have.

The first argument names a JSON file: a list of stages, each with the packages that it may use and
its expressions. A line of JSON is printed for each expression.
"""

import contextlib
import dataclasses
import io
import json
import sys
import traceback
import warnings
from concurrent import futures
from pathlib import Path

import numpy as np

NEVER = ["numba", "llvmlite", "imagecodecs", "tifffile", "pillow_heif", "tqdm", "click"]
NEVER += ["IPython", "ipywidgets", "anywidget", "traitlets"]
ON_DEMAND = ["scipy", "PIL", "matplotlib"]


def give_up(function, *arguments, **options):
    """Start a long call, and leave it when it first reports its progress."""

    def leave(_):
        raise InterruptedError

    with contextlib.suppress(InterruptedError):
        function(*arguments, progress=leave, **options)


def names():
    import spinquant_widgets as sq
    from spinquant_widgets.exercises.catalogue import find

    rng = np.random.default_rng(0)
    grey, colour = rng.random((11, 14)), rng.random((9, 10, 3))
    return {
        "np": np,
        "sq": sq,
        "find": find,
        "futures": futures,
        "give_up": give_up,
        "grey": grey,
        "colour": colour,
        "greys": [0, 0.4, 1],
        "five": rng.random((5, 3)),
        "mask": rng.random(grey.shape) < 0.8,
        "dots": (rng.random(grey.shape) < grey).astype(float),
        "strip": rng.random((3, 1500)),  # so long that a power law is split over three levels
        "tall": rng.random((260, 3)),  # so tall that it is swept in bands
    }


def plain(value):
    """A result as a flat list of arrays, each a list of numbers."""
    if dataclasses.is_dataclass(value):
        value = [getattr(value, field.name) for field in dataclasses.fields(value)]
    if isinstance(value, list | tuple):
        return [array for item in value for array in plain(item)]
    return [] if value is None else [np.ravel(value).tolist()]


def main():
    warnings.simplefilter("error", RuntimeWarning)
    sys.modules.update(dict.fromkeys(NEVER + ON_DEMAND))
    known = names()
    for allowed, expressions in json.loads(Path(sys.argv[1]).read_text(encoding="utf-8")):
        for package in allowed:
            del sys.modules[package]
        for expression in expressions:
            try:
                with contextlib.redirect_stdout(io.StringIO()) as printed:
                    outcome = {"value": plain(eval(expression, known))}
            except Exception:
                outcome = {"error": traceback.format_exc()}
            print(json.dumps({"expression": expression, "printed": printed.getvalue(), **outcome}))


if __name__ == "__main__":
    main()
