"""With no numba, in CPython and in Pyodide, the library gives what the compiled one gives.

Pictures, frames and counts must be equal. Other numbers may differ by rounding: NumPy's transforms
and logarithms stand in for SciPy's, and a chain keeps couplings below 1e-10 that the compiled one
leaves to its next refresh.
"""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.fft

from benchmarks import pyodide_node
from spinquant_widgets.engine.runtime import progress
from spinquant_widgets.engine.runtime.transforms import _next_fast_len

from . import evaluate

NUMPY_ALONE = [
    "sq.nearest(colour, five)",
    "sq.nearest([[0.5, 0.25]], [0, 1, 0.5, 0.5])",
    "sq.thermal(colour, five, 0.1, rng=1, progress=True)",
    "sq.thermal(grey, 'bw', 0.3, rng=1)",
    "sq.thermal_entropy(grey, greys, 1e-4)",
    "sq.thermal_probabilities(grey, greys, 0.1)",
    "sq.partition_function(grey, greys, 0.1), sq.free_energy(grey, greys, 0.1)",
    "sq.error_diffusion(grey, 'bw')",
    "sq.error_diffusion(grey, greys, 'stucki', serpentine=True, modulation=0.5, opaque=mask)",
    "sq.error_diffusion(colour, 'rgb8', 'atkinson')",
    "sq.error_diffusion(colour, five[:2])",
    "sq.ordered(grey, greys), sq.bayer_matrix(4), sq.diffusion_matrix('sierra')",
    "sq.monte_carlo(grey, 'bw', sq.PowerLaw(0.5), rng=1, keep_frames=True)",
    "sq.monte_carlo(colour, five, sq.Gaussian(1), rng=1, boundary='open')",
    "sq.monte_carlo(strip, 'bw', sq.PowerLaw(0.5), rng=1)",
    "sq.metropolis(grey, 'bw', sq.Gaussian(1), 0.2, sweeps=9, rng=1, keep_frames=True)",
    "sq.metropolis(grey, greys, sq.PowerLaw(0.5), np.inf, sweeps=3, rng=1, boundary='open')",
    "sq.metropolis(colour, five, sq.Gaussian(1), 0, sweeps=3, rng=1)",
    "sq.metropolis(tall, 'bw', sq.Gaussian(1), 0.2, sweeps=3, rng=1)",
    "sq.anneal(grey, greys, sq.Gaussian(1), sweeps=5, rng=1)",
    "sq.anneal(tall, greys, sq.Gaussian(1), sweeps=2, swaps=True, rng=1)",
    "sq.anneal(grey, 'bw', sq.Gaussian(1), 0, sweeps=2, swaps=True, rng=1)",
    "sq.optimize(grey, 'bw', progress=True)",
    "sq.optimize(colour, 'rgb8', sq.PowerLaw(0.5))",
    "sq.optimize(grey[:5, :6], 'bw', sq.Gaussian(1), effort='best', rng=1)",
    "sq.optimize(grey, [1, 0], start=sq.nearest(grey, 'bw'))",
    "sq.optimize_palette(colour, 4)",
    "sq.optimize_palette(grey, 3, opaque=mask)",
    "sq.learn_palette(colour, 4), sq.learn_palette(colour, 4, 'median-cut')",
    "sq.heat_curve(grey, 'bw', sq.Gaussian(1), [0.3, 0.2], sweeps=40, rng=1)",
    "sq.blur(colour, sq.Eye(), boundary='open'), sq.coupling(sq.PowerLaw(0.3), (5, 6))",
    "sq.convolved_error(strip[:, :103], strip[:, :103] > 0.5, sq.PowerLaw(0.5))",
    "sq.hamiltonian(grey, dots, sq.Gaussian(1)), sq.local_field(grey, dots, sq.Gaussian(1))",
    "sq.effective_field(grey, sq.Gaussian(1))",
    "sq.error_terms(grey, greys, 0.1, sq.Gaussian(1))",
    "sq.expected_error(grey, greys, 0.1, sq.Eye())",
    "sq.optimal_temperature(grey, 'bw', sq.Gaussian(2))",
    "sq.complexity_profile(grey, 'bw', [0.5, 1])",
    "sq.error_spectrum(grey, dots), sq.power_law_field((6, 7), 2, rng=1)",
    "sq.shuffle(colour, rng=1), sq.autocorrelation_time(strip[0])",
    "sq.relevance_curve(sq.nearest(grey, greys))",
    "sq.multiscale_relevance(sq.nearest(grey, greys))",
    "sq.optimal_kernel(grey, 'bw', [sq.PowerLaw(0.2), sq.PowerLaw(0.6)], rng=1)",
    "sq.staggered_magnetisation(dots), sq.to_grey(colour), sq.palette('rgb8')",
    "sq.from_space(sq.to_space(five, 'oklab'), 'oklab')",
    "sq.batch(sq.nearest, [grey], 'bw'), sq.scan(sq.thermal, grey, 'bw', [0.1], rng=1)",
    "sq.scan(sq.thermal, grey, 'bw', [0.1, 1], rng=1, executor=futures.ThreadPoolExecutor())",
    "sq.set_threads(None), sq.plots.table({'T': [0.1]}).text",
]
WITH_SCIPY = [
    "sq.error_diffusion(colour, five), sq.error_diffusion(colour, five[:3])",
    "sq.ordered(colour, five)",
    "sq.optimize(colour, five, sq.Gaussian(1))",
    "sq.optimize(grey, 'bw', sq.Gaussian(1), opaque=mask)",
    "sq.metropolis(grey, 'bw', sq.Gaussian(1), 0.2, sweeps=2, rng=1, opaque=mask)",
    "sq.optimize_palette(grey, 3, sq.Gaussian(1), rounds=2, rng=1)",
    "sq.cluster_sizes(dots), sq.spans(dots), sq.blurred_mse(grey, dots, 20)",
    "sq.ssim(grey, dots), sq.ms_ssim(np.tile(grey, (17, 13)), np.tile(dots, (17, 13)))",
    "sq.fit_tones(colour, five)",
    "sq.equivalent_sigma(image=np.tile(grey, (2, 2)))",
]
WITH_PILLOW = [
    "[sq.sample_image(name, max_size=12) for name in sq.SAMPLES]",
    "sq.sample_image('astronaut', grey=True)[0]",
    "'<img' in sq.plots.pictures({'a': sq.nearest(grey, greys)}, caption='', alt='a').html",
]
WITH_MATPLOTLIB = ["'<svg' in sq.plots.show(sq.plots.figure()[0], caption='', alt='a').html"]
NOISE = "sq.blue_noise(8)"
FIRST_CHECKS = ["round-evenly", "pixel-entropy", "grain", "average-price", "flip-costs"]
FIRST_CHECKS += ["acceptance", "r-squared", "linear-light", "bayer-ranks", "kmeans-step"]
RIGHT_AND_WRONG = "[sq.check({0!r}, f).passed for f in (find({0!r}).reference, lambda *_: 7)]"
OVERFLOWS = {
    "np.minimum(1, np.exp(-costs / T))": True,
    "np.where(costs < 0, 1, np.e ** (-costs / T))": True,
    "np.exp(-costs.clip(0) / T)": False,
    "np.exp(-costs / T, where=costs > 0, out=np.ones_like(costs))": False,
}
ACCEPTANCE = "sq.check('acceptance', lambda costs, T: {}).passed"
SIZE = "sq.size(256, browser=64)"
LONG = "give_up(sq.metropolis, grey, 'bw', sq.Gaussian(1), 1e-3, sweeps=10**6)"
VERDICTS = [*map(RIGHT_AND_WRONG.format, FIRST_CHECKS), *map(ACCEPTANCE.format, OVERFLOWS)]
STAGES = [
    ([], [*NUMPY_ALONE, NOISE, *VERDICTS, SIZE, LONG]),
    (["PIL"], WITH_PILLOW),
    (["scipy"], WITH_SCIPY),
    (["matplotlib"], WITH_MATPLOTLIB),
]


@pytest.fixture(scope="module", params=["cpython", "pyodide"])
def outcomes(request, tmp_path_factory):
    script, options = Path(evaluate.__file__), {"capture_output": True, "encoding": "utf-8"}
    if request.param == "cpython":
        given = tmp_path_factory.mktemp("plain") / "given.json"
        given.write_text(json.dumps(STAGES), encoding="utf-8")
        done = subprocess.run([sys.executable, script, given], **options)
    elif pyodide_node.folder():
        done = pyodide_node.run(script, STAGES, **options)
    else:
        pytest.skip("needs Node, and Pyodide's folder in SPINQUANT_PYODIDE")
    assert done.returncode == 0, done.stderr
    return {row["expression"]: row for row in map(json.loads, done.stdout.splitlines())}


def outcome(outcomes, expression):
    assert "error" not in outcomes[expression], outcomes[expression]["error"]
    return outcomes[expression]


@pytest.mark.parametrize("expression", NUMPY_ALONE + WITH_PILLOW + WITH_SCIPY + WITH_MATPLOTLIB)
def test_results_are_the_compiled_ones(outcomes, expression):
    got = outcome(outcomes, expression)
    assert not got["printed"]
    compiled = evaluate.plain(eval(expression, evaluate.names()))
    for mine, theirs in zip(got["value"], compiled, strict=True):
        if theirs and isinstance(theirs[0], float):
            np.testing.assert_allclose(mine, theirs, rtol=1e-9, atol=1e-10)
        else:
            assert mine == theirs


def test_blue_noise_ranks_every_pixel(outcomes):
    """Rounding in the transform breaks ties between equal voids, so the order may differ."""
    assert sorted(outcome(outcomes, NOISE)["value"][0]) == [(n + 0.5) / 64 for n in range(64)]


@pytest.mark.parametrize("name", FIRST_CHECKS)
def test_the_first_check_of_each_chapter_needs_only_numpy(outcomes, name):
    assert outcome(outcomes, RIGHT_AND_WRONG.format(name))["value"] == [[True], [False]]


@pytest.mark.parametrize(("answer", "overflows"), OVERFLOWS.items())
def test_an_overflow_is_noticed_even_where_the_processor_keeps_no_flag(outcomes, answer, overflows):
    got = outcome(outcomes, ACCEPTANCE.format(answer))
    assert got["value"] == [[not overflows]]
    assert ("overflows" in got["printed"]) == overflows


def test_only_a_browser_gets_the_smaller_size_and_is_told(outcomes, request):
    got, browser = outcome(outcomes, SIZE), request.node.callspec.id == "pyodide"
    assert got["value"] == [[64 if browser else 256]]
    assert ("64 in place of 256" in got["printed"]) == browser


def test_a_long_call_says_so_only_if_uncompiled(outcomes, capsys):
    assert outcome(outcomes, LONG)["printed"] == progress.SLOW + "\n"
    eval(LONG, evaluate.names())
    assert not capsys.readouterr().out


def test_calls_within_a_call_give_one_notice(monkeypatch, capsys):
    monkeypatch.setattr(progress, "HAS_NUMBA", False)

    def long(_):
        with progress.reporting(False, "long", uncompiled=1000):
            pass

    for _ in range(2):
        evaluate.names()["sq"].batch(long, [1, 2, 3])
        assert capsys.readouterr().out.count(progress.SLOW) == 1


def test_every_function_of_the_engine_is_tried():
    tried = " ".join(expression for _, stage in STAGES for expression in stage)
    functions = [name for name in evaluate.names()["sq"].engine.__all__ if name.islower()]
    assert not [name for name in functions if f"sq.{name}(" not in tried]


@pytest.mark.parametrize("real", [False, True])
def test_open_edges_get_the_grid_that_scipy_would_choose(real):
    for length in range(1, 1200):
        assert _next_fast_len(length, real) == scipy.fft.next_fast_len(length, real)
