"""run.py, with its commands recorded instead of run."""

import contextlib
import os
import re
import threading
import tomllib
from urllib.request import ProxyHandler, build_opener

import pytest
import yaml

import run
from spinquant_teaching import ROOT


@pytest.fixture
def calls(tmp_path, monkeypatch):
    """Point run.py at an empty project whose .venv exists, and record what it would run."""
    scripts = tmp_path / ".venv" / "bin"
    scripts.mkdir(parents=True)
    for name in ("python", "pip", "pip.exe"):
        (scripts / name).touch(mode=0o755)
    for name in ("constraints.txt", "pyproject.toml"):
        (tmp_path / name).touch()
    places = {"ROOT": tmp_path, "VENV": scripts.parent, "SCRIPTS": scripts}
    for name, place in (places | {"PYTHON": scripts / "python"}).items():
        monkeypatch.setattr(run, name, place)
    made = []
    monkeypatch.setattr(run, "call", lambda *words, **_: made.append(" ".join(words[1:])) or 0)
    monkeypatch.setenv("JUPYTER_CONFIG_PATH", "theirs")
    return made


def installed(calls):
    return [call.split()[-1] for call in calls if call.startswith("-m pip install")]


def test_each_command_adds_what_it_lacks(calls):
    for command in ("lab", "lab", "book", "lab", "book", "hub"):
        with contextlib.suppress(SystemExit):
            run.main([command])
    assert installed(calls) == [".[lab]", ".[book,lab]", ".[book,hub,lab]"]


@pytest.mark.parametrize("name", ["constraints.txt", "pyproject.toml"])
def test_a_changed_list_is_installed_again(calls, name):
    run.install({"lab"})
    (run.ROOT / name).write_text("changed")
    run.install({"lab"})
    assert installed(calls) == [".[lab]", ".[lab]"]


def test_the_stamp_of_version_0_1_0_is_replaced(calls):
    (run.VENV / "spinquant-installed").write_text("0123abcd" * 8)
    run.install({"lab"})
    run.install({"lab"})
    assert len(calls) == 1


def test_a_failed_install_is_tried_again_and_leaves_other_commands_working(calls, monkeypatch):
    run.install({"lab"})
    with monkeypatch.context() as patch:
        patch.setattr(run, "call", lambda *command, reader: 1)
        with pytest.raises(SystemExit, match="installation failed"):
            run.install({"book"})
        run.install({"lab"})
    run.install({"book"})
    assert installed(calls) == [".[lab]", ".[book,lab]"]


def test_the_test_command_and_requirements_txt_install_everything():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    everything = set(project["optional-dependencies"]) - {"colab", "widgets"}  # `lab` has those.
    listed = re.search(r"^-e \.\[(.*)\]", (ROOT / "requirements.txt").read_text("utf-8"), re.M)
    assert set(listed[1].split(",")) == run.EXTRAS["test"] == everything


@pytest.mark.parametrize(
    ("arguments", "ours"),
    [
        (["--port", "8899"], True),
        (["--notebook-dir=elsewhere"], False),
        (["--ServerApp.root_dir", "elsewhere"], False),
        (["pyproject.toml"], False),
    ],
)
def test_lab_shows_the_project_unless_told_otherwise(calls, arguments, ours):
    with pytest.raises(SystemExit):
        run.lab(*arguments)
    assert (f"root_dir={run.ROOT}" in calls[-1]) == ours
    assert os.environ["JUPYTER_CONFIG_PATH"].split(os.pathsep) == ["theirs", str(run.LAB_SETTINGS)]


@pytest.mark.parametrize(
    ("command", "module"), [("hub", "spinquant_teaching.hub"), ("teach", "spinquant_teaching.kit")]
)
def test_arguments_are_passed_on(calls, command, module):
    with pytest.raises(SystemExit) as stop:
        run.main([command, "--option", "value"])
    assert stop.value.code == 0
    assert calls[-1] == f"-m {module} --option value"


@pytest.mark.parametrize("flag", ["--quick", "--exhaustive"])
def test_only_the_whole_run_needs_a_browser_and_builds_the_book(calls, monkeypatch, flag):
    monkeypatch.setattr(run, "PYODIDE", run.ROOT)  # as if it had been fetched
    monkeypatch.setenv("SPINQUANT_PYODIDE", "")
    monkeypatch.delenv("CI", raising=False)
    with pytest.raises(SystemExit):
        run.main(["test", flag])
    whole = flag != "--quick"
    assert calls[-1].startswith("-m pytest") and calls[-1].endswith(flag)
    for step in ("chromium", "build .", "--nbval-lax"):
        assert any(step in call for call in calls) == whole
    assert os.environ["SPINQUANT_PYODIDE"] == (str(run.ROOT) if whole else "")


def test_an_unknown_command_installs_nothing(calls):
    with pytest.raises(SystemExit, match="no command 'boook'"):
        run.main(["boook"])
    assert calls == []


@pytest.mark.slow
def test_serves_on_loopback_and_steps_aside_from_a_busy_port(tmp_path):
    (tmp_path / "index.html").write_text("the book")
    with (
        run.make_server(tmp_path, 0) as first,
        run.make_server(tmp_path, first.server_port) as second,
    ):
        assert second.server_address[0] == "127.0.0.1"
        assert second.server_port != first.server_port
        threading.Thread(target=second.handle_request, daemon=True).start()
        with build_opener(ProxyHandler({})).open(
            f"http://127.0.0.1:{second.server_port}/"
        ) as reply:
            assert reply.read() == b"the book"


def test_citations_give_the_current_version():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))["version"] == version
    assert (ROOT / "book" / "citing.md").read_text("utf-8").count(f"ersion {version}") == 2
