"""The primer's toys, against SciPy's blur and NumPy's transform."""

import numpy as np
import pytest
from scipy.ndimage import gaussian_filter1d

import spinquant_widgets as sq
from spinquant_widgets.widgets.toys.primer.signals import ROW

pytestmark = pytest.mark.browser

X = np.arange(len(ROW))


@pytest.mark.parametrize(
    ("shape", "row"), [("Bar and dot", ROW), ("One dot", X == 0), ("Alternate", X % 2)]
)
def test_the_sliding_sum_is_a_convolution_that_wraps(open_toy, shape, row):
    toy = open_toy(sq.SlidingKernel())
    toy.press(shape)
    for sigma, x in ((0.4, 8), (1, 15), (2, 13)):
        toy.set("Width σ", sigma)
        toy.set("Pixel x", x)
        blurred = gaussian_filter1d(np.array(row, float), sigma, mode="wrap")
        assert toy.numbers() == pytest.approx([x, blurred[x], sum(row), sum(row)], abs=0.006)


@pytest.mark.parametrize(
    ("shape", "row"),
    [("Bar and dot", ROW), ("Hill", np.sin(np.pi * X / 16) ** 2), ("Alternate", X % 2)],
)
def test_the_waves_so_far_are_the_truncated_transform(open_toy, shape, row):
    toy = open_toy(sq.WaveSum())
    toy.press(shape)
    for count in (0, 1, 3, 7, 8):
        toy.set("Waves", count)
        built = np.fft.irfft(np.fft.rfft(row)[: count + 1], len(ROW))
        squares = [np.square(part).sum() for part in (row, built, row - built)]
        assert toy.numbers() == pytest.approx(squares, abs=0.006)


def test_a_pixel_is_redrawn_where_it_is_pressed(open_toy):
    toy = open_toy(sq.SlidingKernel())
    box = toy.page.locator(".sq-axes").first.bounding_box()
    toy.page.mouse.click(box["x"] + box["width"] * 0.5 / 16, box["y"] + box["height"] / 2)
    toy.set("Width σ", 0.3)
    toy.set("Pixel x", 0)
    assert toy.numbers() == pytest.approx([0, 0.5, 7.5, 7.5], abs=0.02)
