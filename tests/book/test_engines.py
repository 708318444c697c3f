"""A reader's round of the book in Firefox and in WebKit, and by finger in Chromium."""

import time
from pathlib import Path

import pytest

import spinquant_widgets as sq
from spinquant_teaching.book import audit
from tests.book import engines
from tests.toys.conftest import TOYS

pytestmark = pytest.mark.browser

CHECKS = Path(audit.__file__).with_suffix(".js").read_text("utf-8").rstrip().removesuffix(";")
DRAWN = """(selector) => {
  const root = document.querySelector(selector);
  const canvases = [...root.querySelectorAll("canvas")];
  return root.innerHTML + canvases.map((canvas) => canvas.toDataURL());
}"""
PLACE = """async (selector) => {
  const node = document.querySelector(selector);
  node.scrollIntoView({ block: "center", behavior: "instant" });
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  const { x, y, width, height } = node.getBoundingClientRect();
  return [x, y, width, height];
}"""
WATCH = """() => {
  window.errors = [];
  addEventListener("error", (event) => errors.push(event.message));
}"""


class Reader:
    """Acts on the first match of a selector."""

    def __init__(self, engine):
        self.engine, self.run = engine, engine.run

    def open(self, file):
        self.engine.open(file.as_uri())
        self.run(WATCH)
        self.check("settle")

    def check(self, name):
        return self.run(f"() => {{\n const checks = {CHECKS};\n return checks.{name}(); }}")

    def count(self, selector):
        return self.run("(selector) => document.querySelectorAll(selector).length", selector)

    def sees(self, selector):
        return self.run("(all) => !!document.querySelector(all)?.checkVisibility()", selector)

    def drawn(self, selector):
        return self.run(DRAWN, selector)

    def press(self, selector, key):
        self.run("(selector) => document.querySelector(selector).focus()", selector)
        self.engine.press(key)

    def stroke(self, selector, *fractions):
        """Tap the middle, or drag through these places across it."""
        x, y, width, height = self.run(PLACE, selector)
        points = [(round(x + f * width), round(y + height / 2)) for f in fractions or [0.5]]
        self.engine.stroke(points)

    def wait_until(self, condition, what):
        deadline = time.monotonic() + 30
        while not condition():
            assert time.monotonic() < deadline, f"{what}: {self.run('() => errors')}"
            time.sleep(0.02)

    def changes(self, selector, act, *arguments):
        before = self.drawn(selector)
        act(*arguments)
        self.wait_until(lambda: self.drawn(selector) != before, f"{arguments} changes nothing")


@pytest.fixture(scope="module", params=["firefox", "webkit", "phone"])
def engine(request, tmp_path_factory):
    phone = request.param == "phone"
    given = request.getfixturevalue("browser") if phone else tmp_path_factory.mktemp(request.param)
    with getattr(engines, request.param)(given) as started:
        yield started


@pytest.fixture
def reader(engine):
    yield Reader(engine)
    assert engine.run("() => errors") == []


@pytest.fixture(scope="module")
def toys(tmp_path_factory):
    file = tmp_path_factory.mktemp("toys") / "toys.html"
    head = (
        '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
    )
    body = "".join(f'<div id="{name}">{getattr(sq, name)()._repr_html_()}</div>' for name in TOYS)
    file.write_text(f'{head}<main style="max-width:50em">{body}</main>', encoding="utf-8")
    return file


def test_every_toy_answers_a_key_and_a_pointer(reader, toys):
    reader.open(toys)
    for toy in (f"#{name}" for name in TOYS):
        assert reader.count(f"{toy} .sq-says:not(:empty)"), f"{toy} did not start"
        slider, surface, button = f"{toy} [type=range]", f"{toy} .sq-draggable", f"{toy} button"
        if reader.count(surface):
            reader.changes(toy, reader.stroke, surface, 0.3, 0.45, 0.6, 0.7)
        elif reader.count(slider):
            reader.changes(toy, reader.stroke, slider, 0.6, 0.5, 0.83)
        else:
            spin = f"{toy} .sq-stage button"
            reader.changes(toy, reader.stroke, spin if reader.count(spin) else button)
        if reader.count(slider):
            last = reader.run("(s) => (s = document.querySelector(s)).value == s.max", slider)
            reader.changes(toy, reader.press, slider, "Home" if last else "End")


def test_a_finger_scrolls_past_a_chart_without_moving_it(browser, toys):
    with engines.phone(browser) as phone:
        reader = Reader(phone)
        reader.open(toys)
        toy = "#LiveMagnet"
        x, y, width, height = reader.run(PLACE, f"{toy} .sq-draggable")
        drawn, top = reader.drawn(toy), reader.run("() => scrollY")
        phone.stroke([(x + width / 2, y + height / 2 - rise) for rise in range(0, 100, 20)])
        reader.wait_until(lambda: reader.run("() => scrollY") > top, "the page stays")
        assert reader.drawn(toy) == drawn
        reader.changes(toy, reader.stroke, f"{toy} .sq-draggable")


@pytest.mark.site
def test_a_chapter_has_its_maths_guesses_sliders_and_quiz(reader, site):
    reader.open(site / "notebooks" / "02-maximum-entropy.html")
    assert reader.sees("mjx-container")
    assert not reader.sees(".sq-veiled > p")
    veils = reader.count(".sq-veil")
    reader.stroke(".sq-guess .sq-draggable", 0.1, 0.5, 0.9)
    reader.press(".sq-guess:has(.sq-draggable) button", "Enter")
    reader.wait_until(lambda: reader.count(".sq-veil") == veils - 1, "the veil stays")
    reader.stroke(".sq-veil button")
    reader.wait_until(lambda: reader.sees(".sq-veiled > p"), "the guess cannot be skipped")
    reader.check("unveil")
    explorer = ".sq-explorer:not(.sq-toy)"
    reader.changes(f"{explorer} .sq-stage", reader.press, f"{explorer} [type=range]", "End")
    reader.changes(f"{explorer} .sq-stage", reader.stroke, f"{explorer} [type=range]", 0.3)
    reader.stroke(".sq-quiz label")
    reader.wait_until(lambda: reader.sees(".sq-feedback"), "the quiz says nothing")
    assert reader.check("maths") + reader.check("blanks") + reader.check("overflow") == []


@pytest.mark.site
def test_the_playground_quantizes(reader, site):
    reader.open(site / "book" / "playground.html")
    reader.wait_until(lambda: reader.count("#pg-root[data-busy=false]"), "it stays busy")
    reader.changes("#pg-view", reader.press, "#pg-temperature", "Home")
    reader.changes("#pg-view", reader.stroke, "#pg-temperature", 0.5)
