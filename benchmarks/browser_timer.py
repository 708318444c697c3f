"""The half of ``browser_python`` that runs inside Pyodide."""

import builtins
import contextlib
import importlib
import io
import json
import sys
import traceback
from pathlib import Path

import host
import numpy as np

PATIENCE = 30
"""CPU seconds after which a run is given up."""
FETCHED = ("scipy", "PIL", "matplotlib")
WARM = ["scipy.ndimage", "scipy.optimize", "scipy.signal", "scipy.stats", "matplotlib.figure"]

given = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
Path("steps.py").write_text(given["steps"], encoding="utf-8")
steps = importlib.import_module("steps")
imported = set()
plain_import = builtins.__import__


def noting_import(name, names=None, *rest, **options):
    """Note which of the packages that a page must fetch are asked for by us or by a cell."""
    if (names or {}).get("__name__", "").startswith(("spinquant_widgets", "cell")):
        imported.add(name.partition(".")[0])
    return plain_import(name, names, *rest, **options)


def fresh_library():
    """The library as a page first has it, so that all its imports are seen again."""
    for name in [name for name in sys.modules if name.startswith("spinquant_widgets")]:
        del sys.modules[name]
    imported.clear()
    return importlib.import_module("spinquant_widgets")


def timed(work, *arguments):
    """CPU seconds, and what the work returned."""
    start = host.cpu()
    host.allow(PATIENCE)
    value = work(*arguments)
    host.allow(float("inf"))
    return host.cpu() - start, value


def row(name, seconds, needs, more=""):
    packages = " ".join(package for package in FETCHED if package in needs)
    print(f"  {name:44}{seconds:6.2f} s  {packages:21}{more}".rstrip(), flush=True)


def run_cell(job):
    """Run a cell as the page does. Returns its checks, each with the packages needed so far."""
    cut = [steps.steps_of(source, "cell") for source in job["cells"]]
    every = [step for cell in cut for step in cell]
    first = len(every) - len(cut[-1])
    sq, checks, printed, seconds, before = fresh_library(), [], io.StringIO(), 0.0, 0.0
    check = sq.check

    def noting_check(name, function):
        report = check(name, function)
        assert report, report.message
        if place >= first:
            checks.append((name, function, set(imported)))
        return report

    sq.check = noting_check
    names = {"__name__": "cell", "np": np, "sq": sq}
    for place in steps.needed(every, range(first, len(every))):
        with contextlib.redirect_stdout(printed if place >= first else io.StringIO()):
            taken, value = timed(eval, every[place].code, names)
        seconds += taken
        before += taken * (place < first)
    row(job["name"], seconds, imported, f"{before:.1f} s in earlier cells" if before > 1 else "")
    if given["show"]:
        print(printed.getvalue() + getattr(value, "text", ""))
    return checks


def run_check(name, solution, needs, mistakes):
    """Time a check on the book's solution, and on the slowest of its typical mistakes."""
    check = importlib.import_module("spinquant_widgets").exercises.check
    with contextlib.redirect_stdout(io.StringIO()):
        right, _ = timed(check, name, solution)
        wrong = [timed(check, name, answer) for of, answer, _ in mistakes if of == name]
    assert not any(report for _, report in wrong), f"{name} passed a mistake"
    row(f"  check {name}", right, needs, f"wrong: {max(s for s, _ in wrong):.2f} s")


def main():
    for module in WARM:
        importlib.import_module(module)
    mistakes = []
    for source in given["mistakes"]:
        exec(source, names := {"__name__": "mistakes"})
        mistakes += names["MISTAKES"]
    builtins.__import__ = noting_import
    failed = False
    for job in given["jobs"]:
        try:
            for check in run_cell(job):
                run_check(*check, mistakes)
        except (Exception, KeyboardInterrupt) as error:
            failed = True
            slow = isinstance(error, KeyboardInterrupt)
            why = f"over {PATIENCE} s" if slow else traceback.format_exc(-3)
            print(f"  {job['name']:44}FAILED: {why}", flush=True)
    if failed:
        raise RuntimeError("Some cells failed.")


main()
