"""Print all that a program can rely on in a checkout, as JSON with one entry to a line.

At a release, build its book, and keep the result. The environment must hold no other SpinQuant.

    python tests/promises/surface.py CHECKOUT --book > tests/promises/VERSION.json
"""

import argparse
import ast
import dataclasses
import importlib
import importlib.util
import inspect
import json
import re
import runpy
import subprocess
import sys
import textwrap
import typing
from pathlib import Path
from unittest import mock

import click
import ipywidgets
import numpy as np
import yaml
from bs4 import BeautifulSoup

PROTOCOLS = ("__array__", "__call__", "__getitem__", "__iter__", "__len__")
# A parameter with no mark can be given by position or by name.
MARKS = {"POSITIONAL_ONLY": "/", "VAR_POSITIONAL": "*", "KEYWORD_ONLY": ":", "VAR_KEYWORD": "**"}
SUBPACKAGES = ("engine", "exercises", "io", "widgets")
# What a release's docs, its _config.yml or its class folders name. An earlier one has only some.
PROGRAMS = (
    "hub",
    "homework",
    "publishing.preview",
    "publishing.primer",
    "publishing.refresh",
    "publishing.renumber",
    "publishing.reproduce",
    "publishing.teach",
    "publishing.teach.slides",
)
FUNCTIONS = (
    "homework.settings.class_of",
    "homework.settings.configure",
    "homework.settings.configure_formgrader",
    "publishing.audit.visit",
    "publishing.chromium.launch",
    "publishing.extension.setup",
    "publishing.notebook.read",
    "publishing.playground.setup",
    "publishing.workbench.distribution.describe",
)
# These only pass from one of our processes to the next.
PRIVATE_VARIABLES = {
    "SPINQUANT_CHAPTERS",
    "SPINQUANT_HAND_OUT",
    "SPINQUANT_NBGRADER",
    "SPINQUANT_SOLUTIONS",
}
# Headings, exercises, equations, terms, citations and the reference's entries.
ANCHORS = "article :is(section, h3, .sq-block, a, dt)[id]"


def parameters(function):
    """Each as "name" or "name=default", after the mark of its kind, if it has one."""
    return [
        MARKS.get(p.kind.name, "") + p.name + ("" if p.default is p.empty else f"={p.default!r}")
        for p in inspect.signature(function).parameters.values()
    ]


def is_ours(thing):
    return getattr(thing, "__module__", "").startswith("spinquant_widgets")


def attributes(cls, inherited):
    """Public members, including fields and whatever a method assigns to ``self``."""
    names = set(dir(cls)) if inherited else set()
    for base in filter(is_ours, cls.__mro__):
        names |= set(vars(base))
        for node in ast.walk(ast.parse(textwrap.dedent(inspect.getsource(base)))):
            stored = isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
            if stored and ast.unparse(node.value) == "self":
                names.add(node.attr)
    if dataclasses.is_dataclass(cls):
        names |= {field.name for field in dataclasses.fields(cls)}
    return sorted(name for name in names if not name.startswith("_") or name in PROTOCOLS)


def library(inherited):
    import spinquant_widgets as sq

    Report = typing.get_type_hints(sq.check)["return"]
    public = {f"sq.{name}": getattr(sq, name) for name in dir(sq) if name != "__version__"}
    public |= {f"sq.plots.{name}": getattr(sq.plots, name) for name in sq.plots.__all__}
    public["sq.check()"] = Report
    kinds = [c for c in public.values() if inspect.isclass(c)] + [ipywidgets.VBox, Warning, tuple]
    yield "sq", {"star": sorted(sq.__all__), "members": dir(sq)}
    for name in SUBPACKAGES:
        subpackage = importlib.import_module(f"spinquant_widgets.{name}")
        yield subpackage.__name__, {"members": sorted(subpackage.__all__)}
    for name, thing in public.items():
        if not inspect.isclass(thing):
            facts = {"parameters": parameters(thing)} if callable(thing) else {}
            yield name, {"items": list(thing)} if isinstance(thing, tuple) else facts
            continue
        members = attributes(thing, inherited)
        bases = [kind.__name__ for kind in kinds if issubclass(thing, kind) and kind is not thing]
        facts = {"members": members, "bases": bases}
        if issubclass(thing, tuple):  # Unpacked by its users, so it cannot even grow.
            facts["length"] = len(thing._fields)
        if thing is not Report and not issubclass(thing, Warning):
            facts["parameters"] = parameters(thing)
        yield name, facts
        for member in members:
            value = getattr(thing, member, None)
            if isinstance(value, sq.Slider | sq.Choice):
                yield f"{name}.{member}", control(value)
            elif inspect.isroutine(value) and (
                is_ours(value) or (inherited and inspect.isfunction(value))
            ):
                yield f"{name}.{member}", {"parameters": parameters(value)}


def control(trait):
    facts = {"default": trait.default_value}
    if hasattr(trait, "options"):
        return facts | {"options": list(trait.options.values())}
    facts |= {"low": trait.low, "high": trait.high}
    return facts | ({"choices": trait.static} if trait.discrete else {})


def command(name, program, parent=None):
    context = program.context_class(program, parent, **program.context_settings)
    entries = [parameter.to_info_dict() for parameter in program.get_params(context)]
    yield name, {"required": sum(entry["required"] for entry in entries)}
    arguments = 0
    for entry in entries:
        facts = {"values": 0 if entry.get("is_flag") else entry["nargs"]}
        facts["required"] = int(entry["required"])
        if entry["multiple"]:
            facts["repeats"] = True
        if isinstance(entry["default"], str | int | float) and facts["values"]:
            facts["default"] = entry["default"]  # A default folder depends on the computer.
        if "choices" in entry["type"]:
            facts["choices"] = list(entry["type"]["choices"])
        words = entry["opts"] + entry["secondary_opts"]
        if entry["param_type_name"] == "argument":
            arguments += 1
            words = [f"argument {arguments}"]
        for word in words:
            yield f"{name} {word}", facts
    for word, subcommand in getattr(program, "commands", {}).items():
        yield from command(f"{name} {word}", subcommand, context)


def exists(module):
    try:
        return importlib.util.find_spec(module) is not None
    except ModuleNotFoundError:
        return False


def commands(root):
    from spinquant_widgets.cli import main

    yield from command("spinquant", main)
    for module in filter(exists, PROGRAMS):
        with mock.patch.object(click.Command, "main", autospec=True) as started:
            runpy.run_module(module, run_name="__main__")
        if started.called:
            yield from command(f"python -m {module}", started.call_args.args[0])
    yield "run.py", {"commands": list(runpy.run_path(str(root / "run.py"))["COMMANDS"])}
    yield "run.py test", {"flags": flags_of_the_tests(root / "conftest.py")}


def flags_of_the_tests(conftest):
    parser = mock.Mock()
    hooks = runpy.run_path(str(conftest)) if conftest.exists() else {}
    if "pytest_addoption" in hooks:
        hooks["pytest_addoption"](parser)
    return [call.args[0] for call in parser.addoption.call_args_list]


def functions():
    for module, _, name in (dotted.rpartition(".") for dotted in FUNCTIONS):
        if exists(module) and (function := getattr(importlib.import_module(module), name, None)):
            yield f"{module}.{name}", {"parameters": parameters(function)}


def variables(root):
    """The environment's variables that the checkout's packages name, in quotes."""
    folders = [init.parent for init in root.glob("*/__init__.py")]
    files = [file for folder in folders for file in folder.rglob("*.py")]
    code = "".join(file.read_text(encoding="utf-8") for file in files)
    for name in sorted(set(re.findall(r'"(SPINQUANT_\w+)"', code)) - PRIVATE_VARIABLES):
        yield f"variable {name}", {}


def built_book(root):
    """Each address, with its anchors and the names under which a reader's work is kept."""
    site = root / "_build" / "html"
    for pattern in ("*.html", "book/*.html", "notebooks/*.html"):
        for file in sorted(site.glob(pattern)):
            page = BeautifulSoup(file.read_text(encoding="utf-8"), "html.parser")
            facts = {
                "anchors": [node["id"] for node in page.select(ANCHORS)],
                "editors": [node["data-name"] for node in page.select(".sq-bench[data-name]")],
            }
            yield f"address {file.relative_to(site).as_posix()}", facts
    for pattern in ("_sources/notebooks/*.ipynb", "_wheel/*.whl"):
        for file in sorted(site.glob(pattern)):
            yield f"address {file.relative_to(site).as_posix()}", {}


def pages(node):
    if isinstance(node, dict):
        yield from (node[key] for key in ("root", "file") if key in node)
        node = list(node.values())
    for child in node if isinstance(node, list) else ():
        yield from pages(child)


def course(root):
    from spinquant_widgets.exercises import catalogue, quizzes

    for page in pages(yaml.safe_load((root / "_toc.yml").read_text(encoding="utf-8"))):
        if any((root / f"{page}{ending}").is_file() for ending in (".md", ".ipynb")):
            yield f"page {page}.html", {}
    for module in catalogue.modules():
        for check in catalogue.checks_in(module):
            _, given = next(iter(check.cases(np.random.default_rng(0))))
            yield f"check {check.name}", {"arguments": len(given)}
    for file in sorted(quizzes.QUESTIONS.glob("*.toml")):
        yield f"quiz {file.stem}", {}


def commit(root):
    try:
        git = ["git", "-C", root, "rev-parse", "--short", "HEAD"]
        return subprocess.check_output(git, text=True, stderr=subprocess.DEVNULL).strip()
    except (OSError, subprocess.CalledProcessError):
        return "an unknown commit"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path)
    parser.add_argument("--inherited", action="store_true", help="list other libraries' members")
    parser.add_argument("--book", action="store_true", help="list the built book's addresses")
    given = parser.parse_args()
    root = given.checkout.resolve()
    sys.path.insert(0, str(root))
    surface = {"made by": f"python tests/promises/surface.py CHECKOUT, at {commit(root)}"}
    surface |= dict([*library(given.inherited), *commands(root), *functions(), *variables(root)])
    surface |= dict([*course(root), *(built_book(root) if given.book else ())])
    lines = (
        f"{json.dumps(name)}: {json.dumps(facts, default=repr)}" for name, facts in surface.items()
    )
    print("{\n" + ",\n".join(lines) + "\n}")
