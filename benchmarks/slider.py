"""A slider's round trip in a real JupyterLab: ``python -m benchmarks.slider``."""

import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from playwright.sync_api import Page

from spinquant_teaching.book.chromium import launch

from .notebooks import notebook_server
from .timing import header, row

BARE = """
import ipywidgets as w, spinquant_widgets as sq
camera = sq.sample_image("camera")
ready = [sq.thermal(camera, "bw", 0.1 + n / 1000, rng=0)._repr_png_() for n in range(41)]
slider, picture = w.IntSlider(max=40), w.Image(value=ready[0])
slider.observe(lambda change: picture.set_trait("value", ready[change.new]), "value")
w.VBox([slider, picture])
"""
OURS = 'sq.TemperatureExplorer(camera, "bw")', 'sq.AlphaExplorer(camera, "bw", alpha=0.32)'
STEP = """async ([output, handle, image]) => {
  const start = performance.now();
  const loaded = () => new Promise((done) => image.addEventListener("load", done, { once: true }));
  handle.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
  await loaded();
  const first = performance.now() - start;
  if (output.textContent.includes("descending")) await loaded();
  return [first, performance.now() - start];
}"""


def _median_delays(page: Page) -> NDArray[np.float64]:
    """For each widget, milliseconds to its first picture and to its last. They take turns."""
    widgets = []
    for cell, picture in enumerate(["img", *["[data-role=result] img"] * len(OURS)]):
        output = page.locator(".jp-OutputArea").nth(cell)
        parts = output, output.locator(".noUi-handle").first, output.locator(picture).first
        widgets.append([part.element_handle() for part in parts])
    delays = []
    for parts in widgets * 30:
        parts[2].scroll_into_view_if_needed()
        page.wait_for_timeout(300)
        delays.append(page.evaluate(STEP, parts))
    return np.median(np.reshape(delays, (30, -1, 2)), axis=0)


def main() -> None:
    """Time from a key press to the new 512 × 512 picture, beside a widget that swaps ready PNGs."""
    with (
        tempfile.TemporaryDirectory() as folder,
        notebook_server(Path(folder)) as server,
        launch() as browser,
    ):
        page = browser.new_page(viewport={"width": 1600, "height": 3000})
        server.run_all(page, server.write([BARE, *OURS]))
        bare, temperature, alpha = _median_delays(page)
    header("key press to", "ms", "ratio")
    for name, delay in {
        "a ready PNG": bare[0],
        "the thermal map": temperature[0],
        "α's first picture": alpha[0],
        "α's final picture": alpha[1],
    }.items():
        row(name, delay, delay / bare[0])


if __name__ == "__main__":
    main()
