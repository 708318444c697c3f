"""What follows a guess waits for it, and for nothing else."""

import json

import pytest
from playwright.sync_api import expect

from spinquant_teaching import ROOT
from spinquant_teaching.book.audit import NARROW, visit
from spinquant_teaching.course.chapters.notebook import is_guess, read

pytestmark = pytest.mark.browser

TOP = "node => node.getBoundingClientRect().top"
CHOICE, SKETCH = "spinquant-guess/guesses/Which?", "spinquant-guess/guesses/Sketch."


@pytest.fixture
def page(browser, guessing_page):
    with visit(browser, guessing_page, NARROW, veiled=True) as opened:
        yield opened.page
        assert opened.errors == []


def shown(page):
    """The marked paragraphs that can be read."""
    return page.evaluate("""[...document.querySelectorAll("article p")]
      .filter((p) => p.textContent.startsWith("After") && p.checkVisibility())
      .map((p) => p.textContent.match(/After the (\\w+)/)[1])""")


def test_each_guess_lifts_its_own_veil_and_stays_where_it_is(page):
    assert shown(page) == ["heading"]
    choice = page.get_by_role("button", name="up", exact=True)
    choice.focus()
    before = page.locator(".sq-guess").first.evaluate(TOP)
    choice.press("Enter")
    assert shown(page) == ["choice", "heading"]
    assert page.locator(".sq-guess").first.evaluate(TOP) == before
    page.get_by_role("slider", name="Your pen").press("ArrowUp")
    assert shown(page) == ["choice", "heading"]
    page.get_by_role("button", name="Commit").click()
    assert shown(page) == ["choice", "sketch", "heading"]
    expect(page.locator(".sq-veil")).to_have_count(0)


def test_skipping_takes_the_keyboard_into_the_text_and_is_remembered(page):
    skip = page.get_by_role("button", name="Skip the guess").first
    skip.evaluate("node => node.scrollIntoView({behavior: 'instant'})")
    skip.press("Enter")
    expect(page.locator(".sq-right")).to_be_in_viewport(ratio=1)
    expect(page.get_by_text("After the choice")).to_be_in_viewport()
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="a way out")).to_be_focused()
    page.reload()
    assert shown(page) == ["choice", "heading"]


def answers(page):
    """What each guess shows: its marked choices or its curves, and its caption."""
    return page.locator(".sq-guess").evaluate_all("""(guesses) => guesses.map((guess) => [
      ...[...guess.querySelectorAll("small")].map((note) => note.textContent),
      ...[...guess.querySelectorAll(".sq-line path")].map((path) => path.getAttribute("d")),
      guess.querySelector(".sq-says").textContent])""")


def press(page, name):
    page.locator("article").get_by_role("button", name=name).first.click()


def guess_both(page):
    press(page, "down")
    page.get_by_role("slider", name="Your pen").press("ArrowUp")
    press(page, "Commit")


def test_skipping_shows_each_answer_with_no_guess_on_it(page):
    press(page, "Skip the guess")
    press(page, "Skip the guess")
    for _ in ("skipped", "reloaded"):
        assert answers(page) == [["✓ what happens", "", "So."], ["M0.00 100.00L100.00 0.00", "So."]]
        page.reload()


def test_guesses_outlast_the_tab_and_can_be_made_again(page, guessing_page):
    unanswered = answers(page)
    guess_both(page)
    made = answers(page)
    assert made[0] == ["✓ what happens", "your guess", "So."]
    assert made[1][0].startswith("M0.00 40.00L4.17 40.00")
    other = page.context.new_page()
    other.goto(guessing_page.as_uri())
    assert (answers(other), shown(other)) == (made, ["choice", "sketch", "heading"])
    other.get_by_role("button", name="Guess again").last.click()
    other.get_by_role("button", name="Guess again").press("Enter")
    expect(other.get_by_role("button", name="up", exact=True)).to_be_focused()
    expect(page.locator(".sq-veil")).to_have_count(2)
    page.reload()
    for tab in (page, other):
        assert (answers(tab), shown(tab)) == (unanswered, ["heading"])


def test_a_guess_at_what_is_no_longer_asked_is_dropped(page):
    unanswered = answers(page)
    guess_both(page)
    page.evaluate(
        """([choice, sketch]) => {
          localStorage[choice] = localStorage[choice].replace("down", "sideways");
          localStorage[sketch] = localStorage[sketch].replace('"y":[0,1]', '"y":[0,9]');
        }""",
        [CHOICE, SKETCH],
    )
    page.reload()
    assert (answers(page), shown(page)) == (unanswered, ["heading"])


def test_a_newer_record_is_left_alone_and_a_damaged_one_is_replaced(page):
    records = {CHOICE: json.dumps({"version": 2}), SKETCH: "{not JSON"}
    page.evaluate("(records) => { Object.assign(localStorage, records); }", records)
    page.reload()
    guess_both(page)
    assert shown(page) == ["choice", "sketch", "heading"]
    assert page.evaluate("(key) => localStorage[key]", CHOICE) == records[CHOICE]
    assert json.loads(page.evaluate("(key) => localStorage[key]", SKETCH))["version"] == 1


def test_without_storage_a_guess_lasts_as_long_as_the_page(page):
    page.add_init_script("""Storage.prototype.setItem = new Proxy(Storage.prototype.setItem, {
      apply(set, storage, [key, value]) {
        if (/^(spinquant|sq)-/.test(key)) throw new DOMException("Denied", "SecurityError");
        set.call(storage, key, value);
      }})""")
    page.reload()
    guess_both(page)
    assert shown(page) == ["choice", "sketch", "heading"]
    press(page, "Guess again")
    assert shown(page) == ["heading"]


@pytest.mark.site
@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/[0-9]*.ipynb")), ids=lambda p: p.stem)
def test_every_guess_of_the_book_answers_a_skip_and_still_does_after_a_reload(browser, site, path):
    count = sum(map(is_guess, read(path).cells))
    with visit(browser, site / "notebooks" / f"{path.stem}.html", veiled=True) as opened:
        page = opened.page
        answer = page.locator(".sq-guess :is(.sq-right, .sq-points path)")
        asking = answers(page)
        for done in range(count):
            expect(answer).to_have_count(done)
            page.locator(".sq-veil button").first.click()
        page.reload()
        expect(answer).to_have_count(count)
        expect(page.locator(".sq-veiled[hidden], .sq-veil")).to_have_count(0)
        assert all(old[-1] != new[-1] != "" for old, new in zip(asking, answers(page), strict=True))
        assert opened.errors == []


def test_the_keyboard_passes_over_veiled_text_and_axe_finds_no_fault(browser, guessing_page):
    with visit(browser, guessing_page, veiled=True) as opened:
        opened.page.get_by_role("button", name="Skip the guess").first.press("Tab")
        assert not opened.page.evaluate("document.activeElement.closest('.sq-veiled')")
        assert opened.accessibility() == []


@pytest.mark.parametrize("ending", ["#deep", "?highlight=Quokka", "#:~:text=quokka"])
def test_a_link_or_a_search_from_elsewhere_opens_the_way(page, guessing_page, ending):
    page.goto("about:blank")
    page.goto(guessing_page.as_uri() + ending)
    expect(page.locator(".sq-veiled[hidden]")).to_have_count(0)
    assert shown(page) == ["choice", "sketch", "heading"]
    expect(page.locator(".sq-right")).to_have_count(0)
    press(page, "Skip the guess")
    expect(page.locator(".sq-right")).to_be_visible()


def test_a_link_on_the_page_opens_the_way(page):
    page.get_by_role("link", name="a way in").click()
    expect(page.get_by_text("After the sketch")).to_be_in_viewport()


def test_a_link_past_a_veil_arrives_and_leaves_it_closed(page, guessing_page):
    page.goto("about:blank")
    page.goto(guessing_page.as_uri() + "#onwards")
    expect(page.get_by_text("After the heading")).to_be_in_viewport()
    assert shown(page) == ["heading"]


def test_paper_has_everything(page):
    expect(page.locator(".sq-on-paper:visible")).to_have_count(0)
    page.emulate_media(media="print")
    assert shown(page) == ["choice", "sketch", "heading"]
    expect(page.locator(".sq-veil:visible")).to_have_count(0)
    expect(page.locator(".sq-on-paper:visible")).to_have_text(["Answer: up. So.", "Answer: So."])


def test_so_has_a_browser_without_scripts(browser, guessing_page):
    with browser.new_page(java_script_enabled=False) as page:
        page.goto(guessing_page.as_uri())
        assert shown(page) == ["choice", "sketch", "heading"]
