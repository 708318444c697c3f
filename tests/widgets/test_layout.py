"""The model stands alone, and the hosts use only what it makes public."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

import spinquant_widgets as sq
from spinquant_widgets.widgets import assets

PACKAGE = Path(sq.__file__).parent


def nodes_in(folder):
    for path in (PACKAGE / folder).rglob("*.py"):
        yield from ((path, node) for node in ast.walk(ast.parse(path.read_text("utf-8"))))


@pytest.mark.parametrize("folder", ["model", "live", "static"])
def test_no_private_name_is_used_from_outside(folder):
    nodes = list(nodes_in(f"widgets/{folder}"))
    ours = {
        node.attr
        for _, node in nodes_in("widgets")
        if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store)
    } | {node.name for _, node in nodes_in("widgets") if isinstance(node, ast.FunctionDef)}
    private = {name for name in ours if name.startswith("_") and not name.endswith("_")}
    assert not [
        (path.name, node.attr)
        for path, node in nodes
        if isinstance(node, ast.Attribute)
        and node.attr in private
        and ast.unparse(node.value) != "self"
    ]


def test_a_page_is_made_without_ipywidgets():
    program = """
import sys, traitlets
sys.modules["ipywidgets"] = None
import spinquant_widgets as sq
from spinquant_widgets.widgets.model.state import Model
from spinquant_widgets.widgets.static.page import page

class Square(traitlets.HasTraits):
    n = sq.Slider("n", 1, 12, step=1, stops=12)
    def render(self, n):
        return sq.Frame(caption=f"square {n * n}", alt="")

owner = Square()
assert "square 144" in page(Model.of(owner))
"""
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.browser
def test_joined_modules_keep_their_own_names_and_run_once(browser, tmp_path):
    for name, text in {
        "count": "const own = [];\nexport const next = () => own.push(0);\n",
        "left": 'import { next } from "./count.js";\nconst own = 10;\n'
        "export function value() { return own + next(); }\n",
        "main": 'import { value as left } from "./left.js";\nimport { next } from "./count.js";\n'
        "const own = 100;\n",
    }.items():
        (tmp_path / f"{name}.js").write_text(text)
    with browser.new_page() as page:
        joined = assets.script(tmp_path / "main.js", "[left(), next(), own];")
        assert page.evaluate(joined) == [11, 2, 100]
        assert page.evaluate("typeof own") == "undefined"


def test_a_ring_of_imports_is_refused(tmp_path):
    for name, other in ("ab", "ba"):
        (tmp_path / f"{name}.js").write_text(f'import {{ x }} from "./{other}.js";\n')
    with pytest.raises(ValueError, match="import each other"):
        assets.module(tmp_path / "a.js")
