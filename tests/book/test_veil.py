"""What follows a guess waits for it, and for nothing else."""

import pytest
from playwright.sync_api import expect

from spinquant_teaching.book.audit import NARROW, visit

pytestmark = pytest.mark.browser

TOP = "node => node.getBoundingClientRect().top"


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
    before = page.evaluate("scrollY")
    skip.press("Enter")
    assert page.evaluate("new Promise(requestAnimationFrame).then(() => scrollY)") == before
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="a way out")).to_be_focused()
    page.reload()
    assert shown(page) == ["choice", "heading"]


def test_the_keyboard_passes_over_veiled_text_and_axe_finds_no_fault(browser, guessing_page):
    with visit(browser, guessing_page, veiled=True) as opened:
        opened.page.get_by_role("button", name="Skip the guess").first.press("Tab")
        assert not opened.page.evaluate("document.activeElement.closest('.sq-veiled')")
        assert opened.accessibility() == []


@pytest.mark.parametrize("ending", ["#deep", "?highlight=Quokka", "#:~:text=quokka"])
def test_a_link_or_a_search_from_elsewhere_opens_the_way(page, guessing_page, ending):
    page.goto("about:blank")
    page.goto(guessing_page.as_uri() + ending)
    expect(page.locator(".sq-veil")).to_have_count(0)
    assert shown(page) == ["choice", "sketch", "heading"]


def test_a_link_on_the_page_opens_the_way(page):
    page.get_by_role("link", name="a way in").click()
    expect(page.get_by_text("After the sketch")).to_be_in_viewport()


def test_a_link_past_a_veil_arrives_and_leaves_it_closed(page, guessing_page):
    page.goto("about:blank")
    page.goto(guessing_page.as_uri() + "#onwards")
    expect(page.get_by_text("After the heading")).to_be_in_viewport()
    assert shown(page) == ["heading"]


def test_paper_has_everything(page):
    page.emulate_media(media="print")
    assert shown(page) == ["choice", "sketch", "heading"]
    expect(page.locator(".sq-veil:visible")).to_have_count(0)


def test_so_has_a_browser_without_scripts(browser, guessing_page):
    with browser.new_page(java_script_enabled=False) as page:
        page.goto(guessing_page.as_uri())
        assert shown(page) == ["choice", "sketch", "heading"]
