"""The primer's figures: that they are current, and reach the book and JupyterLab."""

import re
import shutil
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect

from benchmarks.notebooks import notebook_server
from spinquant_teaching import ROOT
from spinquant_teaching.book.authoring import primer
from spinquant_teaching.book.extension.drawings import inline

TEXT = (ROOT / "book" / "primer.md").read_text(encoding="utf-8")
NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e-?\d+)?")
# Hashes of unrounded places, and compressed bytes, may differ from one machine to the next.
UNSTEADY = re.compile(r'(?<= id=")[^"]+|(?<=href=")[^"]+|(?<=url\()[^)]+')


def test_the_page_shows_every_panel_and_no_other_is_kept():
    shown = re.findall(r"\(figures/([\w-]+)\.svg", TEXT)
    kept = [path.stem for path in primer.FOLDER.iterdir()]
    assert sorted(shown) == sorted(kept) == sorted(primer.PANELS)


@pytest.mark.parametrize("name", primer.PANELS)
def test_a_figure_is_what_the_code_draws(name):
    kept = UNSTEADY.sub("", (primer.FOLDER / f"{name}.svg").read_text(encoding="utf-8"))
    fresh = UNSTEADY.sub("", primer.drawn(name))
    advice = "python -m spinquant_teaching primer"
    assert NUMBER.split(kept) == NUMBER.split(fresh), advice
    old, new = ([float(n) for n in NUMBER.findall(svg)] for svg in (kept, fresh))
    assert old == pytest.approx(new, abs=0.02), advice


def test_the_book_sets_every_figure_inline_or_as_its_toy(tmp_path):
    source = [TEXT]
    inline(SimpleNamespace(outdir=tmp_path), "book/primer", source)
    (page,) = source
    toys = TEXT.count('.svg "sq.')
    assert "](figures/" not in page
    assert (
        page.count('data-toy="') == len(list(tmp_path.glob("book/primer.frames-*.js"))) == toys > 0
    )
    assert page.count("<figcaption>") == len(re.findall(r"\)\n\n\*", TEXT)) - toys


@pytest.mark.browser
@pytest.mark.slow
def test_a_chapter_opens_the_primer_in_jupyterlab_with_its_figures(browser, tmp_path):
    for part in ("notebooks", "book"):
        shutil.copytree(ROOT / part, tmp_path / part)
    screen = {"width": 1366, "height": 3000}
    with notebook_server(tmp_path) as server, browser.new_page(viewport=screen) as page:
        page.set_default_timeout(180_000)
        server.visit(page, "lab/tree/notebooks/02-maximum-entropy.ipynb")
        page.locator("a[href*='files/book/primer.md']").first.click()
        images = page.locator(".jp-MarkdownViewer img")
        expect(images).to_have_count(len(primer.PANELS), timeout=180_000)
        page.wait_for_function(
            "[...document.querySelectorAll('.jp-MarkdownViewer img')].every(i => i.naturalWidth)"
        )
        page.screenshot(path=tmp_path / "primer.png")
