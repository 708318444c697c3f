"""Rival methods on one picture, judged at a chosen viewing blur."""

import numpy as np

from ... import engine
from ...engine.methods.table import presets
from ..charts.marks import Line, Plot, Rule
from ..explorer import Explorer
from ..model.choosers import PaletteChoice, PictureChoice
from ..model.controls import Choice, Slider
from ..model.frame import Frame
from ..model.memo import memo

_YARDSTICK = "Floyd–Steinberg"
_METHODS = presets()


def _plainly(value: float) -> str:
    return np.format_float_positional(value, 2, fractional=False, trim="-")


class ComparisonExplorer(Explorer):
    """Choose a method and a viewing blur σ, and compare its error spectrum with Floyd–Steinberg's.

    The slider changes only the viewer: no method is told its value.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> explorer = sq.ComparisonExplorer(sq.sample_image("camera", max_size=48), method="Bayer")
    >>> explorer.result
    <Quantized: 48 × 48 pixels, 2 colours>
    """

    sigma = Slider("Viewing blur σ", 0.5, 4, value=1, log=True, stops=16, format=".2f")
    method = Choice("Method", list(_METHODS), value="Optimised for σ = 1")
    image = PictureChoice("camera", side=128)
    palette = PaletteChoice("bw", static=["bw"])

    @memo
    def _entry(self, method: str, image: np.ndarray, palette: np.ndarray) -> engine.Quantized:
        return _METHODS[method](image, palette, self.progress)

    @memo
    def _yardstick(self, image: np.ndarray, palette: np.ndarray) -> engine.Quantized:
        return engine.error_diffusion(image, palette, progress=self.progress)

    def render(self, sigma: float, method: str, image: np.ndarray, palette: np.ndarray) -> Frame:
        """Blur and score the method's picture and the yardstick's, and draw their spectra."""
        result, rival = self._entry(method, image, palette), self._yardstick(image, palette)
        own, other = (engine.error_spectrum(image, q) for q in (result, rival))
        score, par = (engine.blurred_mse(image, q, sigma) for q in (result, rival))
        marks = (
            Line(other.frequency, other.power, _YARDSTICK, faint=True),
            Line(own.frequency, own.power, method),
            Rule(x=1 / (2 * np.pi * sigma), label="blur fades"),
        )
        ratio = f": a ratio of {_plainly(score / par)}" if par else ""
        eye = engine.Gaussian(sigma)
        return Frame(
            pictures={
                "Original": image,
                "Result": result,
                "Blurred": engine.blur(result.image, eye),
                _YARDSTICK: rival,
                "Rival, blurred": engine.blur(rival.image, eye),
            },
            result=result,
            plots=[Plot("frequency (cycles per pixel)", "error power", marks, ylog=True)],
            caption=f"At σ = {sigma:.2f} the blurred error is {_plainly(score)}, "
            f"against {_plainly(par)} for {_YARDSTICK}{ratio}.",
            alt=f"The original, then two versions in {len(palette)} colours, each sharp and "
            f"blurred. Methods: {method}, and {_YARDSTICK}.",
        )
