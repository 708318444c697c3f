"""Bytes and seconds from the first Run to the first ✓: ``python -m benchmarks.first_tick``.

It needs the book built with ``SPINQUANT_PYODIDE``. The host is on loopback and compresses nothing.
"""

import statistics
import tempfile
import time
from typing import Any, ClassVar

from playwright.sync_api import Page, sync_playwright

from run import QuietHandler
from spinquant_teaching import ROOT
from spinquant_teaching.book import chromium
from spinquant_teaching.course.chapters.notebook import read, tags

from .reader import Card, host

REPEATS = 3
#: A check that needs only NumPy, and one that needs SciPy too.
CHAPTER, CHECKS = "02-maximum-entropy", ("pixel-entropy", "temperature-for")


class Counting(QuietHandler):
    """Adds up the bodies that it sends."""

    sent: ClassVar[list[int]] = []

    def copyfile(self, source: Any, destination: Any) -> None:
        super().copyfile(source, destination)
        self.sent.append(source.tell())


def tick(page: Page, check: str, solution: str) -> tuple[float, float]:
    """Megabytes and seconds to the end of one run."""
    card = Card(page, f"check {check}")
    card.write(solution)
    Counting.sent.clear()
    start = time.perf_counter()
    if "✓" not in card.run():
        raise SystemExit(f"{check} did not pass: {card.notices.all_inner_texts()}")
    return sum(Counting.sent) / 1e6, time.perf_counter() - start


def visits(address: str, check: str) -> list[tuple[float, float]]:
    """With an empty cache, then in the same page, then after a reload."""
    cells = read(ROOT / "notebooks" / f"{CHAPTER}.ipynb").cells
    solution = next(c.source for c in cells if "solution" in tags(c) and f'"{check}"' in c.source)
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as profile:
        browser = playwright.chromium.launch_persistent_context(
            profile, executable_path=chromium.find(playwright), args=chromium.FLAGS
        )
        page = browser.new_page()
        found = []
        for load in (True, False, True):
            if load:
                page.goto(f"{address}/notebooks/{CHAPTER}.html")
                page.evaluate("MathJax.startup.promise")
            found.append(tick(page, check, solution))
        browser.close()
    return found


def main() -> None:
    print("| Check | Cold | Warm: after a reload | Again in the same page |\n|---|---|---|---|")
    with host(ROOT / "_build" / "html", Counting) as address:
        for check in CHECKS:
            cold, again, warm = zip(*(visits(address, check) for _ in range(REPEATS)), strict=True)
            medians = [
                map(statistics.median, zip(*runs, strict=True)) for runs in (cold, warm, again)
            ]
            print(f"| {check} |", *(f"{mb:.1f} MB, {seconds:.1f} s |" for mb, seconds in medians))


if __name__ == "__main__":
    main()
