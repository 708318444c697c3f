"""The most that a caller may ask for, so that a slip of the finger is refused at once.

Each limit is far above real use: to reach it takes many minutes, or gigabytes. The table in
``book/reference.md`` lists them all, and a test holds it to these values.
"""

import itertools
from collections.abc import Iterable
from operator import length_hint
from typing import TypeVar

Item = TypeVar("Item")

MAX_SWEEPS = 10**8
"""Sweeps of one Metropolis run."""
MAX_SWAPS = 10**11
"""Exchanges in one shuffle."""
MAX_ITEMS = 10**7
"""Entries in a list of temperatures, kernels, exponents, scales or pictures."""
MAX_BYTES = 16 * 10**9
"""Memory for a stack of planes: a run's frames, or the weights of many kernels."""
MAX_AREA = 2**28
"""Pixels of an array that is made from a shape alone."""
MAX_GRID = 2**30
"""Points of the grid on which a kernel is laid, with the margin that open edges need."""
MAX_BAYER = 2**14
"""The side of a Bayer matrix."""
MAX_BLUE_NOISE = 1024
"""The side of a blue-noise matrix, whose cost grows as the fourth power of it."""
MAX_BINS = 10**9
"""Rings of a spectrum."""
MAX_SCALE = 2**63 - 1
"""The side of a block in a relevance curve."""
MAX_SIGMA = 10**7
"""The width in pixels of the blur in ``blurred_mse``."""
MAX_THREADS = 1024
"""Threads in use at once. A count is only a ceiling, so a larger one is taken to mean this."""
MAX_ZOOM = 10**6
"""How many times a row of pictures may enlarge a pixel."""
MAX_PANELS = 10**4
"""Panels in one figure."""
MAX_INCHES = 10**5
"""The height of a figure."""


def at_most(value: float, limit: int, name: str, fix: str) -> None:
    """Refuse a number above its limit, saying what to do instead."""
    if value > limit:
        shown = f"{value:,}" if value < 10**30 else "enormous"
        raise ValueError(f"{name} is {shown}; the limit is {limit:,}. {fix}")


def listed(values: Iterable[Item], name: str) -> list[Item]:
    """Return the values as a list. Too many, or an endless supply, are refused."""
    if not isinstance(values, Iterable) and not hasattr(values, "__getitem__"):
        raise TypeError(f"{name} must be a list, not {values!r}. Put a single one in brackets.")
    try:
        fits = length_hint(values) <= MAX_ITEMS
    except OverflowError:
        fits = False
    if fits and len(items := list(itertools.islice(values, MAX_ITEMS + 1))) <= MAX_ITEMS:
        return items
    raise ValueError(f"There are too many {name}; the limit is {MAX_ITEMS:,}. Give fewer.")


def check_memory(size: int, what: str, fix: str) -> None:
    """Refuse a stack of planes that would take more than ``MAX_BYTES``."""
    if size > MAX_BYTES:
        raise ValueError(
            f"{what} would take {size / 1e9:,.1f} GB; the limit is {MAX_BYTES // 10**9} GB. {fix}"
        )
