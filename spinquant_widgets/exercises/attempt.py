"""One call of a student's function, and what came of it."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from .judging import Fault, items_of, numeric
from .model import Check

Pair = tuple[np.ndarray, np.ndarray]


@dataclass(eq=False)
class Attempt:
    """One trial and its outcome. ``got`` is None if the call gave nothing to judge."""

    description: str
    inputs: tuple[Any, ...]
    want: Any
    got: Any = None
    fault: Fault | None = None

    @cached_property
    def pairs(self) -> list[Pair]:
        """Each thing returned beside the right one."""
        return paired(self.got, self.want)


def paired(got: Any, want: Any) -> list[Pair]:
    """Each thing in ``got`` beside its counterpart, or nothing unless all are numbers."""
    with suppress(Fault):
        items = [(numeric(mine), numeric(right)) for mine, right in items_of(got, want)]
        pairs = [(mine, right) for mine, right in items if mine is not None and right is not None]
        if len(pairs) == len(items):
            return pairs
    return []


def has_fractions(values: np.ndarray) -> bool:
    """Whether some value has more than two decimals, so that chance would hardly give it."""
    return bool((np.isfinite(values) & ~np.isclose(values, values.round(2))).any())


def equal(check: Check, got: Any, want: Any) -> bool:
    """Whether two arrays have one shape and, within the check's tolerance, the same values."""
    got, want = np.asarray(got), np.asarray(want)
    return got.shape == want.shape and bool(check.agree(got, want).all())
