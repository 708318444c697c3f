"""``run.py pyodide``, against a server of our own that can be made to misbehave."""

import hashlib
import http.server
import os
import socket
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import run
from benchmarks.reader import host
from spinquant_teaching.book.workbench import distribution, fetch_pyodide

pytestmark = pytest.mark.slow
FILES = {"core.wasm": bytes(range(256)) * 1000, "numpy.whl": b"arrays" * 1000}


class Mirror(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        name, wanted = self.path.removeprefix("/full/"), self.headers["Range"]
        self.server.asked.append((name, wanted))
        if name not in self.server.files:
            self.send_error(404)
            return
        start = int(wanted[len("bytes=") : -1]) if wanted and self.server.resumes else 0
        content = self.server.files[name][start:]
        self.send_response(206 if start else 200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content[: self.server.cut_at])

    def log_message(self, *words):
        pass


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    pins = {
        "version": "1.2.3",
        "parts": {"numpy": {name: len(content) for name, content in FILES.items()}},
        "sha256": {name: hashlib.sha256(content).hexdigest() for name, content in FILES.items()},
    }
    monkeypatch.setattr(fetch_pyodide, "pinned", lambda: pins)
    with http.server.HTTPServer(("127.0.0.1", 0), Mirror) as server:
        server.files, server.asked, server.resumes, server.cut_at = dict(FILES), [], True, None
        address = f"http://127.0.0.1:{server.server_port}/full"
        server.fetch = lambda folder=tmp_path: run.main(["pyodide", str(folder), "--from", address])
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def test_only_what_is_missing_or_damaged_is_fetched(mirror, tmp_path):
    mirror.fetch()
    (tmp_path / "numpy.whl").write_bytes(FILES["numpy.whl"].upper())
    mirror.fetch()
    assert contents(tmp_path) == FILES
    assert [name for name, _ in mirror.asked] == ["core.wasm", "numpy.whl", "numpy.whl"]


@pytest.mark.parametrize("resumes", [True, False])
def test_a_broken_download_carries_on(mirror, tmp_path, resumes):
    mirror.cut_at, mirror.resumes = 100_000, resumes
    with pytest.raises(SystemExit, match=r"core\.wasm broke off.*run this again"):
        mirror.fetch()
    assert not (tmp_path / "core.wasm").exists()
    mirror.cut_at = None
    mirror.fetch()
    assert mirror.asked[1] == ("core.wasm", "bytes=100000-")
    assert contents(tmp_path) == FILES


def test_another_file_of_the_same_size_is_thrown_away(mirror, tmp_path):
    mirror.files["numpy.whl"] = FILES["numpy.whl"].upper()
    with pytest.raises(SystemExit, match=r"numpy\.whl is not the file that the book pins"):
        mirror.fetch()
    assert list(contents(tmp_path)) == ["core.wasm"]


def test_a_missing_file_and_a_folder_that_cannot_be_made_are_named(mirror, tmp_path):
    del mirror.files["numpy.whl"]
    with pytest.raises(SystemExit, match=r"numpy\.whl answered 404"):
        mirror.fetch()
    with pytest.raises(SystemExit, match=r"cannot write in .*core\.wasm"):
        mirror.fetch(tmp_path / "core.wasm")


def test_a_server_that_does_not_answer_is_named(tmp_path):
    with socket.socket() as unanswering:
        unanswering.bind(("127.0.0.1", 0))
        address = f"http://127.0.0.1:{unanswering.getsockname()[1]}/"
        with pytest.raises(SystemExit, match=f"{address}.* did not answer.*Check the network"):
            run.main(["pyodide", str(tmp_path), "--from", address])


def test_the_real_files_arrive_with_nothing_installed(tmp_path):
    if not (folder := os.environ.get(distribution.SETTING)):
        pytest.skip(f"needs Pyodide's folder in {distribution.SETTING}")
    with host(Path(folder)) as address:
        command = [sys.executable, "-S", run.__file__, "pyodide", "here", "--from", address]
        subprocess.run(command, cwd=tmp_path, check=True)
    assert distribution.describe(tmp_path / "here") == distribution.pinned()
