"""The expected loss, split into bias and variance."""

import numpy as np

from ... import engine
from ...plots.pixels import distant
from ..charts.marks import Line, Marker, Plot, Rule
from ..explorer import Explorer
from ..model.choosers import PaletteChoice, PictureChoice
from ..model.controls import Choice, Slider
from ..model.frame import Frame
from ..model.memo import memo

_CURVE = np.linspace(0, 1, 61) ** 2


class DistanceExplorer(Explorer):
    """Drag T, choose α, and see bias traded for variance."""

    temperature = Slider("Temperature T", 0, 1, value=0.1, format=".2f", jump="Jump to T*")
    alpha = Choice("Exponent α", [0, 0.1, 0.2, 0.5, 1], value=0.2)
    image = PictureChoice("camera", side=236)
    palette = PaletteChoice("bw")

    @memo
    def _terms(
        self, alpha: float, image: np.ndarray, palette: np.ndarray
    ) -> tuple[engine.ErrorTerms, float]:
        kernel = engine.PowerLaw(alpha)
        best = engine.optimal_temperature(image, palette, kernel, progress=self.progress)
        return engine.error_terms(image, palette, _CURVE, kernel), best

    def export(
        self, temperature: float, alpha: float, image: np.ndarray, palette: np.ndarray
    ) -> engine.Quantized:
        """Make the picture alone."""
        return engine.thermal(image, palette, temperature, rng=0)

    def render(
        self, temperature: float, alpha: float, image: np.ndarray, palette: np.ndarray
    ) -> Frame:
        """Make the picture and the three curves."""
        (bias, variance), best = self._terms(alpha, image, palette)
        result = self.export(temperature, alpha, image, palette)
        kernel = engine.PowerLaw(alpha)
        b, v = (
            float(term[0]) for term in engine.error_terms(image, palette, [temperature], kernel)
        )
        marks = (
            Line(_CURVE, bias + variance, "sum"),
            Line(_CURVE, bias, "bias", dashed=True),
            Line(_CURVE, variance, "variance"),
            Rule(x=min(best, 1), label="T*"),
            Marker(temperature, b + v),
        )
        # The axis stays still as α changes, unless that would hide the bottom of the valley.
        top = max(1, 1.25 * float(np.min(bias + variance)))
        return Frame(
            pictures={
                "Original": image,
                "Thermal map": result,
                "Original from afar": distant(engine.blur(image, kernel)),
                "From afar": distant(engine.blur(result, kernel)),
            },
            plots=[Plot("temperature T", "expected loss", marks, ylim=(0, top))],
            caption=f"At T = {temperature:.2f} the bias is {b:.2f} and the variance {v:.2f}. "
            f"Their sum is least at T* = {best:.2f}.",
            alt=f"The thermal map at temperature {temperature:.2f}.",
            optimum=best,
        )
