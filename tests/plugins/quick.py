"""``--quick``: leave out the long tests, and hold the rest to no browser, server or book."""

import sys
from pathlib import Path

import pytest

LEFT_OUT = ("browser", "site", "slow")
#: The costliest of the files and tests that need no browser or server: 7 to 30 seconds each.
TOO_LONG = (
    "tests/book/test_course.py",
    "tests/book/test_extension.py",
    "tests/book/test_primer.py::test_a_figure_is_what_the_code_draws",
    "tests/cli/test_devices.py",
    "tests/cli/test_learning.py",
    "tests/cli/test_streams.py",
    "tests/exercises/test_chapters.py",
    "tests/homework/test_collecting.py",
    "tests/plain/test_without_numba.py",
    "tests/workbench/test_kernel.py::test_each_program_prints",
)
BROWSERS = ("playwright", "chromium", "chrome", "firefox", "webkit")
BOOK = str(Path(__file__).parents[2] / "_build" / "html")


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="No browser, server or long test.")


def is_quick(item):
    marked = any(item.get_closest_marker(name) for name in LEFT_OUT)
    has_browser = "browser" in getattr(item, "fixturenames", ())
    return not (marked or has_browser or item.nodeid.startswith(TOO_LONG))


def pytest_collection_modifyitems(config, items):
    if config.option.quick:
        config.hook.pytest_deselected(items=[item for item in items if not is_quick(item)])
        items[:] = filter(is_quick, items)


def pytest_collection_finish(session):
    if session.config.option.quick:
        sys.addaudithook(refuse_what_is_not_quick)


def refuse_what_is_not_quick(event, arguments):
    """Python calls this before it opens a file, starts a program or connects to anything."""
    if event == "open" and str(arguments[0]).startswith(BOOK):
        refuse("reads the built book", "site")
    elif event == "subprocess.Popen" and is_browser(arguments[0]):
        refuse("starts a browser", "browser")
    elif event == "socket.connect" and is_server(arguments[1]):
        refuse("connects to a server", "slow")


def is_browser(program):
    """Playwright's driver is called ``playwright/driver/node``."""
    last_parts = Path(str(program).lower()).parts[-3:]
    return any(part.startswith(BROWSERS) for part in last_parts)


def is_server(address):
    """On Windows, asyncio talks to itself through a port too."""
    return isinstance(address, tuple) and "socketpair" not in sys._getframe(2).f_code.co_name


def refuse(deed, marker):
    pytest.fail(f"This test {deed}, which --quick forbids. Give it @pytest.mark.{marker}.")
