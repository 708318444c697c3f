"""Slips that any exercise allows: the right calculation, on an argument that is slightly off."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from typing import Any

import numpy as np

Function = Callable[..., Any]

#: Each follows "your result is what the right function gives", with the argument's name for {}.
_OF_A_COUNT: dict[str, Function] = {
    "for {} + 1: is a count off by one?": lambda n: n + 1,
    "for {} − 1: is a count off by one?": lambda n: n - 1,
}
_OF_A_NUMBER: dict[str, Function] = {
    "for −{}: is a sign wrong beside it?": lambda x: -x,
    "for twice {}: is a factor of 2 out of place?": lambda x: 2 * x,
    "for half of {}: is a factor of 2 out of place?": lambda x: x / 2,
    "for 1/{}: do you multiply where you should divide, or the reverse?": lambda x: 1 / x,
    "for 1 − {}: are the two the wrong way round?": lambda x: 1 - x,
    "for the square root of {}: is a square missing?": np.sqrt,
    "when {} is 0: do you use it?": lambda x: 0.0,
    "when {} is 1: do you use it?": lambda x: 1.0,
}
_OF_A_FLAG: dict[str, Function] = {
    "when {} is always true: do you use it?": lambda flag: True,
    "when {} is always false: do you use it?": lambda flag: False,
    "with {} the other way round": lambda flag: not flag,
}
_OF_AN_ARRAY: dict[str, Function] = {"with the rows and columns of {} exchanged": np.transpose}
#: Other arrays may have their logarithm taken, and LAPACK prints complaints of the NaNs.
_OF_A_SIGNED_ARRAY = _OF_AN_ARRAY | {"for −{}: is a sign wrong beside it?": np.negative}


def misreadings(
    reference: Function, inputs: tuple[Any, ...], names: Sequence[str]
) -> Iterator[tuple[str, Function]]:
    """Advice, and the function that earns it, for each way to misread arguments like these."""
    start = "your result is what the right function gives"
    for place, (name, value) in enumerate(zip(names, inputs, strict=True)):
        if isinstance(value, np.ndarray):
            yield f"your result is just `{name}`, unchanged", _returning(place)
        for words, change in _changes(value).items():
            yield f"{start} {words.format(f'`{name}`')}", _changing(reference, place, change)
    for first, second in combinations(range(len(inputs)), 2):
        if _could_be_confused(inputs[first], inputs[second]):
            words = f"with `{names[first]}` and `{names[second]}` exchanged"
            yield f"{start} {words}", _exchanging(reference, first, second)


def _changes(value: Any) -> dict[str, Function]:
    kinds = ((bool, _OF_A_FLAG), (int, _OF_A_COUNT), (float, _OF_A_NUMBER))
    for kind, changes in kinds:
        if isinstance(value, kind):
            return changes
    if not isinstance(value, np.ndarray):
        return {}
    return _OF_A_SIGNED_ARRAY if (value < 0).any() else _OF_AN_ARRAY


def _could_be_confused(first: Any, second: Any) -> bool:
    if isinstance(first, np.ndarray) and isinstance(second, np.ndarray):
        return first.shape == second.shape
    return isinstance(first, float) and isinstance(second, float)


def _returning(place: int) -> Function:
    return lambda *given: given[place]


def _changing(reference: Function, place: int, change: Function) -> Function:
    return lambda *given: reference(*given[:place], change(given[place]), *given[place + 1 :])


def _exchanging(reference: Function, first: int, second: int) -> Function:
    def slip(*given: Any) -> Any:
        inputs = list(given)
        inputs[first], inputs[second] = inputs[second], inputs[first]
        return reference(*inputs)

    return slip
