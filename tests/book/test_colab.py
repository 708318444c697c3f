"""What the set-up cell makes of an upload, against mocks. `tests/colab` has the real pip."""

import importlib.util
import io
import subprocess
import sys
import zipfile
from pathlib import Path
from unittest.mock import Mock

import pytest

import spinquant_widgets
from spinquant_teaching.book.wheel import OFFERED_VERSIONS, wheel_name
from spinquant_teaching.course.chapters.notebook import SETUP

STEM = "spinquant_widgets-0.3.0-py3-none-any"


def wheel_of(name):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as wheel:
        wheel.writestr(f"{name}.dist-info/METADATA", "")
    return file.getvalue()


LIBRARY = wheel_of("spinquant_widgets-0.3.0")
NOTEBOOK = SETUP.encode()


@pytest.fixture
def pip(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(subprocess, "run", Mock(return_value=Mock(returncode=0, stdout="")))
    return subprocess.run


@pytest.fixture
def colab(monkeypatch):
    module = Mock()
    monkeypatch.setitem(sys.modules, "google.colab", module)
    return module


@pytest.fixture
def library_missing(monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)


def run(source=SETUP):
    names = {}
    exec(source, names)
    assert names["sq"] is spinquant_widgets


def test_installs_nothing_elsewhere(pip, library_missing):
    run()
    pip.assert_not_called()


def test_installs_nothing_twice(pip, colab):
    run()
    pip.assert_not_called()
    colab.output.enable_custom_widget_manager.assert_called_once()


@pytest.mark.parametrize(
    "uploaded",
    [
        *({STEM + end: LIBRARY} for end in (".whl", " (1) (2).whl", "(1).whl", "-2.whl", ".zip")),
        {f"Copy of {STEM}.whl": LIBRARY},
        {"library": LIBRARY},
        {"01.ipynb": NOTEBOOK, f"{STEM}.whl": LIBRARY, "welcome.ipynb": NOTEBOOK},
        {f"{STEM}.whl": LIBRARY, wheel_name("0.1.0"): wheel_of("spinquant_widgets-0.1.0")},
    ],
    ids=", ".join,
)
def test_the_library_is_installed_under_its_true_name(uploaded, pip, colab, library_missing):
    colab.files.upload.return_value = uploaded
    run()
    wheel = Path(f"{STEM}.whl").resolve()
    assert pip.call_args.args[0][-1] == f"spinquant-widgets[colab] @ {wheel.as_uri()}"
    assert wheel.read_bytes() == LIBRARY


@pytest.mark.parametrize(
    "uploaded",
    [{}, {"01.ipynb": NOTEBOOK}, {f"{STEM}.whl": b""}, {"other.whl": wheel_of("other-1.0")}],
    ids=["cancelled", "the notebook", "empty", "another wheel"],
)
def test_without_the_library_the_reader_is_asked_again(uploaded, pip, colab, library_missing):
    colab.files.upload.return_value = uploaded
    with pytest.raises(RuntimeError, match="Run this cell again, and upload"):
        run()
    pip.assert_not_called()


def test_installs_from_a_stamped_address_without_asking(pip, colab, library_missing):
    address = f"https://book.example/{STEM}.whl"
    run(SETUP.replace('wheel_url = ""', f'wheel_url = "{address}"'))
    assert pip.call_args.args[0][-1] == f"spinquant-widgets[colab] @ {address}"
    colab.files.upload.assert_not_called()


def test_the_next_book_will_still_serve_this_versions_address():
    assert wheel_name() in map(wheel_name, OFFERED_VERSIONS), "add it to OFFERED_VERSIONS"
