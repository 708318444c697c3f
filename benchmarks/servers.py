"""A real class server on loopback, for the benchmarks and the tests."""

import contextlib
import os
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import psutil

from spinquant_teaching.hub.free_port import free_port
from spinquant_teaching.hub.login import accounts
from spinquant_teaching.sandbox import isolation

from .client import Client

ROOT = Path(__file__).parents[1]


class Hub:
    """A hub started with these flags. What it prints is in ``log``, beside the class folder."""

    def __init__(self, data: Path, flags: Sequence[str], variables: Mapping[str, str]) -> None:
        self.data, self.flags, self.variables = data, list(flags), dict(variables)
        self.log, self.port = data.with_name(f"{data.name}.log"), free_port()
        self.address = f"http://127.0.0.1:{self.port}"
        self.passwords: dict[str, str] = {}
        self._command = [sys.executable, "-m", "spinquant_teaching.hub", "--data", str(data)]
        self._family: set[psutil.Process] = set()

    def start(self) -> None:
        """Return once the hub is serving."""
        start = self.log.stat().st_size if self.log.exists() else 0
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                [*self._command, "--port", str(self.port), *self.flags],
                cwd=ROOT,
                env=os.environ | self.variables,
                stdout=log,
                stderr=log,
            )
        self._family.add(psutil.Process(self.process.pid))
        deadline = time.monotonic() + 600
        while b"JupyterHub is now running" not in self.log.read_bytes()[start:]:
            if self.process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"The hub did not start:\n{self.log.read_text()[-3000:]}")
            time.sleep(0.1)

    def stop(self, crash: bool = False) -> None:
        """Stop the hub as Ctrl-C would, or with no warning."""
        if self.process.poll() is None:
            self._family.update(self.descendants())
            (self.process.kill if crash else self.process.terminate)()
            self.process.wait()

    def descendants(self) -> list[psutil.Process]:
        """The proxy, the culler, and every server and kernel."""
        return list(psutil.Process(self.process.pid).children(recursive=True))

    def command(self, *words: str) -> subprocess.CompletedProcess[str]:
        """Run another hub command on the same class folder."""
        variables = os.environ | self.variables
        command = [*self._command, *words]
        return subprocess.run(command, cwd=ROOT, env=variables, capture_output=True, text=True)

    def log_in(self, login: str, **options: Any) -> Client:
        """A client whose server is running. Its password must be in ``passwords``."""
        return Client(self.address, login, self.passwords[login], **options)

    def close(self) -> None:
        """Leave no process and no Unix account behind."""
        self.stop()
        for process in self._family:
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()
        if isolation.is_isolated(self.data):
            isolation.end_isolation(self.data)


@contextlib.contextmanager
def running_hub(data: Path, logins: Sequence[str], *flags: str, **variables: str) -> Iterator[Hub]:
    """Add these logins to the class in ``data``, and serve it. ``teacher`` is a lecturer."""
    with contextlib.closing(Hub(data, flags, variables)) as hub:
        hub.passwords = {login: accounts.add(data, login) for login in logins}
        hub.start()
        yield hub
