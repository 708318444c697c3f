"""Under ``CI=true``, a test that skips fails, unless `EXPECTED` says that it may skip here."""

import os
import sys

import pytest

#: What the script that started the tests could not get: any of "pyodide" and "colab".
LACKING = os.environ.get("SPINQUANT_TESTS_LACK", "").split()
LINUX, WINDOWS = sys.platform == "linux", sys.platform == "win32"
LINUX_AS_ROOT = LINUX and os.geteuid() == 0

#: Words in a skip's reason, and whether that skip is expected on this computer.
EXPECTED = {
    # Pictures that may not be redistributed.
    "SPINQUANT_PAPER_IMAGES": True,
    "SPINQUANT_COLOUR_PHOTOS": True,
    "SPINQUANT_IMAGE_FILES": True,
    "isolation needs": not LINUX_AS_ROOT,
    "SPINQUANT_PYODIDE": "pyodide" in LACKING,
    "SPINQUANT_COLAB_PYTHON": "colab" in LACKING or not LINUX,
    # Programs that CI installs on Linux alone, and what only Linux can do.
    "pngquant": not LINUX,
    "ImageMagick": not LINUX,
    "caddy": not LINUX,
    "Linux": not LINUX,
    "Windows": WINDOWS,
    "POSIX": WINDOWS,
    "names python3": WINDOWS,
    "symbolic links": WINDOWS,
    "named pipes": WINDOWS,
}


def fail_if_unexpected(report):
    is_skip = report.skipped and not hasattr(report, "wasxfail")
    if is_skip and os.environ.get("CI") == "true":
        _, _, reason = report.longrepr
        if not any(expected and words in reason for words, expected in EXPECTED.items()):
            report.outcome = "failed"
            report.longrepr = (
                f"{reason}\nCI does not expect this skip. Give the test what it needs, "
                "or add its reason to tests/plugins/skips.py."
            )
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return fail_if_unexpected((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    """A whole file can skip as it is imported."""
    return fail_if_unexpected((yield))
