"""Keep what earlier code made, so that a later part need not repeat an earlier one's long run."""

import copy
from contextlib import suppress
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Kept:
    """The names that some steps left, the notes that they gave, and all the code behind them."""

    code: tuple[str, ...]
    names: dict[str, Any]
    notes: list[str]


#: By the cell and the statements of it that were run.
KEPT: dict[tuple[str, ...], Kept] = {}
MOST_KEPT = 200


def keep(key: tuple[str, ...], kept: Kept) -> None:
    """Store a copy, in place of whatever the same steps made before."""
    KEPT.pop(key, None)
    KEPT[key] = Kept(kept.code, copied(kept.names), kept.notes)
    if len(KEPT) > MOST_KEPT:
        del KEPT[next(iter(KEPT))]


def copied(names: dict[str, Any]) -> dict[str, Any]:
    """A copy that later code may change. A module or a figure, say, is shared instead."""
    result = dict(names)
    memo: dict[int, Any] = {}
    for name, value in names.items():
        if not is_artist(value) and getattr(value, "dtype", None) != "O":
            with suppress(Exception):
                result[name] = copy.deepcopy(value, memo)
    return result


def is_artist(value: Any) -> bool:
    """Whether this is an object of matplotlib's, or a list of them."""
    items = value if isinstance(value, list | tuple) and value else [value]
    return any(type(item).__module__.startswith("matplotlib.") for item in items[:4])
