"""A class whose members have Unix accounts: its record, its accounts, and throw-away ones."""

import contextlib
import hashlib
import json
import os
import pwd
import secrets
import stat
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import click

from spinquant_widgets.io.atomic import write_atomically

from .bubblewrap import require_sandbox, sandboxed
from .caches import cache_variables, fill_cache
from .limits import Limits, enforce, kill_all

RECORD, VERSION = "isolation.json", 1
_ONE_AT_A_TIME = threading.Lock()  # useradd fails if it waits too long for another


def is_isolated(data: Path) -> bool:
    """Whether this class has been started with --isolate, and so must always be."""
    return (data / RECORD).exists()


def isolate(data: Path) -> None:
    """Close the class folder to all but its owner, and record that the class is isolated."""
    require_sandbox()
    data.chmod(0o700)
    if not is_isolated(data):
        # Students could read this until now, and forge a login with it. The hub makes another.
        (data / "jupyterhub_cookie_secret").unlink(missing_ok=True)
        record = {"version": VERSION, "class": secrets.token_hex(4)}
        write_atomically(data / RECORD, json.dumps(record).encode())


def end_isolation(data: Path) -> int:
    """Give every file to the class folder's owner, remove the accounts, and say how many."""
    require_sandbox()
    prefix, owner = _prefix(data), data.stat()
    accounts = [account for account in pwd.getpwall() if account.pw_name.startswith(prefix)]
    for account in accounts:
        kill_all(account.pw_uid)
    give(data, owner.st_uid, owner.st_gid)
    for account in accounts:
        _system("userdel", account.pw_name)
    (data / RECORD).unlink()
    return len(accounts)


def account_of(data: Path, login: str) -> pwd.struct_passwd:
    """A member's Unix account, made if need be. It has no password, and no shell to log in to."""
    return _account(_prefix(data) + hashlib.sha256(login.encode()).hexdigest()[:16])


def uid_of(data: Path, login: str) -> int:
    """The number of a member's Unix account, which owns all that they write."""
    return account_of(data, login).pw_uid


def give(folder: Path, uid: int, gid: int) -> None:
    """Change the owner of a folder and all in it, following no link. The folder's changes last."""
    _system("chown", "-hRP", f"+{uid}:+{gid}", str(folder))


@contextlib.contextmanager
def private_tmp(data: Path, account: pwd.struct_passwd) -> Iterator[Path]:
    """A folder on disk to be the account's /tmp, with its own ``cache`` of compiled code."""
    with tempfile.TemporaryDirectory(prefix="spinquant-") as outer:
        inner = Path(outer, "tmp")
        inner.mkdir()
        fill_cache(data, inner / "cache")
        give(inner, account.pw_uid, account.pw_gid)
        yield inner


def confined(
    data: Path,
    command: Sequence[str],
    scratch: Path,
    *,
    seconds: float,
    limits: Limits = Limits(),  # noqa: B008
    environment: Mapping[str, str] | None = None,
) -> subprocess.CompletedProcess[str]:
    """Run a command as a throw-away account, in ``scratch``, which is all that it can write.

    It has no network, none of our environment variables, and nothing of the class folder.
    Afterwards none of its processes is left, and ``scratch`` belongs to its old owner and holds
    only plain files and folders. The result's ``stdout`` is the end of all that was printed. After
    ``seconds``, this raises `subprocess.TimeoutExpired`.
    """
    require_sandbox()
    scratch, owner = scratch.resolve(), scratch.stat()
    variables = {
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), "/usr/bin", "/bin"]),
        "HOME": "/tmp",
        "LANG": "C.UTF-8",
        **cache_variables(Path("/tmp/cache")),
        **(environment or {}),
    }
    with contextlib.ExitStack() as undo:
        account = _account(f"{_prefix(data)}x{secrets.token_hex(6)}")
        undo.callback(_system, "userdel", account.pw_name)
        uid, gid = account.pw_uid, account.pw_gid
        temporary = undo.enter_context(private_tmp(data, account))
        log = undo.enter_context(tempfile.TemporaryFile())
        undo.callback(_take_back, scratch, owner)
        give(scratch, uid, gid)
        undo.callback(kill_all, uid)
        words = sandboxed(
            command,
            uid=uid,
            gid=gid,
            limits=limits,
            data=data.resolve(),
            temporary=temporary,
            writable=[scratch],
            network=False,
        )
        process = undo.enter_context(
            subprocess.Popen(words, env=variables, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        )
        undo.callback(process.kill)
        deadline = time.monotonic() + seconds
        while process.poll() is None:
            if time.monotonic() > deadline:
                raise subprocess.TimeoutExpired(command, seconds)
            enforce({uid: limits})
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(0.25)
        log.seek(max(0, log.seek(0, os.SEEK_END) - (1 << 16)))
        printed = log.read().decode(errors="replace")
    return subprocess.CompletedProcess(command, process.returncode, printed)


def _take_back(scratch: Path, owner: os.stat_result) -> None:
    """Leave nothing that could lead root to another file, or make it wait on a pipe."""
    _system("find", str(scratch), "!", "-type", "f", "!", "-type", "d", "-delete")
    give(scratch, owner.st_uid, owner.st_gid)
    scratch.chmod(stat.S_IMODE(owner.st_mode))


def _prefix(data: Path) -> str:
    """How the names of this class's accounts begin."""
    path = data / RECORD
    try:
        record = json.loads(path.read_bytes())
        if record["version"] > VERSION:
            raise click.ClickException(f"{path} is from a newer SpinQuant. Update this one.")
        return f"sq-{int(record['class'], 16):08x}-"
    except FileNotFoundError:
        raise click.ClickException(f"The class in {data} is not isolated.") from None
    except (ValueError, KeyError, TypeError):
        raise click.ClickException(
            f"{path} is damaged. Restore it, or delete it and start the hub with --isolate."
        ) from None


def _account(name: str) -> pwd.struct_passwd:
    with contextlib.suppress(KeyError):
        return pwd.getpwnam(name)
    # Numbers far above those of the computer's own people, who will then never inherit one.
    numbers = [
        f"--key={kind}_{end}" for kind in ("UID", "GID") for end in ("MIN=40000", "MAX=59999")
    ]
    _system(
        "useradd",
        *numbers,
        "--key=SUB_UID_COUNT=0",
        "--key=SUB_GID_COUNT=0",
        "--user-group",
        "--no-create-home",
        "--no-log-init",
        "--home-dir=/nonexistent",
        "--shell=/usr/sbin/nologin",
        "--comment=SpinQuant",
        name,
    )
    return pwd.getpwnam(name)


def _system(*command: str) -> None:
    with _ONE_AT_A_TIME:
        done = subprocess.run(command, capture_output=True, text=True, errors="replace")
    if done.returncode:
        raise click.ClickException(f"{command[0]} failed: {done.stderr.strip()}")
