"""Find Chromium and drive it with Playwright, for tests, previews and PDFs."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

SETTING = "SPINQUANT_CHROMIUM"
COMMANDS = ("chromium", "chromium-browser", "google-chrome", "chrome", "microsoft-edge")
USUAL_PLACES = (
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)
FLAGS = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
)
ADVICE = f"""Chromium was not found, and Playwright could not download it. Do one of these:
  Debian or Ubuntu:  sudo apt-get install chromium
  macOS or Windows:  install Google Chrome
  any system:        set {SETTING} to the path of a Chromium, Chrome or Edge executable"""


class ChromiumNotFoundError(RuntimeError):
    """No browser can be had; the message says how to get one."""


def find(playwright: Playwright) -> str:
    """Return the browser's path: the setting, else an installed one, else Playwright's own."""
    if chosen := os.environ.get(SETTING):
        if found := shutil.which(chosen):
            return found
        raise ChromiumNotFoundError(
            f"{SETTING} is {chosen!r}, which is not an executable. Correct it or unset it."
        )
    own = playwright.chromium.executable_path
    for candidate in (*COMMANDS, *USUAL_PLACES, own):
        if found := shutil.which(candidate):
            return found
    print("Chromium was not found: asking Playwright to download it.", file=sys.stderr)
    subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)
    if not Path(own).is_file():
        raise ChromiumNotFoundError(ADVICE)
    return own


@contextmanager
def launch() -> Iterator[Browser]:
    """Yield a headless Chromium that makes no request of its own, and close it afterwards."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find(playwright), args=FLAGS)
        try:
            yield browser
        finally:
            browser.close()


if __name__ == "__main__":
    try:
        with launch() as chromium:
            print(f"Chromium {chromium.version} is ready.")
    except ChromiumNotFoundError as error:
        sys.exit(str(error))
