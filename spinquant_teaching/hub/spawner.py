"""Starts people's servers, a few at a time."""

import asyncio
import contextlib
import subprocess
import sys
import tempfile
from collections.abc import AsyncIterator
from pathlib import Path
from typing import Any, ClassVar

from jupyterhub.spawner import Spawner
from traitlets import Instance, default

from spinquant_teaching.course import classlist, course_file
from spinquant_teaching.homework import server_settings
from spinquant_teaching.sandbox import isolation
from spinquant_teaching.sandbox.bubblewrap import sandboxed
from spinquant_teaching.sandbox.caches import cache_variables, fill_cache
from spinquant_teaching.sandbox.limits import Limits, enforce, kill_all
from spinquant_teaching.sandbox.low_priority import at_low_priority

from .free_port import free_port
from .single_user.server import CHAPTERS, SOLUTIONS
from .spawn_queue import SpawnQueue

_SPARE = 32  # of a student's processes and threads, kept for the server
_PATIENCE = 300  # seconds for a server to answer, from its turn


class ClassSpawner(Spawner):
    """Runs a server in a person's home. In an isolated class, a student's is in a sandbox.

    No server outlives the hub, so there is no state to keep across a restart.
    """

    data = Instance(Path, help="The class folder.").tag(config=True)
    limits = Instance(Limits, allow_none=True, help="None if not isolated.").tag(config=True)

    _queue: ClassVar = SpawnQueue()
    _capped: ClassVar[dict[int, "ClassSpawner"]] = {}
    _watcher: ClassVar[asyncio.Task[None] | None] = None
    _process: subprocess.Popen[bytes] | None = None
    _starting: asyncio.Task[Any] | None = None
    _held = Instance(contextlib.ExitStack, ())  # what to undo when the server has stopped

    @default("env_keep")
    def _inherited(self) -> list[str]:
        return ["PATH", "PYTHONPATH", "LD_LIBRARY_PATH", "LANG", "LC_ALL", "TZ", "SPINQUANT_COURSE"]

    @property
    def _log_file(self) -> Path:
        (self.data / "logs").mkdir(exist_ok=True)
        return self.data / "logs" / f"{self.user.name}.log"

    async def start(self) -> tuple[str, int]:
        self._starting = asyncio.current_task()
        try:
            async with self._queue.turn(self), asyncio.timeout(_PATIENCE):
                self.port = free_port()
                self._launch(
                    *await asyncio.to_thread(self._prepare, self.user.name, self.get_env())
                )
                await self._answering()
            return "127.0.0.1", self.port
        finally:
            self._starting = None

    async def progress(self) -> AsyncIterator[dict[str, Any]]:
        said = None
        while place := self._queue.place_of(self):
            if place != said:
                message = f"Others are starting too. You are number {place} in the queue."
                yield {"progress": 10 + 60 // place, "message": message}
                said = place
            await asyncio.sleep(2)
        yield {"progress": 80, "message": "Starting your server"}

    async def poll(self) -> int | None:
        if self._starting:
            return None
        status = self._process.poll() if self._process else 0
        if status is not None:
            await self._clear_up()
        return status

    async def stop(self, now: bool = False) -> None:
        if self._starting:
            self._starting.cancel()
        if (process := self._process) and process.stdin:
            process.stdin.close()
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(0 if now else 30):
                    while process.poll() is None:
                        await asyncio.sleep(0.1)
            process.kill()
            process.wait()
        await self._clear_up()

    def _launch(self, command: list[str], variables: dict[str, str]) -> None:
        """Call this on the main thread, as a sandbox dies with the thread that started it."""
        # Not with our own output: whoever holds that can read the hub's terminal or log.
        with self._log_file.open("wb") as log:
            self._process = subprocess.Popen(
                command,
                env=variables,
                cwd=variables["HOME"],
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        if self.limits and not ClassSpawner._watcher:
            ClassSpawner._watcher = asyncio.create_task(self._watch_memory())

    async def _clear_up(self) -> None:
        self._process = None
        await asyncio.to_thread(self._held.pop_all().close)

    async def _answering(self) -> None:
        while self._process and self._process.poll() is None:
            with contextlib.suppress(OSError):
                _, writer = await asyncio.open_connection("127.0.0.1", self.port)
                writer.close()
                return
            await asyncio.sleep(0.1)
        raise RuntimeError(f"The server stopped as it started. The cause is in {self._log_file}.")

    def _prepare(self, login: str, variables: dict[str, str]) -> tuple[list[str], dict[str, str]]:
        """Make the home and the account, and return the command and its environment."""
        home, lecturer = self.data / "students" / login, classlist.is_lecturer(self.data, login)
        home.mkdir(parents=True, exist_ok=True)
        # -P and -s: neither a student's own numpy.py nor their packages may alter their server.
        command = [
            *at_low_priority(3),
            sys.executable,
            "-P",
            "-s",
            "-m",
            "spinquant_teaching.hub.single_user.server",
            *self.get_args(),
        ]
        if self.limits and not lecturer:
            command = self._confine(
                [*command, f"--LowPriorityKernelManager.spare={_SPARE}"], login, home
            )
            temporary = "/tmp"
        else:  # in /tmp, as the name of a socket must be short
            folder = tempfile.TemporaryDirectory(prefix="spinquant-", dir="/tmp")
            temporary = self._held.enter_context(folder)
            fill_cache(self.data, Path(temporary, "cache"))
        return command, variables | {
            **server_settings.server_environment(self.data, login, lecturer),
            "USER": login,
            "HOME": str(home),
            "SHELL": "/bin/bash",
            "JUPYTER_RUNTIME_DIR": f"{temporary}/jupyter",
            **cache_variables(Path(temporary, "cache")),
            **self._taught(lecturer),
            **({} if lecturer else self._no_settings_from(home)),
        }

    def _no_settings_from(self, home: Path) -> dict[str, str]:
        """`disable_user_config` misses the extensions' files. Only preferences stay at home."""
        return {
            "JUPYTER_CONFIG_DIR": str(server_settings.settings_folder(self.data, lecturer=False)),
            "JUPYTERLAB_SETTINGS_DIR": str(home / ".jupyter/lab/user-settings"),
            "JUPYTERLAB_WORKSPACES_DIR": str(home / ".jupyter/lab/workspaces"),
        }

    def _taught(self, lecturer: bool) -> dict[str, str]:
        """What to copy today. A slip in the course file keeps nobody from their work."""
        try:
            plan = course_file.load()
        except course_file.CourseError as error:
            self.log.error("No chapter is being copied to homes. %s", error)
            return {CHAPTERS: "", SOLUTIONS: ""}
        solutions = plan.solutions or lecturer
        return {CHAPTERS: " ".join(plan.chapters), SOLUTIONS: "yes" if solutions else ""}

    def _confine(self, command: list[str], login: str, home: Path) -> list[str]:
        if home.is_symlink():
            raise RuntimeError(f"{home} is a link. The lecturer must put a real folder there.")
        account = isolation.account_of(self.data, login)
        uid, gid = account.pw_uid, account.pw_gid
        if home.stat().st_uid != uid:
            isolation.give(home, uid, gid)
        home.chmod(0o700)
        temporary = self._held.enter_context(isolation.private_tmp(self.data, account))
        self._held.callback(kill_all, uid)
        self._capped[uid] = self
        self._held.callback(self._capped.pop, uid, None)
        assert self.limits
        return sandboxed(
            command,
            uid=uid,
            gid=gid,
            limits=self.limits,
            data=self.data,
            temporary=temporary,
            writable=[home, self.data / "exchange"],
        )

    async def _watch_memory(self) -> None:
        while self.limits:
            await asyncio.sleep(1)
            capped = dict(self._capped)
            for uid in await asyncio.to_thread(enforce, dict.fromkeys(capped, self.limits)):
                self.log.warning(
                    "%s is over the memory cap: killed a process", capped[uid].user.name
                )
