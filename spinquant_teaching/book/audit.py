"""Open a built page from ``file://`` and find what would spoil it for a reader."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal
from urllib.parse import urlsplit
from urllib.request import url2pathname

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import Browser, ConsoleMessage, Page, ViewportSize

WIDE = ViewportSize(width=1280, height=900)
NARROW = ViewportSize(width=375, height=812)
MOST_BYTES = 8_000_000
_SCRIPT = Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


class Visit:
    """An open page, with what it has loaded and logged so far."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.urls: set[str] = set()
        self.errors: list[str] = []
        page.on("request", lambda request: self.urls.add(request.url))
        page.on("pageerror", lambda error: self.errors.append(f"script error: {error}"))
        page.on("console", self._log)

    def _log(self, message: ConsoleMessage) -> None:
        if message.type == "error":
            self.errors.append(f"console error: {message.text} {message.location['url'][-80:]}")

    def run(self, function: str) -> Any:
        """Call one function of ``audit.js`` in the page."""
        return self.page.evaluate(f"{_SCRIPT.rstrip().removesuffix(';')}.{function}()")

    def view(
        self,
        size: ViewportSize,
        *,
        dark: bool = False,
        media: Literal["screen", "print"] = "screen",
    ) -> None:
        """Change the medium and the reader's colour preference, without loading again."""
        self.page.set_viewport_size(size)
        self.page.emulate_media(media=media, color_scheme="dark" if dark else "light")
        self.run("settle")

    def files(self) -> dict[Path, int]:
        """Return the size in bytes of the page and of each file that it loaded."""
        parts = [urlsplit(url) for url in self.urls]
        paths = {Path(url2pathname(part.path)) for part in parts if part.scheme == "file"}
        return {path: path.stat().st_size for path in paths if path.is_file()}

    def outside_requests(self) -> list[str]:
        """Return the addresses asked for that are not part of the book."""
        local = ("file", "data", "blob")
        return [f"outside request: {u}" for u in self.urls if urlsplit(u).scheme not in local]

    def accessibility(self, *only: str, within: str | None = None) -> list[str]:
        """Return axe-core's serious and critical findings, for all its rules or `only` some."""
        options: dict[str, Any] = {"resultTypes": ["violations"], "preload": False}
        if only:
            options["runOnly"] = list(only)
        found = Axe().run(self.page, within, options).response["violations"]
        return [
            f"axe {rule['id']} ({len(rule['nodes'])}×): {rule['help']}: {node['html'][:140]}"
            for rule in found
            if rule["impact"] in ("serious", "critical")
            for node in rule["nodes"][:2]
        ]


@contextmanager
def visit(
    browser: Browser, path: Path, size: ViewportSize = WIDE, *, veiled: bool = False
) -> Iterator[Visit]:
    """Load a page with the network off, show what follows its guesses, and let it settle."""
    with browser.new_context(viewport=size, offline=True, reduced_motion="reduce") as context:
        context.set_default_timeout(120_000)
        opened = Visit(context.new_page())
        opened.page.goto(path.resolve().as_uri())
        if not veiled:
            opened.run("unveil")
        opened.run("settle")
        yield opened
