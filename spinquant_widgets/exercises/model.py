"""What an author writes to make an exercise check itself."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .tolerance import ABSOLUTE, RELATIVE, agreeing

Cases = Iterable[tuple[str, tuple[Any, ...]]]


@dataclass(frozen=True)
class Trial:
    """One call of the student's function, as a rule sees it.

    Attributes
    ----------
    got, want
        What the student's function and the reference returned: finite float arrays of one shape
        (0-d for a number, complex if the reference is), or tuples of them.
    inputs
        The arguments, as they were before the call.
    """

    got: Any
    want: Any
    inputs: tuple[Any, ...]


@dataclass(frozen=True)
class Near:
    """What a rule returns to have its numbers shown: true if the two agree within the margin.

    Attributes
    ----------
    name
        What was measured, such as ``"mean energy"``.
    measured, expected, margin
        Numbers, or arrays that broadcast together.
    """

    name: str
    measured: Any
    expected: Any
    margin: Any

    def __bool__(self) -> bool:
        return bool(np.all(np.abs(np.subtract(self.measured, self.expected)) <= self.margin))


@dataclass(frozen=True)
class Check:
    """The self-check of one code exercise.

    Attributes
    ----------
    name
        What the notebook passes to ``sq.check``; unique in the book.
    cases
        Given a random generator, yields ``(description, arguments)`` for each trial.
    reference
        Takes the same arguments as the student's function, and returns the right answer.
    rules
        Maps a message to a property of right answers. A wrong answer gets the message of the
        first property that it lacks, so the message states the property and guesses no cause.
    exact
        False if many answers are right, as for a sampler: the rules alone then judge.
    tolerance
        The relative difference from the reference that still counts as equal.
    in_place
        True if the function is allowed to change its arguments.
    slips
        Maps advice to a function that makes one known mistake. The advice is given only to an
        answer that agrees with that function, and with no other slip.
    absolute
        The absolute difference that still counts as equal, for answers near zero.
    may_overflow
        False if an overflow on the way is a fault, even when the result is right.
    symptoms
        Maps advice to a property that only one known mistake gives, for a mistake that has no one
        answer, as in a sampler. The advice is given if every trial has that property.
    returns
        What a verdict calls each thing in a tuple of results, as a singular noun with its article.
    """

    name: str
    cases: Callable[[np.random.Generator], Cases]
    reference: Callable[..., Any]
    rules: Mapping[str, Callable[[Trial], Any]] = field(default_factory=dict)
    exact: bool = True
    tolerance: float = RELATIVE
    in_place: bool = False
    slips: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    absolute: float = ABSOLUTE
    may_overflow: bool = True
    symptoms: Mapping[str, Callable[[Trial], Any]] = field(default_factory=dict)
    returns: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        if not self.exact and not self.rules:
            raise ValueError(f"{self.name!r} would pass anything: with exact=False, give it rules")

    def agree(self, got: np.ndarray, want: np.ndarray) -> np.ndarray:
        """Which entries of two arrays of one shape count as equal."""
        return agreeing(got, want, self.tolerance, self.absolute)
