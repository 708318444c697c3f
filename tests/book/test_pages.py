"""Every page of the built book in Chromium, from file:// with the network off, loaded once."""

import pytest

from spinquant_teaching.book.audit import MOST_BYTES, NARROW, WIDE, visit

pytestmark = [pytest.mark.site, pytest.mark.browser]


@pytest.fixture(scope="module")
def opened(browser, page_file):
    with visit(browser, page_file) as opened:
        opened.run("unfold")
        opened.run("thin")
        yield opened


def test_every_slider_changes_its_picture(opened):
    assert opened.run("sliders") == []


def test_no_output_is_blank(opened):
    assert opened.run("blanks") == []


def test_maths_is_typeset_and_no_markup_shows(opened):
    assert opened.run("maths") == []


def test_wide_and_light(opened):
    opened.view(WIDE)
    assert opened.run("overflow") + opened.accessibility() == []


def test_narrow_and_dark(opened):
    opened.view(NARROW, dark=True)
    assert opened.page.get_attribute("html", "data-theme") == "dark"
    assert opened.run("overflow") == []


def test_narrow_and_dark_to_axe(opened):
    opened.view(NARROW, dark=True)
    # Only these rules depend on width or colour.
    rules = ("color-contrast", "link-in-text-block", "scrollable-region-focusable")
    assert opened.accessibility(*rules) == []


def test_print_even_from_dark_mode(opened):
    opened.view({"width": 700, "height": 1000}, dark=True, media="print")
    assert opened.run("paper") + opened.run("overflow") == []


def test_weight_with_all_that_it_loads(opened, site):
    files = opened.files()
    assert all(path.is_relative_to(site) for path in files)
    assert any(path.suffix == ".woff2" and "source-serif" in path.name for path in files)
    assert sum(files.values()) <= MOST_BYTES


def test_no_console_error_and_no_outside_request(opened):
    assert opened.errors + opened.outside_requests() == []
