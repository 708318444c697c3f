"""The files of the built book: links, frames, downloads and the reference."""

import functools
import zipfile
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

import spinquant_widgets as sq
from spinquant_teaching import ROOT

pytestmark = pytest.mark.site


@functools.cache
def parse(path):
    return BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")


@functools.cache
def anchors(path):
    return {"", *(node["id"] for node in parse(path).select("[id]"))}


def test_every_link_reaches_its_file_and_anchor(page_file):
    links = [
        node.get("href") or node.get("src") for node in parse(page_file).select("[href], [src]")
    ]
    local = [urlsplit(link) for link in links if link and not urlsplit(link).scheme]
    broken = []
    for link in local:
        target = (page_file.parent / unquote(link.path)).resolve() if link.path else page_file
        if not target.is_file() or (
            link.fragment and unquote(link.fragment) not in anchors(target)
        ):
            broken.append(link.geturl())
    assert local
    assert broken == []


def test_text_never_waits_for_frames(page_file):
    page = parse(page_file)
    deferred = page.select("script.sq-frames[src][defer]")
    assert deferred == page.select("script.sq-frames")
    assert len(deferred) >= len(page.select(".sq-explorer:has(input[type=range])"))


@pytest.mark.parametrize("source", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda p: p.stem)
def test_the_download_is_the_source_notebook(site, source):
    page = site / "notebooks" / f"{source.stem}.html"
    download = page.parent / parse(page).select_one("a.btn-download-source-button")["href"]
    assert download.read_bytes() == source.read_bytes()


def test_the_offered_wheel_holds_the_library_as_it_is_now(site):
    page = site / "notebooks" / "welcome.html"
    with zipfile.ZipFile(page.parent / parse(page).select_one("a[href$='.whl']")["href"]) as wheel:
        for source in ROOT.glob("spinquant_widgets/**/*.py"):
            assert wheel.read(source.relative_to(ROOT).as_posix()) == source.read_bytes()


def test_the_reference_has_every_public_name(site):
    names = {*dir(sq), *dir(sq.toys), *(f"plots.{name}" for name in sq.plots.__all__)}
    names -= {"plots", "toys", "__version__"}
    documented = anchors(site / "book" / "reference.html")
    assert {name for name in names if f"spinquant_widgets.{name}" not in documented} == set()
