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


def _tally(word: str, text: str) -> list[int]:
    return [count for _, count in Counter(re.findall(word, text)).most_common()]


def _counts(text: str) -> list[int]:
    return _tally("[a-z]+", text.lower())


def _is_unsorted(t: Trial) -> bool:
    return np.array_equal(np.sort(t.got)[::-1], t.want)


WORD_COUNTS = Check(
    "word-counts",
    _texts,
    reference=_counts,
    slips={
        "punctuation and digits are no part of a word": lambda text: sorted(
            Counter(text.lower().split()).values(), reverse=True
        ),
        "your capitals make different words: put the text in lower case": lambda text: _tally(
            "[A-Za-z]+", text
        ),
        "your capitals are dropped: put the text in lower case first": lambda text: _tally(
            "[a-z]+", text
        ),
        "`\\w` takes in digits and underscores: use the letters a to z": lambda text: _tally(
            r"\w+", text.lower()
        ),
    },
    symptoms={
        "your counts are right, but in the wrong order: put the largest count first": _is_unsorted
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


def _with_error(error: Callable[[float, int], float]) -> Callable[..., tuple[float, float]]:
    def slip(counts: np.ndarray, least: int) -> tuple[float, float]:
        b = _exponent(counts, least)[0]
        return b, error(b, int(np.sum(counts >= least)))

    return slip


def _in_decades(counts: np.ndarray, least: int) -> tuple[float, float]:
    b, error = _exponent(counts, least)
    return 1 + (b - 1) * np.log(10), error * np.log(10)


TAIL_EXPONENT = Check(
    "tail-exponent",
    _tails,
    reference=_exponent,
    tolerance=1e-3,
    rules={
        "the exponent b must maximise the likelihood of the counts that are kept": _right(0),
        "the exponent is right, but its standard error must follow from the "
        "second derivative": _right(1),
    },
    slips={
        "the density starts half a count below `least`, not at it": lambda counts, least: _exponent(
            counts, least, 1e-9
        ),
        "keep the counts that equal least, too": lambda counts, least: _exponent(
            counts[counts > least], least
        ),
        "use natural logarithms": _in_decades,
        "the standard error has b − 1 above the line, not b": _with_error(
            lambda b, n: b / np.sqrt(n)
        ),
        "the standard error has the root of n below the line, not n": _with_error(
            lambda b, n: (b - 1) / n
        ),
    },
    returns=("the exponent b", "the standard error"),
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


def _by_states(words: list[str], length: int) -> tuple[float, float]:
    from scipy import stats

    multiplicities = Counter(Counter(word[:length] for word in words).values())
    relevance = stats.entropy(list(multiplicities.values()), base=len(words))
    return _entropies(words, length)[0], relevance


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
        "divide both by log N": lambda words, length: tuple(
            np.log(len(words)) * np.array(_entropies(words, length))
        ),
        "cut each word to its first `length` letters": lambda words, length: _entropies(
            words, max(map(len, words))
        ),
        "for the relevance pick an item, not a state: a state seen k times "
        "holds k items": _by_states,
    },
    returns=("the resolution", "the relevance"),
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
        "your ratio of logarithms is upside down": lambda *given: 1 + _rank_exponent(*given),
    },
)
