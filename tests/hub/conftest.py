"""Real hubs on loopback. `benchmarks.client` has the client that their ``log_in`` returns."""

import contextlib
import os
import shutil
import sqlite3
import sys
import time
import zipfile
from pathlib import Path

import pytest

HERE = Path(__file__).parent
# JupyterHub does not run on Windows.
SERVED = ["test_hub.py", "test_isolation.py", "test_starting.py", "test_term.py"]
collect_ignore = SERVED if sys.platform == "win32" else []


@pytest.fixture(scope="session")
def can_isolate():
    return sys.platform == "linux" and os.geteuid() == 0 and bool(shutil.which("bwrap"))


@pytest.fixture(scope="session")
def root(can_isolate):
    """Skip unless a class can be isolated here."""
    if not can_isolate:
        pytest.skip("isolation needs Linux, root and bubblewrap")


@pytest.fixture(scope="session")
def real_hub(tmp_path_factory):
    """``with real_hub(data, logins, *flags, **variables) as hub`` gives a running `Hub`.

    Afterwards its processes and Unix accounts are gone. The first hub compiles for them all.
    """
    from benchmarks.servers import running_hub
    from spinquant_teaching.hub.warmup import COMPILED

    base = tmp_path_factory.getbasetemp()
    shared = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / COMPILED

    @contextlib.contextmanager
    def serving(data, logins=(), *flags, **variables):
        if shared.exists():
            shutil.copytree(shared, data / COMPILED, dirs_exist_ok=True)
        with running_hub(data, logins, *flags, **variables) as hub:
            draft = shutil.copytree(data / COMPILED, tmp_path_factory.mktemp("draft") / COMPILED)
            with contextlib.suppress(OSError):  # it is there already
                draft.rename(shared)
            yield hub

    return serving


@pytest.fixture(scope="session")
def released_class(tmp_path_factory):
    """A function that gives a class folder as version 0.1.0 wrote it, and its passwords.

    Its student1 has written ``notes.txt``, and was at work when the hub died.
    """

    def unpack():
        data = tmp_path_factory.mktemp("released") / "class"
        zipfile.ZipFile(HERE / "class-0.1.0.zip").extractall(data)
        (data / "students/student1/notes.txt").write_text("Entropy is counting.")
        with contextlib.closing(sqlite3.connect(data / "jupyterhub.sqlite")) as database:
            database.executescript((HERE / "jupyterhub-0.1.0.sql").read_text())
        return data, dict(map(str.split, (data / "printed.txt").read_text().splitlines()))

    return unpack


@pytest.fixture(scope="session")
def eventually():
    """A function that waits until a condition holds, and fails if it never does."""

    def wait(condition):
        deadline = time.monotonic() + 90
        while not condition():
            assert time.monotonic() < deadline, "waited in vain"
            time.sleep(0.1)

    return wait
