"""Imports point one way, in the library and in the teaching tools."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from spinquant_teaching import ROOT

TEACHING = "spinquant_teaching"
#: In each list, a package may import those after it and none before.
LAYERS = {
    TEACHING: ["hub", "kit", "homework", "book", "sandbox", "course"],
    f"{TEACHING}.homework": ["commands", "report", "mark", "collect", "assign", "personal"],
}
#: For each part of the library, the parts that it may not import.
FORBIDDEN = {
    "engine": ("io", "plots", "widgets", "cli", "exercises"),
    "engine.runtime": ("engine.methods", "engine.measures", "engine.solver"),
    "engine.solver": ("engine.methods", "engine.measures"),
    "io": ("plots", "widgets", "cli", "exercises"),
    "plots": ("widgets", "cli", "exercises"),
    "widgets.model": ("widgets.live", "widgets.static", "widgets.explorer"),
    "widgets.live": ("widgets.static", "widgets.explorer"),
    "widgets.static": ("widgets.live", "widgets.explorer"),
}


def imports(package):
    """Each module of a package, with every full name that it imports, even inside a function."""
    path = ROOT / package.replace(".", "/")
    found = {}
    for file in path.rglob("*.py") if path.is_dir() else [path.with_suffix(".py")]:
        *parents, stem = file.relative_to(ROOT).with_suffix("").parts
        names = found[".".join([*parents, stem])] = set()
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                base = resolve_name("." * node.level + (node.module or ""), ".".join(parents))
                names |= {f"{base}.{alias.name}" for alias in node.names}
    assert any(found.values())
    return found


def uses(package, others):
    return [
        f"{module} imports {name}"
        for module, names in imports(package).items()
        for name in names
        if any(f"{name}.".startswith(f"{other}.") for other in others)
    ]


@pytest.mark.parametrize("part", FORBIDDEN)
def test_the_librarys_imports_point_one_way(part):
    others = [f"spinquant_widgets.{other}" for other in FORBIDDEN[part]]
    assert not uses(f"spinquant_widgets.{part}", others)


def test_the_library_stands_without_the_teaching_tools():
    assert not uses("spinquant_widgets", [TEACHING])


@pytest.mark.parametrize(("top", "layer"), [(top, each) for top in LAYERS for each in LAYERS[top]])
def test_the_teaching_tools_import_only_downwards(top, layer):
    above = LAYERS[top][: LAYERS[top].index(layer)]
    assert not uses(f"{top}.{layer}", [f"{top}.{other}" for other in above])


def test_every_teaching_package_has_its_layer():
    packages = {file.parent.name for file in (ROOT / TEACHING).glob("*/__init__.py")}
    assert packages == set(LAYERS[TEACHING])


def test_no_teaching_modules_import_each_other_in_a_circle():
    found = imports(TEACHING)
    graph = {
        module: {*names, *(name.rpartition(".")[0] for name in names)} & found.keys()
        for module, names in found.items()
    }
    assert len(list(TopologicalSorter(graph).static_order())) == len(found)


def test_nothing_of_ours_goes_through_a_forwarder():
    old_names = [folder.name for folder in (ROOT / "forwarders").iterdir() if folder.is_dir()]
    assert {"hub", "homework", "publishing"} <= set(old_names)
    assert not any((ROOT / name / "__init__.py").exists() for name in old_names)
    assert not list((ROOT / "forwarders").rglob("__init__.py"))
    for package in (TEACHING, "spinquant_widgets", "benchmarks"):
        assert not uses(package, old_names)


@pytest.mark.skipif(sys.platform == "win32", reason="JupyterHub does not run on Windows")
def test_a_students_server_needs_only_what_the_sandbox_shows():
    from spinquant_teaching.sandbox.bubblewrap import PARTS

    program = (
        f"import sys, {TEACHING}.hub.single_user.server, {TEACHING}.hub.single_user.kernels\n"
        "for name, module in sys.modules.items():\n"
        "    if name.startswith('spinquant'): print(module.__file__)"
    )
    files = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, text=True)
    shown = [ROOT / part for part in PARTS]
    assert not any((ROOT / TEACHING / "homework").is_relative_to(part) for part in shown)
    for file in files.splitlines():
        assert any((ROOT / file).is_relative_to(part) for part in shown), file
