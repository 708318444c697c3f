"""Simple ways in which a wrong answer may be related to the right one, in any exercise.

The words of each state what is so of the numbers. Several mistakes can give one relation, so a
likely cause is only ever put as a question.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .attempt import Pair, has_fractions

Inputs = tuple[Any, ...]
_MOST_TERMS = 200
_SUM_OR_MEAN = "are a sum and a mean confused?"


@dataclass(frozen=True)
class Relation:
    """``words`` follow "your result". They apply if the two values from ``sides`` are equal.

    ``sides`` takes the student's answer, the right one and the arguments.
    """

    words: str
    sides: Callable[[np.ndarray, np.ndarray, Inputs], tuple[Any, Any]]


def _image_of(words: str, change: Callable[[np.ndarray], Any]) -> Relation:
    """The student's answer is the right one, changed in this way."""
    return Relation(words, lambda got, want, inputs: (got, change(want)))


def _mended_by(words: str, mend: Callable[[np.ndarray], Any]) -> Relation:
    """The student's answer would be right, if it were changed in this way."""
    return Relation(words, lambda got, want, inputs: (mend(got), want))


_OF_VALUES = (
    _image_of("has the wrong sign", np.negative),
    _image_of("has the right size, but is never negative: keep the sign", np.abs),
    _image_of("is 1 minus the expected one", lambda want: 1 - want),
    _image_of("is 1 over the expected one: is a fraction upside down?", lambda want: 1 / want),
    _image_of("is the square of the expected one: is a square root missing?", np.square),
    _image_of("is the square root of the expected one", np.sqrt),
    _image_of("has −1 where 0 is expected: use 0 and 1, not ±1", lambda x: np.where(x, x, -1)),
    _image_of("is on the scale 0 to 255, and should be on 0 to 1", lambda want: 255 * want),
)
_OF_LAYOUT = (
    _image_of("has its rows and columns exchanged", np.transpose),
    _image_of("has the right values, in reverse order", np.flip),
    _image_of("has the right rows, in reverse order", np.flipud),
    _image_of("has the right columns, in reverse order", np.fliplr),
    _image_of("has the right values, but flattened: give it its shape back", np.ravel),
    _image_of("has its first entry in the middle: is there an `fftshift`?", np.fft.fftshift),
    _image_of("has each value one place too late", lambda want: np.roll(want, 1, axis=-1)),
    _image_of("has each value one place too early", lambda want: np.roll(want, -1, axis=-1)),
    _image_of("lacks its first entry: is a range off by one?", lambda want: want[1:]),
    _image_of("lacks its last entry: is a range off by one?", lambda want: want[:-1]),
    _mended_by("has an entry too many at its end: is a range off by one?", lambda got: got[:-1]),
    _mended_by("has the right values, but an extra axis of length 1", np.squeeze),
    _mended_by("should be a single number, and the mean of your array is right", np.mean),
    _mended_by("should be a single number, and the sum of your array is right", np.sum),
)
_OF_SCALE = (
    _mended_by("is in the right proportions, but should sum to 1", lambda got: got / got.sum()),
    _mended_by("is in the right proportions, but should average 1", lambda got: got / got.mean()),
)
#: Factors that point to their cause, each with its name and a question.
_FACTORS = (
    (2, "twice", "is a 2 too many, or a ½ missing?"),
    (1 / 2, "half", "is a 2 missing, or a ½ too many?"),
    (np.sqrt(2), "√2 times", "is there a 2 too many under a root?"),
    (1 / np.sqrt(2), "1/√2 times", "is a 2 missing under a root?"),
    (1 / np.log(2), "1/ln 2 times", "is a logarithm to base 2, where it should be natural?"),
    (1 / np.log(10), "1/ln 10 times", "is a logarithm to base 10, where it should be natural?"),
    (np.log(2), "ln 2 times", "do you divide by a logarithm to base 2?"),
    (np.log(10), "ln 10 times", "do you divide by a logarithm to base 10?"),
    (100, "100 times", "is it a percentage?"),
)


def relations(pairs: Sequence[Pair], inputs: Inputs, names: Sequence[str]) -> Iterator[Relation]:
    """The relations worth trying on these answers, the most telling first."""
    yield from _OF_VALUES
    yield from _OF_LAYOUT
    yield from _constants(pairs)
    yield from _OF_SCALE
    for place, (name, value) in enumerate(zip(names, inputs, strict=True)):
        if isinstance(value, np.ndarray):
            yield from _counts(place, name, value.ndim)
        elif isinstance(value, int | float) and not isinstance(value, bool):
            yield from _powers(place, name)
    yield from _whole_multiples(pairs)


def _constants(pairs: Sequence[Pair]) -> Iterator[Relation]:
    """The factor and the offset that most entries have. Two values would fit them too easily."""
    alike = [(got, want) for got, want in pairs if got.shape == want.shape]
    if not alike:
        return
    gots, wants = (np.concatenate(side, axis=None).real for side in zip(*alike, strict=True))
    usable = np.isfinite(gots) & np.isfinite(wants)
    gots, wants = gots[usable], wants[usable]
    if len(np.unique(wants)) <= 2:
        return
    large = abs(wants) >= np.median(abs(wants[wants != 0]))
    if factor := np.median(gots[large] / wants[large]):
        yield _mended_by(_times(factor), lambda got: got / factor)
    offset = np.median(gots - wants)
    # Under a loose tolerance, offsets that are merely alike would pass for one.
    if np.median(abs(gots - wants - offset)) < 1e-3 * abs(offset):
        words = f"is too {'large' if offset > 0 else 'small'} by {abs(offset):.4g} each time"
        yield _mended_by(words, lambda got: got - offset)


def _times(factor: float) -> str:
    if factor < 0:
        return f"has the wrong sign, and in size {_times(-factor)}"
    for known, words, question in _FACTORS:
        if np.isclose(factor, known, rtol=1e-3):
            return f"is {words} the expected one: {question}"
    return f"is {factor:.4g} times the expected one"


def _whole_multiples(pairs: Sequence[Pair]) -> Iterator[Relation]:
    """A sum for a mean, or the reverse, over things that no argument counts: blocks, say."""
    if not any(has_fractions(want) for _, want in pairs):
        return  # Round numbers are often multiples of one another.

    def whole(ratio: np.ndarray) -> np.ndarray:
        """The ratio where it is whole to within rounding, whatever the check's tolerance; or 1."""
        is_whole = (abs(ratio - ratio.round()) < 1e-4) & (abs(ratio) < _MOST_TERMS)
        return np.where(is_whole & (ratio.real > 1), ratio, 1)

    yield Relation(
        f"is the expected one times a whole number that varies: "
        f"is a division missing, or {_SUM_OR_MEAN}",
        lambda got, want, inputs: (got / whole(got / want), want),
    )
    yield Relation(
        f"is the expected one divided by a whole number that varies: {_SUM_OR_MEAN}",
        lambda got, want, inputs: (got * whole(want / got), want),
    )


def _scaled(words: str, factor: Callable[[Inputs], float]) -> Relation:
    return Relation(words, lambda got, want, inputs: (got / factor(inputs), want))


def _counts(place: int, name: str, axes: int) -> Iterator[Relation]:
    """A sum in place of a mean over an array, or the reverse."""
    counts: dict[str, Callable[[Inputs], int]] = {"entries": lambda given: given[place].size}
    if axes == 2:
        counts["rows"] = lambda given: given[place].shape[0]
        counts["columns"] = lambda given: given[place].shape[1]
    for things, count in counts.items():
        yield from _by_count(f"the number of {things} of `{name}`", count)


def _by_count(number: str, count: Callable[[Inputs], int]) -> Iterator[Relation]:
    yield _scaled(f"is the expected one times {number}: {_SUM_OR_MEAN}", count)
    yield _scaled(
        f"is the expected one divided by {number}: {_SUM_OR_MEAN}",
        lambda given: 1 / count(given),
    )
    times = "is the expected one times"
    yield _scaled(f"{times} the square of {number}: {_SUM_OR_MEAN}", lambda g: count(g) ** 2)
    yield _scaled(f"{times} the root of {number}: {_SUM_OR_MEAN}", lambda g: count(g) ** 0.5)


def _powers(place: int, name: str) -> Iterator[Relation]:
    """A factor of one argument too many or too few."""

    def power(exponent: int) -> Callable[[Inputs], float]:
        return lambda given: float(given[place]) ** exponent

    for exponent, factor in ((1, f"`{name}`"), (2, f"the square of `{name}`")):
        yield _scaled(f"is the expected one times {factor}", power(exponent))
        yield _scaled(f"is the expected one divided by {factor}", power(-exponent))
