"""A lattice small enough to solve by hand."""

from typing import Any

from .... import engine, io
from ..toy import Toy


class SpinGame(Toy):
    """Flip the spins of an 8 × 8 patch of the cameraman by hand, under ``Gaussian(1)``.

    Once no single flip helps, it shows the lowest energy that the solver can find.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.SpinGame()
    <SpinGame>
    """

    script = "spin_game.js"
    alt = "Eight by eight greys, beside as many black and white spins to flip."

    def _data(self) -> dict[str, Any]:
        patch, kernel = io.sample_image("camera", max_size=64)[28:36, 34:42], engine.Gaussian(1)
        best = engine.optimize(patch, "bw", kernel, effort="best", rng=0)
        return {
            "greys": patch.ravel().tolist(),
            "start": engine.nearest(patch, "bw").indices.ravel().tolist(),
            "sigma": kernel.sigma,
            "best": patch.size * best.loss,
        }
