"""The set-up cell, against a mock of Colab and of pip."""

import importlib.util
import subprocess
import sys
from unittest.mock import Mock

import pytest

import spinquant_widgets
from spinquant_teaching.course.chapters.notebook import SETUP

WHEEL = "spinquant_widgets-0.1.0-py3-none-any.whl"


@pytest.fixture
def pip(monkeypatch):
    monkeypatch.setattr(subprocess, "check_call", Mock())
    return subprocess.check_call


@pytest.fixture
def colab(monkeypatch):
    module = Mock()
    module.files.upload.return_value = {WHEEL: b""}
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


def test_installs_the_uploaded_wheel(pip, colab, library_missing, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run()
    uploaded = (tmp_path / WHEEL).resolve().as_uri()
    assert pip.call_args.args[0][-1] == f"spinquant-widgets[widgets] @ {uploaded}"


def test_installs_from_a_stamped_address_without_asking(pip, colab, library_missing):
    run(SETUP.replace('wheel_url = ""', f'wheel_url = "https://book.example/{WHEEL}"'))
    assert pip.call_args.args[0][-1] == f"spinquant-widgets[widgets] @ https://book.example/{WHEEL}"
    colab.files.upload.assert_not_called()
