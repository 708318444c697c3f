"""docs/dependencies.md lists what we use of other libraries' insides, and each guard is there."""

import ast
import functools
import re
import sys
import tomllib
from pathlib import Path
from typing import NamedTuple

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[2]
FOLDERS = ("spinquant_widgets", "spinquant_teaching", "benchmarks", "forwarders", "tests")
OURS = {*FOLDERS, "run", *(path.stem for path in (ROOT / "forwarders").iterdir())}

# Submodules that their library documents, each with all that is below it. Any other is internal.
DOCUMENTED = """
    IPython.display axe_playwright_python.sync_playwright ipykernel.comm jupyter_client.manager
    jupyter_client.session jupyter_server.serverapp jupyter_server.services.kernels jupyterhub.app
    jupyterhub.auth jupyterhub.spawner jupyterlab.labapp matplotlib mdit_py_plugins
    nbclient.exceptions nbformat.v4 nbgrader.api nbgrader.auth nbgrader.coursedir nbgrader.exchange
    nbgrader.utils numba.extending numpy.lib.stride_tricks numpy.polynomial numpy.random
    numpy.typing playwright.sync_api pygments.formatters pygments.lexers pypdf.generic scipy skimage
    sphinx.application sphinx.config sphinx.environment sphinx.errors sphinx.util
    sphinx_external_toc.parsing tqdm.auto traitlets.config turbohtml.clean
"""
# Public in spite of the underscore: those of Python's named tuples and os, and anywidget's.
PUBLIC = {"_asdict", "_fields", "_make", "_replace", "_exit", "_css", "_esm"}


class Row(NamedTuple):
    parts: list[str]
    files: list[str]
    guards: list[str]


def read_table():
    lines = (ROOT / "docs" / "dependencies.md").read_text("utf-8").splitlines()
    rows = [line.split("|")[1:-1] for line in lines if line.startswith("| ")][1:]
    return [
        Row(*(re.findall(r"`([^`]+)`", cell) for cell in (part, where, guard)))
        for _library, part, where, _why, guard in rows
    ]


ROWS = read_table()
each_row = pytest.mark.parametrize("row", ROWS, ids=lambda row: row.parts[0])


@functools.cache
def sources():
    paths = [ROOT / "run.py", *(path for name in FOLDERS for path in (ROOT / name).rglob("*.py"))]
    return {
        path.relative_to(ROOT).as_posix(): list(ast.walk(ast.parse(path.read_text("utf-8"))))
        for path in paths
    }


def is_private(name):
    return name.startswith("_") and not name.endswith("_") and name not in PUBLIC


def is_on_self(node):
    return ast.unparse(node.value) in ("self", "cls")


def defined(nodes):
    """The functions, classes and variables that some code makes, and its objects' attributes."""
    for node in nodes:
        match node:
            case ast.FunctionDef() | ast.AsyncFunctionDef() | ast.ClassDef():
                yield node.name
            case ast.Name(ctx=ast.Store()):
                yield node.id
            case ast.Attribute(ctx=ast.Store()) if is_on_self(node):
                yield node.attr


def internal_imports(nodes):
    for node in nodes:
        match node:
            case ast.Import():
                imports = [(alias.name, "") for alias in node.names]
            case ast.ImportFrom(level=0):
                imports = [(node.module, alias.name) for alias in node.names]
            case _:
                continue
        for module, name in imports:
            package = module.partition(".")[0]
            if package not in OURS:
                yield from filter(is_private, [*module.split("."), name])
                documented = any(f"{module}.".startswith(f"{d}.") for d in DOCUMENTED.split())
                if module != package and package not in sys.stdlib_module_names and not documented:
                    yield module


def private_names(nodes, in_project):
    """Private attributes and keywords that are not the file's own, or inherited from our code."""
    own = set(defined(nodes))
    for node in nodes:
        match node:
            case ast.Attribute(value=ast.Call(func=ast.Name("super"))):
                yield node.attr
            case ast.Attribute() if node.attr not in (in_project if is_on_self(node) else own):
                yield node.attr
            case ast.keyword(arg=str(name)):
                yield name
            case ast.Call(
                func=ast.Name("getattr" | "hasattr" | "setattr"),
                args=[_, ast.Constant(str(name)), *_],
            ) if name not in own:
                yield name


def hooks(nodes, called):
    """A subclass's methods that none of our code calls, so that only its base class can."""
    for node in nodes:
        if isinstance(node, ast.ClassDef) and node.bases:
            for member in node.body:
                is_method = isinstance(member, ast.FunctionDef | ast.AsyncFunctionDef)
                if is_method and not member.decorator_list and member.name not in called:
                    yield member.name


def uses(files):
    """Each (file, part) in which some code reaches inside another library."""
    everything = [node for nodes in files.values() for node in nodes]
    in_project = set(defined(everything))
    called = {node.attr for node in everything if isinstance(node, ast.Attribute)}
    for file, nodes in files.items():
        names = {*private_names(nodes, in_project), *hooks(nodes, called)}
        parts = {*filter(is_private, names), *internal_imports(nodes)}
        if file.startswith("tests/"):  # They may look inside our code, and import testing tools.
            parts = set(filter(is_private, parts)) - in_project
        yield from ((file, part) for part in parts)


def test_every_use_is_listed():
    listed = {(file, part) for row in ROWS for file in row.files for part in row.parts}
    unlisted = sorted(set(uses(sources())) - listed)
    assert not unlisted, (
        "Do without these, or give each a row in docs/dependencies.md. "
        f"If a module is documented after all, add it to DOCUMENTED.\n{unlisted}"
    )


@pytest.mark.parametrize(
    ("code", "part"),
    [
        ("from numba.core.caching import FunctionCache", "numba.core.caching"),
        ("import scipy._lib", "_lib"),
        ("from PIL import _imaging", "_imaging"),
        ("loop._cache = None", "_cache"),
        ("njit(_nrt=False)", "_nrt"),
        ("getattr(picture, '_fp', None)", "_fp"),
        ("class A(Base):\n def run(self): self._log()", "_log"),
        ("class A(Base):\n def _hook(self): pass", "_hook"),
        ("class A(Base):\n def _hook(self): super()._hook()", "_hook"),
    ],
)
def test_each_kind_of_use_is_noticed(code, part):
    assert list(uses({"new.py": list(ast.walk(ast.parse(code)))})) == [("new.py", part)]


@each_row
def test_what_is_listed_is_still_used(row):
    texts = [(ROOT / file).read_text("utf-8") for file in row.files]
    assert all(any(part in text for text in texts) for part in row.parts)
    assert all(any(part in text for part in row.parts) for text in texts)


def declared_bounds():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    groups = [project["dependencies"], *project["optional-dependencies"].values()]
    wanted = [Requirement(line) for group in groups for line in group]
    return {f"{package.name}{bound}" for package in wanted for bound in package.specifier}


@each_row
def test_every_guard_is_there(row):
    assert row.guards
    for guard in row.guards:
        if "<" in guard:
            assert guard in declared_bounds()
        elif guard == "constraints.txt":  # It pins CI, but not what a user installs.
            assert all(file.startswith(("tests/", "benchmarks/")) for file in row.files)
        else:
            file, _, test = guard.partition("::")
            assert f"def {test or 'test_'}" in (ROOT / file).read_text("utf-8")
