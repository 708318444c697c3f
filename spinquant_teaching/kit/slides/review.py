"""Find what would spoil a lecture: in what a deck says, and in how it lies on the screen."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, ViewportSize

from spinquant_teaching.book.audit import Visit, visit
from spinquant_teaching.course.chapters.chapter import Chapter
from spinquant_teaching.kit.pages import STATIC

from .catalogue import catalogue, parse
from .source import Slide

SCREEN = ViewportSize(width=1280, height=720)
MOST_WORDS, MOST_IN_A_VOTE, MOST_ON_AVERAGE = 45, 60, 32
LEAST_IN_NOTES, LEAST_VOTES = 15, 5
MINUTES = (40, 47)
_DECIMAL = re.compile(r"\d+\.\d+")


def word_count(slide: Slide) -> int:
    """A formula counts as one word. Tables and programs do not count."""
    soup = parse(f"{slide.heading} {slide.text}")
    for block in soup.select("table, pre, .vote li > b, .line > span:first-child"):
        block.decompose()
    text = re.sub(r"(?s)\\\(.*?\\\)|\\\[.*?\\\]", "x", soup.get_text(" "))
    return sum(bool(re.search(r"\w", word)) for word in text.split())


def is_vote(slide: Slide) -> bool:
    return 'class="vote"' in slide.text or "data-sketch" in slide.exhibit


def writing_faults(slides: list[Slide], executed: Chapter) -> list[str]:
    """Too many words, too few notes or votes, the wrong length, and numbers from nowhere."""
    faults, stated = [], _decimals(executed)
    for number, slide in enumerate(slides, start=1):
        most = MOST_IN_A_VOTE if is_vote(slide) else MOST_WORDS
        if (count := word_count(slide)) > most:
            faults.append(f"slide {number}: {count} words, and the most is {most}")
        if not slide.minutes or len(slide.notes.split()) < LEAST_IN_NOTES:
            faults.append(f"slide {number}: needs its minutes, and {LEAST_IN_NOTES} words of notes")
        labels = re.findall(r'class="sq-name">([^<]*)', slide.exhibit)
        shown = parse(" ".join([slide.heading, slide.text, *labels]))
        for program in shown.select("pre"):
            program.decompose()
        for decimal in sorted(set(_DECIMAL.findall(shown.get_text(" "))) - stated):
            faults.append(f"slide {number}: the chapter neither prints nor states {decimal}")
    if (mean := sum(map(word_count, slides)) / len(slides)) > MOST_ON_AVERAGE:
        faults.append(f"{mean:.0f} words a slide, and the most on average is {MOST_ON_AVERAGE}")
    if not MINUTES[0] <= (minutes := sum(slide.minutes for slide in slides)) <= MINUTES[1]:
        faults.append(f"{minutes:g} minutes: plan for {MINUTES[0]} to {MINUTES[1]}")
    if (votes := sum(map(is_vote, slides))) < LEAST_VOTES:
        faults.append(f"{votes} votes: ask at least {LEAST_VOTES}")
    return faults


def _decimals(executed: Chapter) -> set[str]:
    """Those in the chapter's prose, printed output, captions, labels and questions."""
    texts = []
    for cell in executed.notebook.cells:
        if cell.cell_type == "markdown":
            texts.append(cell.source)
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            texts += [output.get("text", ""), data.get("text/plain", "")]
            texts += re.findall(r'(?:<figcaption|"sq-name")>([^<]*)', data.get("text/html", ""))
    texts += [e.content for e in catalogue(executed) if e.content.startswith("<p>")]
    return set(_DECIMAL.findall(" ".join(texts)))


@contextmanager
def presenting(browser: Browser, file: Path, size: ViewportSize = SCREEN) -> Iterator[Visit]:
    """Open a deck with the network off, and wait until it is laid out."""
    with visit(browser, file, size) as opened:
        opened.page.wait_for_selector(".reveal[aria-busy=false]")
        yield opened


def show(opened: Visit, index: int) -> None:
    """Turn to a slide, counted from 0, with everything on it revealed."""
    opened.page.evaluate("index => Reveal.slide(index, 0, 999)", index)
    opened.run("settle")


def screen_faults(opened: Visit) -> list[str]:
    """What spills or is too small, and errors of MathJax or of a script."""
    tour = (STATIC / "slides-review.js").read_text(encoding="utf-8")
    found: list[str] = opened.page.evaluate(tour)
    return found + opened.run("maths") + opened.errors + opened.outside_requests()
