"""Checks for chapter 7's investigation of words."""

import re
from collections import Counter
from collections.abc import Callable

import numpy as np

from ..model import Cases, Check, Trial

_VOCABULARY = ("the", "then", "ray", "rays", "red", "refract", "a", "light", "lens", "prism")


def _words(rng: np.random.Generator, count: int) -> list[str]:
    weights = 1 / np.arange(1, len(_VOCABULARY) + 1)
    return rng.choice(_VOCABULARY, count, p=weights / weights.sum()).tolist()


def _texts(rng: np.random.Generator) -> Cases:
    yield "plain words", ("red ray red lens red ray",)
    yield "capitals and punctuation", ("The ray, the Ray; THE lens.",)
    yield "an apostrophe, a number and a line break", ("turn'd 2 rays\nand turn_d",)
    yield "a longer text", (" ".join(_words(rng, 14)),)


def _counts(text: str) -> list[int]:
    return [count for _, count in Counter(re.findall("[a-z]+", text.lower())).most_common()]


WORD_COUNTS = Check(
    "word-counts",
    _texts,
    reference=_counts,
    slips={
        "put the largest count first": lambda text: _counts(text)[::-1],
        "punctuation and digits are no part of a word": lambda text: sorted(
            Counter(text.lower().split()).values(), reverse=True
        ),
    },
)


def _right(place: int) -> Callable[[Trial], bool]:
    """The rule that one of the two numbers returned is right, so that a verdict can name it."""
    return lambda t: bool(np.isclose(t.got[place], t.want[place], rtol=1e-3, atol=1e-4))


def _tails(rng: np.random.Generator) -> Cases:
    yield "five counts", (np.array([9, 4, 2, 1, 1]), 2)
    for least in (3, 5):
        yield f"Zipf's law from {least} up", (np.sort(rng.zipf(2, 400))[::-1], least)


def _exponent(counts: np.ndarray, least: float, allowance: float = 0.5) -> tuple[float, float]:
    from scipy import stats

    tail = counts[counts >= least]
    index = stats.pareto.fit(tail, floc=0, fscale=least - allowance)[0]
    return 1 + index, index / np.sqrt(len(tail))


TAIL_EXPONENT = Check(
    "tail-exponent",
    _tails,
    reference=_exponent,
    tolerance=1e-3,
    rules={
        "the exponent b must maximise the likelihood of the counts that are kept": _right(0),
        "b is right, but its standard error must follow from the second derivative": _right(1),
    },
    slips={
        "the density starts at least − ½": lambda counts, least: _exponent(counts, least, 1e-9),
        "keep the counts that equal least, too": lambda counts, least: _exponent(
            counts[counts > least], least
        ),
    },
)


def _lists(rng: np.random.Generator) -> Cases:
    yield "four words", (["ray", "rays", "red", "a"], 2)
    for length in (1, 3, 7):
        yield f"forty words cut to {length}", (_words(rng, 40), length)


def _entropies(words: list[str], length: int) -> tuple[float, float]:
    from scipy import stats

    states = Counter(word[:length] for word in words)
    counts = Counter(states[word[:length]] for word in words)
    resolution, relevance = (
        stats.entropy(list(tally.values()), base=len(words)) for tally in (states, counts)
    )
    return resolution, relevance


PREFIX_ENTROPIES = Check(
    "prefix-entropies",
    _lists,
    reference=_entropies,
    absolute=1e-4,
    rules={
        "the resolution is the entropy of the shortened words, over log N": _right(0),
        "the resolution is right, but the relevance is the entropy of the shares of the items, "
        "k mₖ / N, over log N": _right(1),
    },
    slips={
        "return the resolution first": lambda *given: _entropies(*given)[::-1],
        "divide both by log N": lambda words, length: tuple(
            np.log(len(words)) * np.array(_entropies(words, length))
        ),
    },
)


def _typewriters(rng: np.random.Generator) -> Cases:
    yield "two letters", (2, 0.5)
    yield "twenty-seven equal keys", (26, 1 / 27)
    yield "another typewriter", (int(rng.integers(3, 12)), round(rng.uniform(0.1, 0.4), 2))


def _rank_exponent(letters: int, space: float) -> float:
    """The power of the rank by which a word's count falls."""
    return float(1 - np.log(1 - space) / np.log(letters))


MONKEY_EXPONENT = Check(
    "monkey-exponent",
    _typewriters,
    reference=lambda *given: 1 + 1 / _rank_exponent(*given),
    slips={
        "this is the exponent of count against rank, not b": _rank_exponent,
        "this is b − 1, the exponent of rank against count": lambda *given: (
            1 / _rank_exponent(*given)
        ),
    },
)
