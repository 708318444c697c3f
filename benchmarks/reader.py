"""A reader at the editors of a built page, and a plain static host to serve it."""

import functools
import http.server
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Locator, Page

from run import QuietHandler


@contextmanager
def host(folder: Path, handler: type[QuietHandler] = QuietHandler) -> Iterator[str]:
    """Serve a folder on loopback with no special header, and yield its address."""
    serving = functools.partial(handler, directory=str(folder))
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), serving) as server:
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


class Card:
    """One editor, by the name under which its work is kept."""

    def __init__(self, page: Page, name: str) -> None:
        self.page = page
        self.root = page.locator(f'.sq-bench[data-name="{name}"]')
        self.editor = self.root.locator(".cm-content")
        self.status = self.root.locator("[role=status]")
        self.output = self.root.locator(".sq-bench-output")
        self.notices = self.root.locator(".sq-bench-notice:visible")

    def button(self, label: str) -> Locator:
        return self.root.locator(f'button:text-is("{label}")')

    @property
    def code(self) -> str:
        self.editor.scroll_into_view_if_needed()
        return "\n".join(self.editor.locator(".cm-line").all_text_contents())

    def write(self, code: str) -> None:
        """Paste over all that the editor holds."""
        self.editor.press("ControlOrMeta+a")
        self.editor.evaluate(
            """(editor, code) => {
                const clipboardData = new DataTransfer();
                clipboardData.setData("text/plain", code);
                editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
            }""",
            code,
        )

    def start(self, code: str | None = None) -> None:
        if code is not None:
            self.write(code)
        self.editor.press("Shift+Enter")

    def finish(self) -> str:
        """Wait for the run to end, and return what it showed."""
        self.root.evaluate(
            """async (bench) => {
                const end = performance.now() + 300_000;
                while ("busy" in bench.dataset && performance.now() < end) {
                    await new Promise((go) => setTimeout(go, 10));
                }
            }"""
        )
        return "\n".join(self.output.locator("> *").all_text_contents())

    def run(self, code: str | None = None) -> str:
        self.start(code)
        return self.finish()
