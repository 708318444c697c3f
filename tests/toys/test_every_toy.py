"""What holds for all toys, and for the two kinds of guess."""

import re

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

import spinquant_widgets as sq
from spinquant_teaching.book.authoring import toy_stills
from spinquant_widgets.widgets.model.state import Model
from spinquant_widgets.widgets.static.page import page as page_of
from tests.toys.conftest import TOYS
from tests.widgets.likeness import misplaced_ink, size_error

pytestmark = pytest.mark.browser

DRAWN = """() => document.querySelector(".sq-stage").innerHTML
  + [...document.querySelectorAll("canvas")].map((canvas) => canvas.toDataURL())
  + document.querySelector(".sq-says").textContent"""
STRAY_RULES = """() => {
  const flat = (rule) => (rule.selectorText ? [rule] : [...rule.cssRules].flatMap(flat));
  const sheetOf = (element) => element.closest(".sq-explorer").firstChild.textContent;
  return [...document.styleSheets].flatMap((sheet) =>
    flat(sheet).map((rule) => rule.selectorText).filter((selector) =>
      [...document.querySelectorAll(selector)].some(
        (element) => sheetOf(element) !== sheet.ownerNode.textContent)));
}"""
AXES = {"xlabel": "x", "ylabel": "y", "ylim": (0, 10)}


@pytest.mark.parametrize("name", TOYS)
def test_a_toy_fits_a_phone_answers_the_keyboard_and_prints(open_toy, name):
    page = open_toy(getattr(sq, name)(), viewport={"width": 375, "height": 812}).page
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    faults = Axe().run(page).response["violations"]
    assert not [fault["id"] for fault in faults if fault["impact"] in ("serious", "critical")]
    play = page.get_by_role("button", name="Play", exact=True)
    for slider in page.locator("input[type=range]").all():
        seen = set()
        for key in ("Home", "End"):
            slider.press(key)
            seen.add(page.evaluate(DRAWN))
        assert len(seen) == 2 or play.count(), slider.get_attribute("aria-label")
        assert not any("NaN" in drawn or "undefined" in drawn for drawn in seen)
    page.emulate_media(media="print")
    assert page.locator(".sq-stage").bounding_box()["height"] > 100
    expect(page.locator(".sq-controls button:visible")).to_have_count(0)


@pytest.mark.parametrize("name", TOYS)
def test_a_toys_still_is_up_to_date(browser, name):
    toy = getattr(sq.toys, name)()
    still, drawn = Image.open(toy.script_file().with_suffix(".png")), toy_stills.draw(browser, toy)
    # Another machine's typeface may wrap a line differently.
    assert size_error(still, drawn) < 0.12
    assert misplaced_ink(still, drawn) < (0.1 if still.size == drawn.size else 0.5)


def test_no_toy_is_styled_by_another_figure(browser):
    figures = [getattr(sq.toys, name)()._repr_html_() for name in TOYS]
    explorer = sq.PercolationExplorer(side=64, static={"side": [64]})
    with browser.new_context(reduced_motion="reduce") as context:
        page = context.new_page()
        page.set_content(f"<!doctype html>{''.join(figures)}{page_of(Model.of(explorer))}")
        assert not page.evaluate(STRAY_RULES)


def test_a_toy_runs_only_in_view_and_by_itself_only_if_motion_is_welcome(open_toy):
    def moves(page):
        page.wait_for_timeout(200)
        before = page.evaluate(DRAWN)
        page.evaluate("""async () => {
          for (let n = 0; n < 10; n++) await new Promise(requestAnimationFrame);
        }""")
        return page.evaluate(DRAWN) != before

    calm = open_toy(sq.LiveMagnet())
    assert not moves(calm.page)
    calm.press("Play")
    assert moves(calm.page)
    page = open_toy(sq.LiveMagnet(), reduced_motion="no-preference").page
    assert moves(page)
    page.evaluate("document.body.style.paddingTop = '5000px'; scrollTo(0, 0)")
    assert not moves(page)


def test_a_choice_is_made_once_and_only_then_answered_in_plain_text(open_toy):
    because = "</script><b>Because</b>"
    toy = open_toy(sq.ChoiceGuess("<i>Which?</i>", ["up", "down"], answer="down", because=because))
    assert "Because" not in toy.page.locator("main").inner_text()
    expect(toy.page.locator(".sq-right")).to_have_count(0)
    toy.press("up")
    toy.page.get_by_role("button", name="down").press("Enter")
    assert toy.says() == because
    assert toy.page.locator("small").all_text_contents() == ["your guess", "✓ what happens"]


@pytest.mark.parametrize("by", ["mouse", "touch", "keys"])
def test_a_sketch_stays_under_the_answer_that_it_unlocks(open_toy, by):
    toy = open_toy(sq.SketchGuess("Sketch.", [0, 1], [0, 10], because="It rises.", **AXES))
    page, paths = toy.page, toy.page.locator(".sq-line path")
    expect(page.get_by_role("button")).to_be_disabled()
    expect(paths).to_have_count(1)
    if by == "keys":
        for _ in range(3):
            page.get_by_role("slider").press("ArrowUp")
    else:
        (page.mouse.click if by == "mouse" else page.touchscreen.tap)(
            *toy.place(".sq-axes", 0.01, 0.2)
        )
    assert float(page.get_by_role("slider").get_attribute("aria-valuenow")) == pytest.approx(
        8, 0.02
    )
    sketch = paths.get_attribute("d")
    toy.press("Commit")
    page.mouse.click(*toy.place(".sq-axes", 0.5, 0.9))
    assert [path.get_attribute("d") for path in paths.all()] == [sketch, "M0.00 100.00L100.00 0.00"]
    assert toy.says() == "It rises."


@pytest.mark.parametrize("strokes", [[(3, 21)], [(21, 3)], [(3, 6), (18, 21)]])
def test_a_sketch_has_no_spike_where_the_pen_did_not_go(open_toy, strokes):
    toy = open_toy(sq.SketchGuess("Sketch.", [0, 1], [0, 10], because="", **AXES))
    for start, end in strokes:
        toy.page.mouse.move(*toy.place(".sq-axes", start / 24, start / 24))
        toy.page.mouse.down()
        toy.page.mouse.move(*toy.place(".sq-axes", end / 24, end / 24))
        toy.page.mouse.up()
    path = toy.page.locator(".sq-line path").get_attribute("d")
    x, y = np.array(re.findall(r"([\d.]+) ([\d.]+)", path), dtype=float).T
    assert y == pytest.approx(np.clip(x, 12.5, 87.5), abs=1)


@pytest.mark.parametrize(
    ("make", "complaint"),
    [
        (lambda: sq.ChoiceGuess("?", ["a", "b"], answer="c", because=""), "one of the choices"),
        (lambda: sq.ChoiceGuess("?", "ab", answer="a", because=""), "list of two or more"),
        (lambda: sq.SketchGuess("?", [0, 1], [0, 11], because="", **AXES), "from 0 to 11"),
        (lambda: sq.SketchGuess("?", [1, 0], [0, 1], because="", **AXES), "must rise"),
        (lambda: sq.SketchGuess("?", [0, 1], [0], because="", **AXES), "same length"),
    ],
)
def test_a_bad_guess_is_explained(make, complaint):
    with pytest.raises(ValueError, match=complaint):
        make()
