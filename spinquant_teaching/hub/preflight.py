"""What must be so before a hub starts."""

import contextlib
import fcntl
import socket
import stat
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import click
import psutil

from spinquant_teaching import ROOT
from spinquant_teaching.course import course_file
from spinquant_teaching.sandbox import isolation
from spinquant_teaching.sandbox.bubblewrap import PARTS
from spinquant_teaching.sandbox.limits import Limits

from .proxy import PACKAGE


@contextlib.contextmanager
def only_hub(data: Path) -> Iterator[None]:
    """Hold the class folder. A second hub would stop the first one's proxy."""
    try:
        lock = (data / "hub.lock").open("a")
    except OSError as error:
        raise click.ClickException(
            f"{data} cannot be used: {error.strerror}. Start the hub as that folder's owner."
        ) from None
    with lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise click.ClickException(f"A hub is running on {data}. Stop it first.") from None
        yield


def clear_up(data: Path) -> None:
    """Stop the proxy and the culler of a hub that died. Call this while holding the folder."""
    left = []
    for process in psutil.process_iter():
        with contextlib.suppress(psutil.Error):
            programs = {Path(word).name for word in process.cmdline()[1:3]}
            if programs & {PACKAGE, "jupyterhub_idle_culler"} and process.cwd() == str(data):
                process.kill()
                left.append(process)
    psutil.wait_procs(left, timeout=2)
    # JupyterHub would kill whatever has this number, which after a reboot may be anything.
    (data / "jupyterhub-proxy.pid").unlink(missing_ok=True)


def check_address(ip: str, port: int) -> None:
    """Refuse an address on which the proxy could not listen."""
    family = socket.AF_INET6 if ":" in ip else socket.AF_INET
    try:
        socket.create_server((ip.strip("[]"), port), family=family).close()
    except (OSError, OverflowError) as error:
        raise click.ClickException(
            f"The hub cannot listen on {ip}:{port}: {error}. Choose another --ip or --port."
        ) from None


def check_course() -> None:
    """Refuse a course file with a fault."""
    try:
        course_file.load()
    except course_file.CourseError as error:
        raise click.ClickException(str(error)) from None


def isolate_if_possible(data: Path, limits: Limits) -> None:
    """Isolate the class, if a student's account can run the book. If not, say why."""
    for part in PARTS:
        for path in [ROOT / part, *(ROOT / part).rglob("*")]:
            hidden = any(p.startswith((".", "__pycache__")) for p in path.relative_to(ROOT).parts)
            if not hidden and not path.lstat().st_mode & stat.S_IROTH:
                raise click.ClickException(
                    f"Students could not read {path}. Run: chmod -R o+rX {ROOT / part}"
                )
    was_isolated = isolation.is_isolated(data)
    isolation.isolate(data)
    with tempfile.TemporaryDirectory() as scratch:
        command = [sys.executable, "-c", "import spinquant_teaching.hub.single_user.server"]
        variables = {"PYTHONPATH": str(ROOT)}
        trial = isolation.confined(
            data, command, Path(scratch), seconds=120, limits=limits, environment=variables
        )
    if trial.returncode:
        if not was_isolated:
            (data / isolation.RECORD).unlink()
        advice = {
            "bwrap": "Most containers forbid its namespaces. Use a virtual machine.",
            "prlimit": "This computer's own limits are lower. Reduce --memory or --processes.",
        }.get(
            trial.stdout.partition(":")[0],
            f"Let everybody read Python: chmod -R o+rX {sys.prefix} {sys.base_prefix}",
        )
        raise click.ClickException(
            f"A student's account could not run Python:\n{trial.stdout.strip()}\n{advice}"
        )
