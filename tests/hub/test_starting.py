"""What a hub refuses at its start, and the installation of its proxy."""

import os
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor

import click
import pytest

from spinquant_teaching.hub import preflight, proxy
from spinquant_teaching.hub.free_port import free_port
from spinquant_teaching.hub.settings import serve
from spinquant_teaching.sandbox import isolation
from spinquant_teaching.sandbox.limits import Limits


def test_isolation_without_root_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "geteuid", lambda: 1000)
    with pytest.raises(click.ClickException, match=r"needs root|only on Linux"):
        serve(tmp_path, "127.0.0.1", free_port(), isolate=True)
    assert not any(tmp_path.iterdir())


def test_a_cap_that_would_not_hold_is_refused(tmp_path):
    with pytest.raises(click.UsageError, match="caps of --isolate"):
        serve(tmp_path, "127.0.0.1", free_port(), memory=4)


def test_a_port_in_use_is_refused(tmp_path):
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        pytest.raises(click.ClickException, match="Choose another --ip or --port"),
    ):
        serve(tmp_path, *taken.getsockname())


def test_a_process_that_has_the_old_proxys_number_is_left_alone(tmp_path):
    with subprocess.Popen(["cat"], stdin=subprocess.PIPE, cwd=tmp_path) as bystander:
        (tmp_path / "jupyterhub-proxy.pid").write_text(str(bystander.pid))
        preflight.clear_up(tmp_path)
        assert bystander.poll() is None and not any(tmp_path.iterdir())


def test_a_faulty_course_file_is_refused(tmp_path, monkeypatch):
    (tmp_path / "course.toml").write_text("version = 1\nchapters = [99]")
    monkeypatch.setenv("SPINQUANT_COURSE", str(tmp_path / "course.toml"))
    with pytest.raises(click.ClickException, match="no chapter 99"):
        serve(tmp_path, "127.0.0.1", free_port())


@pytest.mark.parametrize(("record", "cause"), [('{"version": 2}', "newer"), ("{", "damaged")])
def test_a_newer_or_damaged_record_is_refused(record, cause, tmp_path):
    (tmp_path / isolation.RECORD).write_text(record)
    assert isolation.is_isolated(tmp_path)
    with pytest.raises(click.ClickException, match=cause):
        isolation.uid_of(tmp_path, "student1")


def test_a_chapter_that_students_could_not_read_is_named_and_left_alone(tmp_path, monkeypatch):
    chapter = tmp_path / "notebooks/private.ipynb"
    chapter.parent.mkdir()
    chapter.touch(0o600)
    monkeypatch.setattr(preflight, "ROOT", tmp_path)
    monkeypatch.setattr(preflight, "PARTS", ["notebooks"])
    with pytest.raises(click.ClickException, match=r"private\.ipynb\. Run: chmod"):
        preflight.isolate_if_possible(tmp_path, Limits())
    assert chapter.stat().st_mode & 0o777 == 0o600 and not isolation.is_isolated(tmp_path)


@pytest.mark.slow
def test_without_the_network_the_proxy_says_so_and_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setenv("npm_config_offline", "true")
    monkeypatch.setenv("npm_config_cache", str(tmp_path / "empty"))
    with pytest.raises(click.ClickException, match="needs the network"):
        proxy.proxy_command(tmp_path / "share/proxy")
    assert not any((tmp_path / "share").iterdir())


@pytest.mark.slow
def test_two_hubs_may_install_the_proxy_at_once(tmp_path, monkeypatch):
    monkeypatch.setenv("npm_config_prefer_offline", "true")
    with ThreadPoolExecutor() as pool:
        first, second = pool.map(proxy.proxy_command, [tmp_path / "proxy"] * 2)
    assert first == second and os.listdir(tmp_path) == ["proxy"]  # noqa: PTH208
    assert subprocess.check_output([*first, "--version"], text=True).strip() == proxy.VERSION
