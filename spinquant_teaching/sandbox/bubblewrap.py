"""Run a command as an unprivileged account that sees only what it needs, with bubblewrap.

The command's file system is made afresh, out of the system's folders, Python, our packages and the
folders named. So Python and the checkout may lie in a private home, and the rest of that home, of
the checkout and of the class folder is simply not there. Nor are other people's processes.
"""

import os
import shutil
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from spinquant_teaching import ROOT

from .limits import Limits

#: What a student sees of the checkout. Not _build, which has the solutions to assignments, nor
#: spinquant_teaching/homework, which can work them out.
PARTS = (
    "spinquant_widgets",
    "notebooks",
    "book",
    "spinquant_teaching/__init__.py",
    "spinquant_teaching/course",
    "spinquant_teaching/hub",
    "spinquant_teaching/sandbox",
)
_SYSTEM = ("/usr", "/bin", "/sbin", "/lib", "/lib32", "/lib64", "/etc", "/sys")


def require_sandbox() -> None:
    """Refuse, with the cause and the fix, unless this process can make a sandbox."""
    if sys.platform != "linux":
        raise click.ClickException("--isolate works only on Linux.")
    if os.geteuid() != 0:
        raise click.ClickException(
            "An isolated class needs root, to give each student a Unix account. "
            "Run the same command with sudo, and name the class folder with --data."
        )
    tools = {"bwrap": "bubblewrap", "setpriv": "util-linux", "useradd": "passwd"}
    for tool, package in tools.items():
        if not shutil.which(tool):
            raise click.ClickException(
                f"--isolate needs {tool}. On Debian or Ubuntu: sudo apt-get install {package}"
            )


def _python_links() -> Iterator[Path]:
    """The names that lead from our Python to the program itself."""
    link = Path(sys.executable)
    while link.is_symlink():
        link = Path(os.path.normpath(link.parent / link.readlink()))
        yield link


def sandboxed(
    command: Sequence[str],
    *,
    uid: int,
    gid: int,
    limits: Limits,
    data: Path,
    temporary: Path,
    writable: Sequence[Path],
    network: bool = True,
) -> list[str]:
    """Return a command for root to run. It starts in the first writable folder.

    Nothing else of ``data`` is seen, ``temporary`` becomes /tmp, and when the command ends or its
    parent dies, so does all that it started.
    """
    system = [Path(name) for name in _SYSTEM] + [Path("/etc/resolv.conf").resolve()]
    python = [Path(sys.prefix), Path(sys.base_prefix), Path(sys.base_prefix).resolve()]
    shown = [*system, *python, *(ROOT / part for part in PARTS)]
    links = [link for link in _python_links() if not any(map(link.is_relative_to, shown))]
    mounts: dict[Path, list[str | Path]] = {
        Path("/proc"): ["--proc"],
        Path("/dev"): ["--dev"],
        Path("/tmp"): ["--bind", temporary],
        Path("/dev/shm"): ["--bind", temporary],
        **{path: ["--ro-bind", path] for path in shown if path.exists()},
        **{link: ["--symlink", link.resolve()] for link in links},
        **{path: ["--tmpfs"] for path in (ROOT, data)},  # in case they lie in /usr, say
        **{path: ["--bind", path] for path in writable},
    }
    words: list[object] = ["bwrap", "--unshare-pid", "--unshare-ipc", "--die-with-parent"]
    words += ["--new-session"] if network else ["--new-session", "--unshare-net"]
    parents = {parent for path in mounts for parent in path.parents[:-1]}
    for path in sorted(parents.union(mounts)):  # a folder comes before what is in it
        words += [*mounts.get(path, ["--dir"]), path]
    words += ["setpriv", f"--reuid={uid}", f"--regid={gid}", "--clear-groups", "--inh-caps=-all"]
    words += ["prlimit", f"--data={limits.bytes}", f"--nproc={limits.processes}", "--core=0"]
    words += ["env", f"--chdir={writable[0]}", *command]
    return [str(word) for word in words]
