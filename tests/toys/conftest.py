"""A toy on a page of its own."""

import re

import pytest

import spinquant_widgets as sq
from spinquant_teaching import ROOT

TOYS = [name for name in sq.toys.__all__ if name != "Toy" and not name.endswith("Guess")]
SLIDING = [
    name for name in TOYS if "addSlider(" in getattr(sq.toys, name).script_file().read_text("utf-8")
]


def manual(language):
    """The first example in this language in docs/toys.md."""
    text = (ROOT / "docs" / "toys.md").read_text(encoding="utf-8")
    return re.search(rf"```{language}\n(.*?)```", text, re.DOTALL)[1]


class Opened:
    """The page, and what the toy says on it."""

    def __init__(self, page):
        self.page = page

    def set(self, label, value):
        self.page.get_by_role("slider", name=label, exact=True).fill(f"{value:g}")

    def press(self, name):
        self.page.get_by_role("button", name=name).click()

    def says(self):
        return self.page.locator(".sq-says").text_content()

    def numbers(self):
        return [float(n) for n in re.findall(r"-?\d+(?:\.\d+)?", self.says().replace("−", "-"))]

    def place(self, selector, x, y):
        """A point of an element, from fractions of its box."""
        box = self.page.locator(selector).last.bounding_box()
        return box["x"] + x * box["width"], box["y"] + y * box["height"]


@pytest.fixture
def open_toy(browser, tmp_path):
    """Opens from a file, under reduced motion unless told otherwise. No script may fail."""
    contexts, errors = [], []

    def open_toy(toy, **options):
        usual = {"reduced_motion": "reduce", "has_touch": True}
        contexts.append(browser.new_context(**usual | options))
        page = contexts[-1].new_page()
        page.on("pageerror", errors.append)
        file = tmp_path / "toy.html"
        head = '<!doctype html><html lang="en"><meta charset="utf-8"><title>Toy</title>'
        file.write_text(f"{head}<main>{toy._repr_html_()}</main>", encoding="utf-8")
        page.goto(file.as_uri())
        return Opened(page)

    yield open_toy
    for context in contexts:
        context.close()
    assert not errors
