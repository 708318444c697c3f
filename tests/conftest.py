"""Fixtures shared by every folder of tests."""

import ast
import os
import subprocess
import sys
from pathlib import Path

import pytest


def folder_from(variable, what):
    folder = os.environ.get(variable)
    if not folder or not Path(folder).is_dir():
        pytest.skip(f"set {variable} to a folder holding {what}")
    return Path(folder)


@pytest.fixture(scope="session")
def paper_images():
    return folder_from("SPINQUANT_PAPER_IMAGES", "the paper's four pictures")


@pytest.fixture(scope="session")
def image_files():
    return folder_from("SPINQUANT_IMAGE_FILES", "public test files of every picture format")


@pytest.fixture(scope="session")
def colour_photos():
    return folder_from("SPINQUANT_COLOUR_PHOTOS", "pictures of CQ100, as PNG files")


@pytest.fixture(scope="session")
def browser():
    """One headless Chromium for the whole run."""
    from spinquant_teaching.book.chromium import launch

    with launch() as chromium:
        yield chromium


@pytest.fixture(scope="session")
def uv_environment():
    """Variables for a clean environment. uv is fast, but does not read pip's configuration."""
    pip_to_uv = {"index-url": "UV_DEFAULT_INDEX", "cert": "SSL_CERT_FILE", "proxy": "HTTPS_PROXY"}
    variables = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "VIRTUAL_ENV")}
    listing = subprocess.check_output([sys.executable, "-m", "pip", "config", "list"], text=True)
    for line in sorted(listing.splitlines()):  # ":env:" sorts first, and wins as it does in pip.
        key, value = line.split("=", 1)
        if name := pip_to_uv.get(key.rpartition(".")[2]):
            variables.setdefault(name, ast.literal_eval(value))
    return variables
