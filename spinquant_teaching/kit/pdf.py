"""Print with Chromium: a chapter's handout, its slides, or the whole book with bookmarks."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from playwright.sync_api import Browser, Page
from pypdf import PdfReader, PdfWriter
from pypdf.generic import ArrayObject, NameObject
from sphinx_external_toc.parsing import parse_toc_yaml

from .errors import KitError
from .pages import STATIC, render

#: The width of A4 between the margins of paper.css, in CSS pixels.
_COLUMN = 688
#: Browsers alone can show these pages.
_UNPRINTABLE = {"book/playground"}


def reading_order(toc: Path) -> list[str]:
    """The names of the book's printable pages, such as ``book/glossary``."""
    site = parse_toc_yaml(toc)

    def walk(name: str) -> list[str]:
        return [name, *(page for child in site[name].child_files() for page in walk(child))]

    return [name for name in walk(site.root.docname) if name not in _UNPRINTABLE]


def write_handout(browser: Browser, page_file: Path, target: Path) -> None:
    """One chapter, with its hints and without its solutions."""
    with _opened(browser, page_file, solutions=False) as page:
        writer = PdfWriter()
        writer.append(_printed(page))
        writer.add_metadata({"/Title": page.title()})
    _relink(writer, {})
    _save(writer, target)


def write_slides(browser: Browser, deck_file: Path, target: Path) -> None:
    """A deck, one page to a slide, with everything revealed."""
    with browser.new_page(viewport={"width": 1280, "height": 720}, reduced_motion="reduce") as page:
        page.goto(deck_file.resolve().as_uri(), timeout=120_000)
        page.wait_for_selector(".reveal[aria-busy=false]", timeout=120_000)
        page.pdf(path=target, prefer_css_page_size=True, outline=True, tagged=True)


def write_book(browser: Browser, page_files: list[Path], target: Path) -> None:
    """A cover with the contents, then every page, solutions included, numbered throughout."""
    parts, contents, number = {}, [], 1
    for file in page_files:
        with _opened(browser, file, solutions=True) as page:
            page.add_style_tag(content=f"@page :first {{ counter-set: page {number} }}")
            parts[file] = _printed(page)
            title = page.locator("article h1").first.inner_text().strip()
        contents.append({"title": title, "number": number, "link": file.resolve().as_uri()})
        number += len(parts[file].pages)
    with browser.new_page() as page:
        page.set_content(render("cover.html", contents=contents))
        cover = _printed(page)

    writer = PdfWriter()
    writer.append(cover, import_outline=False)
    page_numbers = {}
    for entry, part in zip(contents, parts.values(), strict=True):
        start = len(writer.pages)
        page_numbers[f"{entry['link']}#"] = start
        for anchor, destination in part.named_destinations.items():
            offset = part.get_destination_page_number(destination) or 0
            page_numbers[f"{entry['link']}#{anchor.lstrip('/')}"] = start + offset
        writer.append(part)
    _relink(writer, page_numbers)
    writer.set_page_label(0, len(cover.pages) - 1, style="/r")  # type: ignore[arg-type]
    writer.set_page_label(len(cover.pages), len(writer.pages) - 1, style="/D")  # type: ignore[arg-type]
    writer.add_metadata({"/Title": "SpinQuant"})
    writer.page_mode = "/UseOutlines"
    _save(writer, target)


@contextmanager
def _opened(browser: Browser, file: Path, *, solutions: bool) -> Iterator[Page]:
    """A page of the book, laid out for paper, with its maths set and its explorers drawn."""
    if not file.is_file():
        raise KitError(f"{file} is missing. Build the book first: python3 run.py book")
    with browser.new_page(viewport={"width": _COLUMN, "height": 1000}) as page:
        page.set_default_timeout(120_000)
        page.emulate_media(media="print", color_scheme="light")
        page.goto(file.resolve().as_uri())
        page.add_style_tag(content=(STATIC / "paper.css").read_text(encoding="utf-8"))
        page.evaluate((STATIC / "print.js").read_text(encoding="utf-8"), solutions)
        yield page


def _printed(page: Page) -> PdfReader:
    options = dict.fromkeys(("prefer_css_page_size", "print_background", "outline", "tagged"), True)
    return PdfReader(io.BytesIO(page.pdf(**options)))  # type: ignore[arg-type]


def _relink(writer: PdfWriter, page_numbers: dict[str, int]) -> None:
    """Turn each link to a file on this computer into one to a page of the PDF, or drop it."""
    for page in writer.pages:
        kept = ArrayObject()
        for reference in page.annotations or []:
            link: Any = reference.get_object()
            address = str(link["/A"].get("/URI", "")) if "/A" in link else ""
            if address.startswith("file:"):
                del link["/A"]
                file, _, anchor = address.partition("#")
                number = page_numbers.get(f"{file}#{unquote(anchor)}", page_numbers.get(f"{file}#"))
                if number is None:
                    continue
                target = writer.pages[number].indirect_reference
                link[NameObject("/Dest")] = ArrayObject([target, NameObject("/Fit")])
            kept.append(reference)
        page[NameObject("/Annots")] = kept


def _save(writer: PdfWriter, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    writer.write(target)
