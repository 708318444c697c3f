"""Absurd counts and sizes are refused before any work is done, and the limits are published."""

import itertools
import re
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy.ndimage import gaussian_filter

import spinquant_widgets as sq
from spinquant_widgets.engine import argument_limits
from spinquant_widgets.engine.palettes import MAX_COLOURS
from spinquant_widgets.engine.runtime.threads import thread_count

GREY = np.random.default_rng(0).random((12, 9))
LARGE = np.full((512, 512), 0.3)
BLUR = sq.Gaussian(1)
RESULT = sq.nearest(GREY, "bw")

COUNTS = [
    (sq.metropolis, "SWEEPS", lambda f, n: f(GREY, "bw", BLUR, 1, sweeps=n)),
    (sq.anneal, "SWEEPS", lambda f, n: f(GREY, "bw", BLUR, sweeps=n)),
    (sq.heat_curve, "SWEEPS", lambda f, n: f(GREY, "bw", BLUR, [1], sweeps=n)),
    (sq.shuffle, "SWAPS", lambda f, n: f(GREY, swaps=n)),
    (sq.bayer_matrix, "BAYER", lambda f, n: f(n)),
    (sq.blue_noise, "BLUE_NOISE", lambda f, n: f(n)),
    (sq.coupling, "AREA", lambda f, n: f(BLUR, (1, n))),
    (sq.power_law_field, "AREA", lambda f, n: f((n, 1), 2)),
    (BLUR.power, "GRID", lambda f, n: f((n, 1))),
    (sq.error_spectrum, "BINS", lambda f, n: f(GREY, RESULT, bins=n)),
    (sq.blurred_mse, "SIGMA", lambda f, n: f(GREY, RESULT, n)),
    (sq.relevance_curve, "SCALE", lambda f, n: f(RESULT, [1, n])),
    (sq.relevance_curve, "ITEMS", lambda f, n: f(RESULT, range(1, n + 1))),
    (sq.optimal_kernel, "ITEMS", lambda f, n: f(GREY, "bw", [BLUR], scales=range(1, n + 1))),
    (sq.optimal_kernel, "ITEMS", lambda f, n: f(GREY, "bw", range(n))),
    (sq.heat_curve, "ITEMS", lambda f, n: f(GREY, "bw", BLUR, range(1, n + 1))),
    (sq.expected_error, "ITEMS", lambda f, n: f(GREY, "bw", range(n), BLUR)),
    (sq.error_terms, "ITEMS", lambda f, n: f(GREY, "bw", range(n), BLUR)),
    (sq.complexity_profile, "ITEMS", lambda f, n: f(GREY, "bw", range(n))),
    (sq.scan, "ITEMS", lambda f, n: f(sq.thermal, GREY, "bw", range(n))),
    (sq.batch, "ITEMS", lambda f, n: f(sq.nearest, range(n), "bw")),
    (sq.plots.pictures, "ZOOM", lambda f, n: f({"a": GREY}, caption="", alt="a", zoom=n)),
    (sq.plots.figure, "PANELS", lambda f, n: f(n)),
    (sq.plots.figure, "INCHES", lambda f, n: f(height=n)),
]
each_count = pytest.mark.parametrize(
    ("function", "name", "call"), COUNTS, ids=[f"{f.__name__}-{name}" for f, name, _ in COUNTS]
)


@each_count
def test_a_count_above_its_limit_is_refused_with_a_fix(function, name, call):
    limit = getattr(argument_limits, f"MAX_{name}")
    for count in (limit + 1, 10**40):
        with pytest.raises(ValueError, match=rf"the limit is {limit:,}\. \w"):
            call(function, count)


@each_count
def test_the_docstring_states_the_limit(function, name, call):
    assert f"{getattr(argument_limits, f'MAX_{name}'):,}" in function.__doc__


def test_the_reference_lists_every_limit():
    page = (Path(__file__).parents[2] / "book/reference.md").read_text(encoding="utf-8")
    printed = [int(n.replace(",", "")) for n in re.findall(r"\| ([\d,]+) \|$", page, re.M)]
    constants = [value for name, value in vars(argument_limits).items() if name.startswith("MAX_")]
    assert printed == [*constants, MAX_COLOURS]


def test_an_endless_list_is_refused():
    with pytest.raises(ValueError, match="too many kernels"):
        sq.optimal_kernel(GREY, "bw", itertools.repeat(BLUR))


@pytest.mark.parametrize("method", [sq.metropolis, sq.anneal])
def test_frames_that_cannot_fit_are_refused(method):
    with pytest.raises(ValueError, match=r"262\.1 GB.*keep_frames"):
        method(LARGE, "bw", BLUR, 1, sweeps=10**6, keep_frames=True)


def test_weights_that_cannot_fit_are_refused():
    with pytest.raises(ValueError, match="GB"):
        sq.complexity_profile(LARGE, "bw", np.linspace(0, 1, 10**5))


def test_a_ceiling_may_be_as_high_as_you_like():
    assert sq.optimize_palette(GREY, 2, BLUR, rounds=sys.maxsize, rng=0).converged
    assert sq.plots.distant(GREY, 10**40).pixels.size == (1, 1)
    sq.set_threads(10**40)
    try:
        assert thread_count() == argument_limits.MAX_THREADS
    finally:
        sq.set_threads(None)


def test_the_most_bins_give_each_frequency_its_own_ring():
    k = np.hypot(np.fft.fftfreq(12)[:, None], np.fft.fftfreq(9))
    spectrum = sq.error_spectrum(GREY, RESULT, bins=argument_limits.MAX_BINS)
    assert spectrum.frequency == pytest.approx(np.unique(k.round(12))[1:])


@pytest.mark.parametrize("sigma", [0, 1, 2.4, 3.2, 50])
@pytest.mark.parametrize(("boundary", "mode"), [("periodic", "wrap"), ("open", "constant")])
def test_a_blur_wider_than_the_picture_is_still_scipys(sigma, boundary, mode):
    expected = np.mean(gaussian_filter(RESULT.image - GREY, sigma, mode=mode) ** 2)
    assert sq.blurred_mse(GREY, RESULT, sigma, boundary=boundary) == pytest.approx(expected, 1e-9)
