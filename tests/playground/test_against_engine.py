"""The page's worker, given the same pictures as the Python engine."""

import json

import numpy as np
import pytest

import spinquant_widgets as sq
from spinquant_teaching.book.extension.playground import SOURCE
from spinquant_widgets.widgets import assets

pytestmark = pytest.mark.browser

RUN = """
window.run = (job, { width, height, rgba, ...settings }) => {
  const picture = new ImageData(new Uint8ClampedArray(rgba), width, height);
  const running = steps(job, { picture, edition: Math.random(), seed: 7, ...settings });
  const losses = [];
  for (;;) {
    const { value, done } = running.next();
    losses.push(value.loss ?? 0);
    if (done) return { ...value, losses, indices: [...(value.indices ?? [])] };
  }
};
window.fitted = ({ width, height, rgba, palette }) => {
  const picture = new ImageData(new Uint8ClampedArray(rgba), width, height);
  return sceneOf({ picture, palette, fit: true, edition: Math.random() }).image.map((p) => [...p]);
};
window.noise = (length) => Array.from({ length }, randomStream(7));
null;
"""
CASES = {
    "bw": ((47, 61), "bw", 1.0),
    "grey4": ((33, 20), "grey4", 0.5),
    "rgb8": ((29, 37), "rgb8", 2.5),
    "fcc15": ((31, 23), "fcc15", 0.8),
    "two dull greys": ((21, 25), "#444, #aaa", 0.7),
    "a line of colours": ((19, 27), "navy, gold", 1.2),
    "a plane of colours": ((25, 31), "black, white, red", 1.5),
    "a solid of colours": ((35, 27), "#1b2a49, #c8452d, goldenrod, ivory, teal, #867", 0.3),
    "narrower than the kernel": ((5, 2), "grey4", 2.0),
    "one row": ((1, 40), "bw", 1.0),
    "one pixel": ((1, 1), "rgb8", 1.0),
}


@pytest.fixture(scope="module")
def worker(browser):
    with browser.new_page() as page:
        page.evaluate(assets.script(SOURCE / "engine" / "worker.js", RUN))
        yield page


@pytest.fixture(scope="module")
def photograph():
    return np.rint(255 * sq.sample_image("astronaut")[::8, ::8]).astype(np.uint8)


class Case:
    def __init__(self, worker, pixels, palette, sigma):
        self.worker, self.pixels, self.image = worker, pixels, pixels / 255
        self.palette, self.kernel = sq.palette(palette), sq.Gaussian(sigma)

    def settings(self):
        height, width, _ = self.pixels.shape
        rgba = np.dstack([self.pixels, np.full((height, width), 255)]).ravel().tolist()
        return dict(width=width, height=height, rgba=rgba, palette=self.palette.tolist())

    def run(self, job, temperature=0, **more):
        settings = self.settings() | dict(sigma=self.kernel.sigma, temperature=temperature) | more
        report = json.loads(self.worker.evaluate(f"JSON.stringify(run('{job}', {settings}))"))
        return report | {"indices": np.reshape(report["indices"], (len(self.pixels), -1))}

    def picture(self, indices):
        return sq.Quantized(indices.astype(np.uint8), self.palette).image

    def loss(self, indices):
        return sq.convolved_error(self.image, self.picture(indices), self.kernel)

    def eye_loss(self, indices):
        eye = sq.Eye(self.kernel.sigma)
        return sq.convolved_error(self.image, self.picture(indices), eye, boundary="open")


def grain_loss(image, picture):
    errors = [sq.convolved_error(image, picture, sq.Gaussian(s), boundary="open") for s in range(3)]
    return np.average(errors, weights=[1, 0.05, 0.035])


@pytest.fixture(params=CASES)
def case(request, worker, photograph):
    (height, width), palette, sigma = CASES[request.param]
    return Case(worker, photograph[:height, :width], palette, sigma)


def test_same_noise_gives_same_pixels_and_loss(case):
    shape = case.image.shape[:2]
    noise = np.reshape(case.worker.evaluate("n => noise(n)", shape[0] * shape[1]), shape)
    for temperature in (0, 1e-6, 0.08, 1.5):
        found = case.run("thermal", temperature)
        expected = sq.thermal(case.image, case.palette, temperature, noise=noise)
        np.testing.assert_array_equal(found["indices"], expected.indices)
        assert found["loss"] == pytest.approx(case.loss(expected.indices), rel=1e-6)


def test_same_curve_and_optimal_temperature(case):
    found = case.run("curve")
    temperatures, losses = np.transpose(found["points"])
    expected = sq.expected_error(case.image, case.palette, temperatures, case.kernel)
    np.testing.assert_allclose(losses, expected, rtol=1e-6)
    best = sq.optimal_temperature(case.image, case.palette, case.kernel)
    assert found["best"][0] == pytest.approx(min(best, 1.5), rel=2e-3, abs=1e-4)


@pytest.mark.parametrize(("job", "modulation"), [("diffusion", 0), ("tuned", 0.5)])
def test_same_floyd_steinberg(case, job, modulation):
    expected = sq.error_diffusion(case.image, case.palette, modulation=modulation)
    np.testing.assert_array_equal(case.run(job)["indices"], expected.indices)


def test_rivals_are_judged_by_the_chosen_methods_loss(case):
    eye, grain = (case.run("diffusion", method=method) for method in ("eye", "grain"))
    assert eye["loss"] == pytest.approx(case.eye_loss(eye["indices"]), rel=1e-3)
    expected = grain_loss(case.image, case.picture(grain["indices"]))
    assert grain["loss"] == pytest.approx(expected, rel=5e-3)


def test_the_eyes_search_is_as_good_as_optimize(case):
    found = case.run("eye")
    expected = sq.optimize(case.image, case.palette, sq.Eye(case.kernel.sigma))
    assert found["losses"][0] == pytest.approx(expected.history[0], rel=1e-3)
    assert found["loss"] == pytest.approx(case.eye_loss(found["indices"]), rel=1e-3)
    assert found["loss"] == pytest.approx(expected.loss, rel=0.06)


def test_the_eye_draws_faint_tones_and_keeps_white_clean(worker):
    pixels = np.full((96, 128, 3), 255, np.uint8)
    pixels[:, :96] = 249
    case = Case(worker, pixels, "bw", 1)
    found = case.run("eye")["indices"]
    assert 255 * found[:, :96].mean() == pytest.approx(249, abs=1.5)
    assert found[:, 96:].all()
    assert case.run("swaps")["indices"].all()


def test_same_low_grain_on_a_given_palette(case):
    found, expected = case.run("grain"), sq.optimize_palette(case.image, case.palette, rounds=0)
    np.testing.assert_array_equal(found["indices"], expected.indices)
    assert found["loss"] == pytest.approx(expected.loss, rel=1e-3)


@pytest.mark.parametrize(("count", "grey"), [(2, False), (16, False), (256, False), (5, True)])
def test_a_learned_palette_is_as_good_as_optimize_palettes(worker, photograph, count, grey):
    case = Case(worker, photograph[..., [1, 1, 1]] if grey else photograph, "bw", 1)
    found, expected = case.run("learn", count=count), sq.optimize_palette(case.image, count)
    palette = np.array(found["palette"])
    assert palette.shape == expected.palette.shape
    np.testing.assert_array_equal(palette, np.rint(255 * palette) / 255)
    picture = sq.Quantized(found["indices"].astype(np.uint8), palette).image
    assert found["loss"] == pytest.approx(grain_loss(case.image, picture), rel=5e-3)
    assert found["loss"] == pytest.approx(expected.loss, rel=0.01)


def test_a_picture_with_few_colours_keeps_them(worker):
    for colours in ([[9, 80, 200]], [[255, 0, 0], [0, 0, 1], [0, 0, 2]]):
        pixels = np.uint8([colours] * 2)
        found = Case(worker, pixels, "bw", 1).run("learn", count=8)
        np.testing.assert_array_equal(np.array(found["palette"])[found["indices"]], pixels / 255)
        assert (len(found["palette"]), found["loss"]) == (len(colours), 0)


def test_same_fitted_tones(worker, photograph):
    pixels = np.vstack([photograph[20:24, 20:22], [[[0, 0, 0], [255, 255, 255]]]])
    chance = np.random.default_rng(0)
    palettes = [chance.integers(256, size=(2 + n % 7, 3)) / 255 for n in range(28)]
    palettes += ["#000, #b4b4b4, #e6d232", "#444, #aaa", "blue, yellow", "red, red", "rgb8"]
    drawn = Case(worker, np.uint8([[[68] * 3, [170] * 3]]), "#444, #aaa", 1)
    for case in [drawn, *(Case(worker, pixels, palette, 1) for palette in palettes)]:
        found = np.transpose(worker.evaluate(f"fitted({case.settings()})"))
        expected = sq.fit_tones(case.image, case.palette).reshape(len(found), -1)
        np.testing.assert_allclose(np.broadcast_to(found, expected.shape), expected, atol=1e-7)


@pytest.mark.parametrize(("job", "start"), [("flips", "nearest"), ("swaps", "error_diffusion")])
def test_descent_falls_to_a_local_minimum(case, job, start):
    found = case.run(job)
    first = getattr(sq, start)(case.image, case.palette).indices
    losses = found["losses"]
    assert losses[0] == pytest.approx(case.loss(first), rel=1e-6)
    assert losses[-1] == pytest.approx(case.loss(found["indices"]), rel=1e-6)
    assert np.diff(losses).max() < 1e-6 * losses[0]

    field = np.atleast_3d(sq.local_field(case.image, case.picture(found["indices"]), case.kernel))
    change = case.palette - case.palette[found["indices"]][:, :, None]
    assert (change * (2 * field[:, :, None] + change)).sum(axis=-1).min() > -1e-5


def test_no_swap_of_neighbours_helps_by_brute_force(worker, photograph):
    case = Case(worker, photograph[20:29, 20:27], "grey4", 1.3)
    indices = case.run("swaps")["indices"]
    least = case.loss(indices)
    for y, x in np.ndindex(indices.shape):
        for v, u in [(y, x + 1), (y + 1, x - 1), (y + 1, x), (y + 1, x + 1)]:
            if v < indices.shape[0] and 0 <= u < indices.shape[1]:
                swapped = indices.copy()
                swapped[y, x], swapped[v, u] = indices[v, u], indices[y, x]
                assert case.loss(swapped) > least - 1e-7


def test_the_pages_claims_about_floyd_steinberg(worker):
    camera = np.rint(255 * sq.sample_image("camera")[::4, ::4]).astype(np.uint8)
    narrow, wide = (Case(worker, np.dstack([camera] * 3), "bw", sigma) for sigma in (0.5, 2))
    assert narrow.run("flips")["loss"] < narrow.run("diffusion")["loss"]
    assert wide.run("swaps")["loss"] < wide.run("diffusion")["loss"] < wide.run("flips")["loss"]


def test_noise_is_uniform_and_uncorrelated(worker):
    noise = np.array(json.loads(worker.evaluate("JSON.stringify(noise(40000))")))
    assert np.abs(np.sort(noise) - np.linspace(0, 1, noise.size)).max() < 0.01
    for lag in (1, 2, 511, 512):
        assert abs(np.corrcoef(noise[lag:], noise[:-lag])[0, 1]) < 0.02
