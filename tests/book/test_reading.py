"""What a reader does with the book as a whole: arrive, search, and find the menus."""

import pytest
from playwright.sync_api import expect

from spinquant_teaching.book.audit import NARROW, WIDE, visit

pytestmark = [pytest.mark.site, pytest.mark.browser]


@pytest.mark.parametrize("size", [WIDE, NARROW], ids=["wide", "narrow"])
def test_the_first_screen_has_an_explorer_that_obeys_the_keyboard(browser, site, size):
    with visit(browser, site / "notebooks" / "welcome.html", size) as opened:
        explorer = opened.page.locator(".sq-explorer").first
        slider = explorer.locator("input[type=range]").first
        picture = explorer.locator("[data-role=result] img").first
        expect(slider).to_be_in_viewport()
        expect(picture).to_be_in_viewport()
        before = picture.get_attribute("src")
        slider.press("End")
        expect(picture).not_to_have_attribute("src", before)


def test_search_works_from_a_folder(browser, site):
    with visit(browser, site / "search.html") as opened:
        box = opened.page.locator("main input[type=search]")
        box.fill("Benzaquen")
        box.press("Enter")
        opened.page.locator("#search-results a[href*='citing.html']").first.click()
        expect(opened.page.locator("article h1")).to_contain_text("How to cite")
        assert opened.errors + opened.outside_requests() == []


def test_the_contents_open_on_a_phone(browser, site):
    with visit(browser, site / "book" / "citing.html", NARROW) as opened:
        link = opened.page.get_by_role("link", name="Library reference").first
        opened.page.locator(".primary-toggle:visible").click()
        expect(opened.page.locator("dialog[open]").locator(link)).to_be_visible()
