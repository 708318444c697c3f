"""Each key against a second calculation, made another way from the question's own words."""

import hashlib
import re
from collections import Counter
from itertools import product

import numpy as np
import pytest
from scipy import optimize

import spinquant_widgets as sq
from spinquant_teaching.homework.personal.answer_key import key
from spinquant_teaching.homework.personal.mark_typed_numbers import TOLERANCE, judge
from spinquant_teaching.homework.personal.questions import QUESTIONS


def dither(mine):
    h, noises = mine.picture, mine.a * ((np.arange(2000) + 0.5) / 2000 - 0.5)
    error = np.mean([np.mean(((h + noise > 0.5) - h) ** 2) for noise in noises])
    # A pixel's neighbours are a shift of the bits away, so all the pictures flood at once.
    white = np.arange(2**16)
    wet = white & 0xF
    for _ in range(16):
        wet |= white & (wet << 4 | wet >> 4 | (wet & 0x7777) << 1 | (wet & 0xEEEE) >> 1)
    chances = np.ones(1)
    for p in mine.patch.ravel():
        chances = np.kron([1 - p, p], chances)
    return error, chances[wet >> 12 > 0].sum()


def thermometer(mine):
    greys = sq.palette(mine.levels[:, None])

    def entropy(T):
        return sq.thermal_entropy(mine.picture, greys, T).mean()

    T = optimize.bisect(lambda T: entropy(T) - mine.S, 0.001, 10, xtol=1e-9)
    energy = sq.expected_error(mine.picture, greys, T, sq.PowerLaw(0))
    return T, energy, (entropy(1.001 * T) - entropy(0.999 * T)) / 0.002


def viewer(mine):
    class Own(sq.Kernel):
        def relative_power(self, shape):
            squares = np.fft.fftfreq(shape[0])[:, None] ** 2 + np.fft.rfftfreq(shape[1]) ** 2
            return 1 / (squares + mine.k0**2)

    def loss(T):
        return sq.expected_error(mine.picture, "bw", T, Own())

    T = optimize.golden(loss, brack=(0.01, 0.3, 1), tol=1e-6)
    return sq.convolved_error(mine.picture, sq.nearest(mine.picture, "bw"), Own()), T, loss(T)


def price(mine):
    def average(h, alpha):
        priced, plain = (sq.error_terms(h, "bw", mine.T, sq.PowerLaw(a)).bias for a in (alpha, 0))
        return priced / plain

    alpha = optimize.bisect(
        lambda alpha: average(mine.picture, alpha) - mine.price, 0, 1, xtol=1e-7
    )
    blocks = sum(mine.picture[y::4, x::4] for y in range(4) for x in range(4)) / 16
    return alpha, average(blocks, alpha)


def states_and_chances(mine):
    side = len(mine.patch)
    sites = list(product(range(side), repeat=2))

    def coupling(a, b):
        steps = [min((i - j) % side, (j - i) % side) for i, j in zip(a, b, strict=True)]
        return mine.J ** sum(steps) if max(steps) <= 1 else 0

    matrix = np.array([[coupling(a, b) for a in sites] for b in sites])
    states = np.array(list(product((0, 1), repeat=side**2)))
    errors = states - mine.patch.ravel()
    energies = np.einsum("si,si->s", errors @ matrix, errors)
    weights = np.exp(-energies / mine.T)
    return states, energies, weights / weights.sum()


def magnet(mine):
    states, energies, chances = states_and_chances(mine)
    order = (2 * states - 1) @ [(-1) ** (x + y) for y in range(4) for x in range(4)] / 16
    return energies.min(), chances[energies.argmin()], np.sum(chances * order**2)


def walk(mine):
    states, energies, chances = states_and_chances(mine)
    one_flip = (states[:, None] != states).sum(axis=2) == 1
    moves = one_flip * np.minimum(1, chances / chances[:, None]) / 9
    steps = moves + np.diag(1 - moves.sum(axis=1))
    spread = later = energies - np.sum(chances * energies)
    tau = rho = 1
    while abs(rho) > 1e-9:
        later = steps @ later
        rho = np.sum(chances * spread * later) / np.sum(chances * spread**2)
        tau += 2 * rho
    return 1 - np.sum(chances * steps.diagonal()), tau


def relevance(mine):
    curve = sq.relevance_curve(mine.dots, [mine.side, mine.side + 1])
    return curve.relevance[0], (np.diff(curve.relevance) / np.diff(curve.resolution))[0]


def inks(mine):
    def light(h):
        return np.where(h <= 0.04045, h / 12.92, ((h + 0.055) / 1.055) ** 2.4)

    def recipe(colours, target):
        shares, misfit = optimize.nnls(np.vstack([colours.T, np.ones(4)]), np.append(target, 1))
        assert misfit < 1e-9, "the target is out of reach"
        return shares

    def nearest(colour):
        return np.argmin(((mine.colours - colour) ** 2).sum(axis=1))

    careless = recipe(mine.colours, mine.target) @ light(mine.colours)
    start = nearest(mine.target)
    c = mine.colours[start]
    w0 = optimize.bisect(lambda w: (nearest(c + w * (mine.target - c)) != start) - 0.5, 1, 50)
    return (
        recipe(light(mine.colours), light(mine.target))[1],
        (careless / light(mine.target))[1],
        w0,
    )


def diffusion(mine):
    def drawn(h):
        left, out = Counter(), np.zeros((64, 64))
        for y, x in product(range(64), repeat=2):
            givers = [(y, x - 1), (y - 1, x + 1), (y - 1, x), (y - 1, x - 1)]
            total = h[y, x] + mine.shares @ [left[giver] for giver in givers]
            out[y, x] = total > 0.5
            left[y, x] = total - out[y, x]
        return out

    flat = drawn(np.full((64, 64), mine.h))
    counts = sum(np.roll(flat, shift, (0, 1)) for shift in product(range(mine.side), repeat=2))
    return sq.blurred_mse(mine.picture, drawn(mine.picture), mine.sigma), np.var(counts)


def cooling(mine):
    pixels = mine.picture.reshape(-1, 3)
    _, lengths, axes = np.linalg.svd(pixels - pixels.mean(axis=0), full_matrices=False)
    critical = 2 * lengths[0] ** 2 / len(pixels)
    T = mine.fraction * critical

    def errors(colours):
        return np.array([((pixels - c) ** 2).sum(axis=1) for c in colours.reshape(2, 3)])

    start = (pixels.mean(axis=0) + np.outer([-0.1, 0.1], axes[0])).ravel()
    best = optimize.minimize(lambda c: -np.logaddexp(*-errors(c) / T).mean(), start, tol=1e-8).x
    distortion = np.average(errors(best), axis=0, weights=np.exp(-errors(best) / T)).mean()
    return critical, np.linalg.norm(best[:3] - best[3:]), distortion


SECOND = [dither, thermometer, viewer, price, magnet, walk, relevance, inks, diffusion, cooling]


@pytest.mark.parametrize("chapter", QUESTIONS)
def test_a_key_is_right_and_fits_nobody_else(chapter):
    logins = ["student1", "student2", "s.four@example.org"]
    keys = [list(key(chapter, login).values()) for login in logins]
    for login, numbers in zip(logins, keys, strict=True):
        second = SECOND[chapter - 1](sq.personal_data(chapter, login))
        assert numbers == pytest.approx(second, rel=TOLERANCE / 5)
    assert not np.isclose(keys, np.roll(keys, 1, axis=0), rtol=TOLERANCE).any()


@pytest.mark.parametrize("chapter", QUESTIONS)
def test_a_question_names_all_the_data_and_no_other(chapter):
    asked = QUESTIONS[chapter]
    named = set(re.findall(r"mine\.(\w+)", " ".join([asked.setting, *asked.wanted.values()])))
    assert named == set(vars(sq.personal_data(chapter, "student1"))) - {"login"}


def test_what_a_login_is_given_never_changes():
    data = [vars(sq.personal_data(chapter, "student1")) for chapter in QUESTIONS]
    means = [f"{np.mean(v):.6f}" for each in data for name, v in each.items() if name != "login"]
    assert hashlib.sha256(" ".join(means).encode()).hexdigest()[:12] == "645dc1b55150"


def test_a_login_is_taken_from_the_hub_or_as_typed(monkeypatch):
    monkeypatch.delenv("SPINQUANT_LOGIN", raising=False)
    with pytest.raises(ValueError, match="Give your login"):
        sq.personal_data(3)
    monkeypatch.setenv("SPINQUANT_LOGIN", "ab1")
    assert sq.personal_data(3).k0 == sq.personal_data(3, " AB1 ").k0 != sq.personal_data(3, "b").k0
    assert sq.personal_data(3, "0071").k0 == sq.personal_data(3, "71").k0


@pytest.mark.parametrize(
    ("typed", "share", "doubtful"),
    [
        ('{{"T": {T:.4g}, "U": {U:.3e},\n "C": np.float64({C}),  # "C": 5\n}}', 1, False),
        ("{{'T': {T}, 'U': 1.002e0, 'C': None}}", 1 / 3, False),
        ('{{"T": found, "U": 2 * {U}, "C": {C}}}', 1 / 3, True),
        ("", 0, True),
    ],
)
def test_only_typed_numbers_count(typed, share, doubtful):
    verdict = judge(2, "student1", typed.format(**key(2, "student1")), "")
    assert (verdict.share, verdict.doubtful) == (share, doubtful)


def test_work_on_the_data_of_another_login_fails_and_is_pointed_out():
    verdict = judge(
        2, "student1", repr(key(2, "student2")), 'sq.personal_data(2, login="student2")'
    )
    assert (verdict.share, verdict.doubtful) == (0, True)
    assert "uses the data of student2" in verdict.comment
