"""Chapter 5's toys, against the engine, enumeration and closed forms."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import softmax

import spinquant_widgets as sq
from spinquant_widgets.widgets import assets

pytestmark = pytest.mark.browser


@pytest.mark.parametrize(("sigma", "r"), [(0.4, 1), (0.5, 1), (1, 2), (1.6, 5)])
def test_the_overlap_is_the_coupling(open_toy, sigma, r):
    toy = open_toy(sq.KernelOverlap())
    toy.set("Width σ", sigma)
    toy.page.touchscreen.tap(*toy.place(".sq-axes", r / 6, 0.5))
    coupling = sq.coupling(sq.Gaussian(sigma), (64, 64))[0, r]
    assert toy.numbers()[0] == pytest.approx(coupling, abs=6e-4)


@pytest.mark.parametrize(("third", "least", "ties"), [(0.5, -1.5, 2), (1, -1, 6), (1.5, -1.5, 4)])
def test_the_triangles_ground_states(open_toy, third, least, ties):
    toy = open_toy(sq.FrustratedTriangle())
    toy.set("Third coupling J", third)
    toy.press("Spin 2")
    assert toy.numbers() == [third - 2, least, ties, 8]


@pytest.mark.parametrize("temperature", [0.25, 0.35, 0.4])
def test_the_mean_field_settles_where_its_equation_says(open_toy, temperature):
    amplitude = (1 - 2 * np.exp(-2) + 2 * np.exp(-8)) ** 2 / (1 + 2 * np.exp(-4))
    ratio = (1 - amplitude**2) / 2 / temperature
    root = brentq(lambda m: np.tanh(ratio * m) - m, 1e-6, 1) if ratio > 1 else 0
    toy = open_toy(sq.MeanField())
    toy.set("Temperature T", temperature)
    toy.press("Roll downhill")
    assert [toy.numbers()[0], toy.numbers()[-1]] == pytest.approx([root, root], abs=0.011)


@pytest.mark.parametrize("end", ["Home", "End"])
def test_the_mean_fields_ball_stays_inside_its_chart(open_toy, end):
    page = open_toy(sq.MeanField()).page
    page.get_by_label("Temperature T").press(end)
    page.get_by_role("slider", name="Trial order M").press("End")
    assert 0 < float(page.locator(".sq-marker").get_attribute("cy").rstrip("%")) < 100


def test_the_magnets_sampler_has_the_enumerated_energy(browser):
    greys, kernel, temperature = np.random.default_rng(0).random((3, 3)), sq.Gaussian(0.6), 0.4
    states = (np.arange(512)[:, None] >> np.arange(9) & 1).reshape(-1, 3, 3).astype(float)
    energies = np.array([9 * sq.convolved_error(greys, state, kernel) for state in states])
    run = f"""const spins = createSpins(3), random = window.random;
      spins.pose(0.6, {greys.ravel().tolist()});
      Array.from({{length: 100000}}, () => (spins.sweep({temperature}, random), spins.energy()));"""
    with browser.new_page() as page:
        page.evaluate(assets.script("toys/common/random.js", "window.random = randomStream(0); 0;"))
        sampled = np.array(page.evaluate(assets.script("toys/common/spins.js", run)))
    error = sampled.std() * np.sqrt(sq.autocorrelation_time(sampled) / len(sampled))
    assert abs(sampled.mean() - softmax(-energies / temperature) @ energies) < 4 * error


def test_the_magnet_reports_the_picture_that_it_shows(open_toy):
    toy = open_toy(sq.LiveMagnet())
    toy.set("Width σ", 0.8)
    toy.set("Grey h", 0.3)
    before = toy.numbers()[0]
    toy.press("Plant a domain")
    toy.page.touchscreen.tap(*toy.place("canvas", 0.1, 0.1))
    reds = toy.page.locator("canvas").first.evaluate(
        "(canvas) => [...canvas.getContext('2d').getImageData(0, 0, 64, 64).data]"
    )[::4]
    shown = np.reshape(reds, (64, 64)) / 255
    order, loss, white = toy.numbers()
    assert abs(order - before) > 0.05
    assert order == pytest.approx(sq.staggered_magnetisation(shown), abs=0.006)
    exact = sq.convolved_error(np.full((64, 64), 0.3), shown, sq.Gaussian(0.8))
    assert (loss, white) == (
        pytest.approx(exact, abs=6e-4),
        pytest.approx(100 * shown.mean(), abs=0.6),
    )


def test_the_game_prices_flips_and_shows_its_target_only_at_a_local_minimum(open_toy):
    patch, kernel = sq.sample_image("camera", max_size=64)[28:36, 34:42], sq.Gaussian(1)
    start, stuck = sq.nearest(patch, "bw"), sq.monte_carlo(patch, "bw", kernel, rng=1)
    toy = open_toy(sq.SpinGame())
    toy.page.get_by_label("Show what each flip costs").check()
    helps = 2 * (1 - 2 * start.image) * sq.local_field(patch, start, kernel) + 1 < 0
    marked = "(spins) => spins.map((spin) => spin.classList.contains('sq-helps'))"
    assert toy.page.locator(".sq-spin").evaluate_all(marked) == helps.ravel().tolist()
    assert "best" not in toy.says()
    for y, x in zip(*(stuck.indices != start.indices).nonzero(), strict=True):
        toy.page.get_by_label(f"Row {y + 1}, column {x + 1}").press("Enter")
    assert "No single flip helps" in toy.says()
    _, energy, best = toy.numbers()
    assert best < energy == pytest.approx(64 * stuck.loss, abs=0.006)
