"""Make whoever keeps giving wrong passwords wait longer and longer."""

import math
import time
from collections.abc import Callable, Hashable

FREE_TRIES = 5
FIRST_WAIT, LONGEST_WAIT, MEMORY = 5, 300, 3600  # seconds


class Throttle:
    """Count tries under a key, until one succeeds or they are forgotten."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._tries: dict[Hashable, tuple[int, float]] = {}  # how many, and when the last was

    def admit(self, key: Hashable) -> int:
        """Count a try and return 0, or else return the seconds still to wait.

        A try counts before it is judged, so that many sent at once gain nothing.
        """
        now = self._clock()
        self._tries = {k: tries for k, tries in self._tries.items() if now - tries[1] < MEMORY}
        count, last = self._tries.get(key, (0, now))
        if count >= FREE_TRIES:
            wait = last + min(FIRST_WAIT * 2 ** (count - FREE_TRIES), LONGEST_WAIT) - now
            if wait > 0:
                return math.ceil(wait)
        self._tries[key] = (count + 1, now)
        return 0

    def forgive(self, key: Hashable) -> None:
        """Forget the tries: the last was right."""
        self._tries.pop(key, None)
