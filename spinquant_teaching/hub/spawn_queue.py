"""Let only a few servers start at once, so that a class arriving together slows nobody's work."""

import asyncio
import contextlib
import os
import sys
from collections.abc import AsyncIterator

CORES = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class SpawnQueue:
    """First come, first served, with one turn for each core."""

    def __init__(self) -> None:
        self._turns = asyncio.Semaphore(CORES)
        self._waiting: list[object] = []

    def place_of(self, spawner: object) -> int | None:
        """Its place, counted from 1, or None if it is not waiting."""
        return self._waiting.index(spawner) + 1 if spawner in self._waiting else None

    @contextlib.asynccontextmanager
    async def turn(self, spawner: object) -> AsyncIterator[None]:
        """Wait for a turn, and hold it."""
        self._waiting.append(spawner)
        try:
            await self._turns.acquire()
        finally:
            self._waiting.remove(spawner)
        try:
            yield
        finally:
            self._turns.release()
