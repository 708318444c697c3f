"""A numba that has moved or changed its internals gives the same pictures."""

import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.slow

SOLVE = """
import numpy as np, spinquant_widgets as sq
from spinquant_widgets.engine.solver import moves
grey = np.random.default_rng(0).random((12, 14))
for result in (
    sq.monte_carlo(grey, "bw", sq.PowerLaw(0.5), rng=0),
    sq.metropolis(grey, "bw", sq.Gaussian(1), 0.1, sweeps=3, rng=0),
):
    print(result.indices.tolist(), result.history.tolist())
assert moves.descend.signatures, "nothing was compiled"
"""

# Numba goes on finding its own modules, as it would after moving them.
MODULES_MOVED = """
import builtins
usual = builtins.__import__
def moved(name, scope=None, *rest, **options):
    if name.startswith("numba.core") and (scope or {}).get("__name__", "").startswith("spinquant"):
        raise ModuleNotFoundError(name)
    return usual(name, scope, *rest, **options)
builtins.__import__ = moved
"""
OPTIONS_REMOVED = """
import numba
numba.core.cpu.CPUTargetOptions = type("Options", (), {})
def njit(*function, usual=numba.njit, **options):
    assert not {"_nrt", "no_cfunc_wrapper", "no_cpython_wrapper"} & set(options)
    return usual(*function, **options)
numba.njit = njit
"""
EVENTS_CHANGED = """
from numba.core.event import Event
Event.data = property(lambda self: {})
"""
LOADER_REMOVED = """
from numba.core.caching import Cache
def load_overload(self, sig, context, read=Cache._load_overload):
    context.refresh()
    return read(self, sig, context)
Cache.load_overload = load_overload
del Cache._load_overload
"""
LOADER_CHANGED = LOADER_REMOVED + "Cache._load_overload = lambda self, key: None\n"
RUNTIME_REMOVED = """
import numba.core.runtime, numba.np.arraymath
numba.core.registry.cpu_target.target_context.refresh()
del numba.core.runtime.rtsys
"""
CACHE_RENAMED = """
import re, inspect, textwrap
from numba.core import dispatcher
for name in ("__init__", "enable_caching", "compile", "stats"):
    method = vars(dispatcher.Dispatcher)[name]
    source = textwrap.dedent(inspect.getsource(getattr(method, "fget", method)))
    exec(re.sub(r"self\\._cache\\b", "self._store", source), vars(dispatcher), made := {})
    setattr(dispatcher.Dispatcher, name, made[name])
"""


def solve(cache, change="", afterwards=""):
    variables = os.environ | {"NUMBA_CACHE_DIR": str(cache)}
    command = [sys.executable, "-c", change + SOLVE + afterwards]
    return subprocess.check_output(command, env=variables, text=True)


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return tmp_path_factory.mktemp("compiled")


@pytest.fixture(scope="module")
def expected(cache):
    return solve(cache)


@pytest.mark.parametrize(
    "change",
    [MODULES_MOVED, OPTIONS_REMOVED, EVENTS_CHANGED],
    ids=["modules moved", "options removed", "events changed"],
)
def test_loops_still_compile(change, expected, tmp_path):
    assert solve(tmp_path, change) == expected


@pytest.mark.parametrize(
    "change",
    [MODULES_MOVED, LOADER_REMOVED, LOADER_CHANGED, RUNTIME_REMOVED, CACHE_RENAMED],
    ids=["modules moved", "loader removed", "loader changed", "runtime removed", "cache renamed"],
)
def test_compiled_loops_are_still_read_from_the_cache(change, expected, cache):
    nothing_compiled = "assert not moves.descend.stats.cache_misses"
    assert solve(cache, change, nothing_compiled) == expected
