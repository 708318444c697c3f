import re
from collections import Counter

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.stats import entropy


def tally(words):
    return sorted(Counter(words).values(), reverse=True)


def by_blanking(text):
    return tally("".join(c if "a" <= c <= "z" else " " for c in text.lower()).split())


def closed_form(tail, start):
    b = 1 + 1 / np.mean(np.log(tail / start))
    return b, (b - 1) / len(tail) ** 0.5


def by_search(counts, least):
    logs = np.log(counts[counts >= least] / (least - 0.5))
    b = minimize_scalar(lambda b: np.sum(b * logs - np.log(b - 1)), bounds=(1.01, 9)).x
    return [b, (len(logs) / (b - 1) ** 2) ** -0.5]


def by_items(words, length, log=np.log):
    cut = [word[:length] for word in words]
    k = np.array([cut.count(word) for word in cut])
    same = (k[:, None] == k).sum(axis=1)
    return tuple(-np.mean(log(n / len(k))) / log(len(k)) for n in (k, same))


def by_states(words, length):
    m = tally(tally(word[:length] for word in words))
    return by_items(words, length)[0], entropy(m, base=len(words))


def by_two_lengths(letters, space):
    k = [((1 - space) / letters) ** j for j in (3, 4)]
    return 1 - np.log(letters) / np.log(k[1] / k[0])


RIGHT = [
    ("word-counts", by_blanking),
    ("word-counts", lambda text: np.array(tally(filter(None, re.split("[^a-z]", text.lower()))))),
    ("tail-exponent", by_search),
    ("tail-exponent", lambda k, least: closed_form(k[k >= least], least - 0.5)),
    ("prefix-entropies", by_items),
    ("prefix-entropies", lambda words, length: list(by_items(words, length, np.log2))),
    ("monkey-exponent", by_two_lengths),
    ("monkey-exponent", lambda a, p: 1 + np.log2(a) / (np.log2(a) - np.log2(1 - p))),
]
MISTAKES = [
    ("word-counts", lambda text: by_blanking(text)[::-1], "largest count first"),
    ("word-counts", lambda text: tally(text.lower().split()), "no part of a word"),
    ("word-counts", lambda text: tally(re.findall("[A-Za-z]+", text)), "different words"),
    ("tail-exponent", lambda k, least: closed_form(k[k >= least], least), "density starts"),
    ("tail-exponent", lambda k, least: closed_form(k[k > least], least - 0.5), "equal least"),
    ("tail-exponent", lambda k, least: closed_form(k, 0.5), "maximise the likelihood"),
    (
        "tail-exponent",
        lambda *a: (by_search(*a)[0], by_search(*a)[1] ** 2),
        "standard error is the square",
    ),
    (
        "prefix-entropies",
        lambda *given: by_items(*given)[::-1],
        "return the resolution, then the relevance",
    ),
    (
        "prefix-entropies",
        lambda words, n: tuple(h * np.log(len(words)) for h in by_items(words, n)),
        "divide both",
    ),
    ("prefix-entropies", lambda words, length: by_items(words, 99), "cut each word"),
    ("prefix-entropies", by_states, "pick an item"),
    ("monkey-exponent", lambda *given: by_two_lengths(*given) - 1, "this is b − 1"),
    ("monkey-exponent", lambda *given: 1 / (by_two_lengths(*given) - 1), "not b"),
    ("monkey-exponent", lambda letters, space: 2.0, "whatever the input"),
]

EDITS = [
    ("word-counts", ".lower()", "", "are dropped"),
    ("word-counts", "[a-z]+", "\\\\w+", "underscores"),
    ("tail-exponent", "np.log(", "np.log10(", "natural logarithms"),
    ("tail-exponent", "(b - 1)", "b", "above the line"),
    ("tail-exponent", "np.sqrt(len(tail))", "len(tail)", "root of n"),
    ("tail-exponent", "(b - 1)", "(b + 1)", "second derivative"),
    ("tail-exponent", "1 + len", "len", "exponent b is too small by 1"),
    ("prefix-entropies", "1 - q @", "1 + q @", "shortened words"),
    ("prefix-entropies", "np.log(q)", "q", "shares of the items"),
    ("prefix-entropies", "-q @ np.log(q)", "q @ np.log(q)", "relevance has the wrong sign"),
    ("prefix-entropies", ":length]", ":length + 1]", "`length` + 1"),
    (
        "monkey-exponent",
        "np.log(letters) / np.log(letters / (1 - space))",
        "np.log(letters / (1 - space)) / np.log(letters)",
        "upside down",
    ),
    ("monkey-exponent", "(1 - space)", "space", "1 − `space`"),
]
