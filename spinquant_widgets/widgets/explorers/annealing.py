"""An annealing run, as an animation."""

import numpy as np

from ... import engine
from ...plots.pixels import distant
from ..charts.marks import Line, Marker, Plot, Rule
from ..explorer import Explorer
from ..model.choosers import PaletteChoice, PictureChoice
from ..model.controls import Slider
from ..model.frame import Frame
from ..model.memo import memo

_SWEEPS, _HOT = 60, 0.5


class RunExplorer(Explorer):
    """Play an annealing run under ``Gaussian(1)``, sweep by sweep, beside its loss."""

    sweep = Slider("Sweep", 0, _SWEEPS, step=1, stops=31, play=True)
    image = PictureChoice("camera")
    palette = PaletteChoice("bw")

    @memo
    def _run(self, image: np.ndarray, palette: np.ndarray) -> engine.Solution:
        return engine.anneal(
            image,
            palette,
            engine.Gaussian(1),
            _HOT,
            sweeps=_SWEEPS,
            rng=0,
            keep_frames=True,
            progress=self.progress,
        )

    @memo
    def _descended(self, image: np.ndarray, palette: np.ndarray) -> float:
        kernel = engine.Gaussian(1)
        return engine.monte_carlo(image, palette, kernel, rng=0, progress=self.progress).loss

    @memo
    def _changed(self, image: np.ndarray, palette: np.ndarray) -> np.ndarray:
        """The percentage of pixels that each sweep changed."""
        frames = self._run(image, palette).frames
        assert frames is not None
        return 100 * np.array([np.mean(frames[n] != frames[n + 1]) for n in range(_SWEEPS)])

    def render(self, sweep: int, image: np.ndarray, palette: np.ndarray) -> Frame:
        """Show one moment of the run."""
        run = self._run(image, palette)
        assert run.frames is not None
        result, losses = (
            engine.Quantized(run.frames[sweep], run.palette),
            run.history[: _SWEEPS + 1],
        )
        # The start is left out: its loss would dwarf the rest of the curve.
        sweeps, changed = np.arange(1, _SWEEPS + 1), self._changed(image, palette)
        descent = Rule(y=self._descended(image, palette), label="descent")

        def plot(label: str, values: np.ndarray, *rules: Rule) -> Plot:
            here = [Marker(sweep, values[sweep - 1])] if sweep else []
            return Plot("sweep", label, [Line(sweeps, values), *rules, *here], xlim=(0, _SWEEPS))

        return Frame(
            pictures={"Original": image, "Annealing": result, "From afar": distant(result)},
            plots=[plot("loss", losses[1:], descent), plot("pixels changed, %", changed)],
            caption=f"After {sweep} sweeps, T = {_HOT * (1 - sweep / _SWEEPS):.2f} "
            f"and the loss is {losses[sweep]:.3f}.",
            alt=f"The picture after {sweep} sweeps of annealing.",
        )
