"""A toy made by following docs/toys.md, in a folder outside the library."""

import importlib
import sys

import pytest
from playwright.sync_api import expect

import spinquant_widgets as sq
from tests.toys.conftest import manual


@pytest.fixture
def parabola(tmp_path, monkeypatch):
    (tmp_path / "my_toys.py").write_text(manual("python"))
    (tmp_path / "parabola.js").write_text(manual("js"))
    monkeypatch.syspath_prepend(tmp_path)
    yield importlib.import_module("my_toys").Parabola
    del sys.modules["my_toys"]


@pytest.mark.browser
def test_the_manuals_toy_works_with_styles_of_its_own(open_toy, parabola, tmp_path):
    (tmp_path / "parabola.css").write_text(".sq-toy .sq-plot { background: rgb(1, 2, 3); }")
    toy = open_toy(parabola())
    toy.set("Steepness a", 1.5)
    assert toy.says() == "At x = 1, y = 1.50."
    expect(toy.page.locator(".sq-plot")).to_have_css("background-color", "rgb(1, 2, 3)")


@pytest.mark.browser
def test_an_edited_script_is_read_again_and_given_its_data(open_toy, parabola, tmp_path):
    class Greeting(parabola):
        def _data(self):
            return {"who": "<you>"}

    Greeting()._repr_html_()
    (tmp_path / "words.js").write_text("export const hello = '</script> Hello, '")
    (tmp_path / "parabola.js").write_text(
        "import { hello } from './words.js'\n"
        "export function mount(root, { who }) { root.append(hello + who) }"
    )
    assert open_toy(Greeting()).page.locator(".sq-toy").inner_text() == "</script> Hello, <you>"


@pytest.mark.browser
def test_a_script_that_fails_says_so(browser, parabola, tmp_path):
    (tmp_path / "parabola.js").write_text("export function mount() { missing(); }")
    with browser.new_page() as page:
        page.set_content(parabola()._repr_html_())
        expect(page.locator(".sq-toy")).to_contain_text("missing is not defined")


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("function mount", "function start", "export function mount"),
        ("chart.js", "charts.js", "imports spinquant/charts.js.* has .*spinquant/chart.js"),
        ("{ addChart, BLUE, sample }", "* as chart", "Write each import as"),
    ],
)
def test_a_faulty_script_is_explained(parabola, tmp_path, old, new, complaint):
    (tmp_path / "parabola.js").write_text(manual("js").replace(old, new))
    with pytest.raises((ValueError, FileNotFoundError), match=complaint):
        parabola()._repr_html_()


@pytest.mark.parametrize(
    ("members", "complaint"),
    [
        ({"alt": "A."}, "needs a script"),
        ({"script": "a.js"}, "needs alt"),
        ({"script": "a.js", "alt": "A."}, r"Save it as .*a\.js"),
    ],
)
def test_an_unfinished_class_is_explained(members, complaint):
    with pytest.raises((TypeError, FileNotFoundError), match=complaint):
        type("Mine", (sq.Toy,), members)()._repr_html_()
