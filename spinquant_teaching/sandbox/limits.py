"""Caps on one account's memory and processes.

Linux enforces two of them at once, as resource limits: the memory of each process, and the number
of processes. The memory of all the account's processes together is left to `enforce`.
"""

import contextlib
import time
from collections.abc import Iterator
from dataclasses import dataclass

import psutil


@dataclass(frozen=True)
class Limits:
    """What an account may use. Linux counts each thread as a process."""

    gigabytes: float = 2
    processes: int = 256

    @property
    def bytes(self) -> int:
        """The memory, in bytes."""
        return int(self.gigabytes * 2**30)


def _processes() -> Iterator[tuple[int, psutil.Process]]:
    """Each living process, after the number of its account."""
    for process in psutil.process_iter():
        with contextlib.suppress(psutil.Error), process.oneshot():
            if process.status() != psutil.STATUS_ZOMBIE:
                yield process.uids().real, process


def _memory(process: psutil.Process, exact: bool = False) -> int:
    """Resident bytes. The slower, exact count divides a shared page among those who share it."""
    try:
        return int(process.memory_full_info().pss if exact else process.memory_info().rss)
    except psutil.Error:
        return 0


def _birth(process: psutil.Process) -> tuple[float, int]:
    try:
        return process.create_time(), process.pid
    except psutil.Error:
        return time.time(), process.pid


def enforce(caps: dict[int, Limits]) -> list[int]:
    """Kill the largest process of each account that is over its memory, and return the accounts.

    An account's oldest process is spared: it is the server, or the command that was asked for.
    """
    owned: dict[int, list[psutil.Process]] = {uid: [] for uid in caps}
    for uid, process in _processes():
        owned.get(uid, []).append(process)
    over = []
    for uid, processes in owned.items():
        if len(processes) < 2 or sum(map(_memory, processes)) <= caps[uid].bytes:
            continue
        sizes = {process: _memory(process, exact=True) for process in processes}
        excess = sum(sizes.values()) - caps[uid].bytes
        if excess > 0:
            over.append(uid)
        del sizes[min(processes, key=_birth)]
        while excess > 0 and sizes:
            largest = max(sizes, key=sizes.__getitem__)
            excess -= sizes.pop(largest)
            with contextlib.suppress(psutil.Error):
                largest.kill()
    return over


def kill_all(account: int) -> None:
    """Return once an account has no process left."""
    while processes := [process for uid, process in _processes() if uid == account]:
        for process in processes:
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()
        time.sleep(0.02)
