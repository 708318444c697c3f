"""The one list of methods, read by the command line, its help and the comparison explorer.

To add a method, write ``function(image, palette, ...) -> Quantized`` in a new file of this folder,
and give it a row in ``METHODS``. Its signature says which options it takes: ``kernel``,
``temperature``, ``rng``, ``sweeps``, ``effort``, ``serpentine``, ``modulation``, ``space``,
``boundary``, ``opaque`` and ``progress`` are filled in if they are there, and ``method`` is given
the row's name. Any other parameter needs a default.
"""

import importlib
import inspect
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import partial
from typing import Any

from numpy.typing import ArrayLike

from ..kernels import Eye, Gaussian, PowerLaw
from ..palettes import PaletteLike
from ..result import Quantized
from ..runtime.progress import Progress

_PAPERS_KERNEL = PowerLaw(0.05)
_DIFFUSE = "error_diffusion.error_diffusion"


@dataclass(frozen=True)
class Method:
    """One row of the table.

    Attributes
    ----------
    name
        What follows ``--method``.
    source
        ``"file.function"`` in this folder. The file is imported on first use.
    summary
        One short line for the help.
    presets
        What the comparison explorer offers: a label for the method with its defaults, or several
        labels, each with its arguments. Without any, the explorer leaves the method out.
    kernel
        The kernel to use when none is given.
    random_effort
        The only ``effort`` at which the seed matters, if there is just one.
    """

    name: str
    source: str
    summary: str
    presets: str | Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    _: KW_ONLY
    kernel: PowerLaw | Gaussian | Eye = _PAPERS_KERNEL
    random_effort: str | None = None

    @property
    def function(self) -> Callable[..., Quantized]:
        """The function that ``source`` names."""
        file, _, name = self.source.rpartition(".")
        return getattr(importlib.import_module(f".{file}", __package__), name)

    @property
    def parameters(self) -> Mapping[str, inspect.Parameter]:
        """The function's parameters, by name."""
        return inspect.signature(self.function).parameters

    def needs(self, name: str) -> bool:
        """Whether the function has this parameter, and no default for it."""
        parameter = self.parameters.get(name)
        return parameter is not None and parameter.default is parameter.empty

    def run(
        self, image: ArrayLike, palette: PaletteLike, progress: Progress = False, **arguments: Any
    ) -> Quantized:
        """Call the function. If it takes them, it gets the row's name and kernel, and seed 0."""
        usual = {"method": self.name, "kernel": self.kernel, "rng": 0, "progress": progress}
        taken = {name: value for name, value in usual.items() if name in self.parameters}
        return self.function(image, palette, **taken | arguments)


_ROWS = (
    Method("nearest", "nearest_colour.nearest", "The closest colour.", "Nearest colour"),
    Method(
        "thermal",
        "thermal_map.thermal",
        "Each pixel drawn by itself, at temperature T.",
        {"Thermal, T = 0.3": {"temperature": 0.3}},
    ),
    Method("bayer", "ordered_dither.ordered", "Thresholds in a regular 8 x 8 pattern.", "Bayer"),
    Method("blue-noise", "ordered_dither.ordered", "Thresholds with an even grain.", "Blue noise"),
    Method(
        "floyd-steinberg",
        _DIFFUSE,
        "Error diffusion to 4 neighbours.",
        {"Floyd–Steinberg": {}, "Floyd–Steinberg, tuned": {"modulation": 0.5}},
    ),
    Method("jarvis-judice-ninke", _DIFFUSE, "Error diffusion to 12 neighbours, in 48ths."),
    Method("stucki", _DIFFUSE, "Error diffusion to 12 neighbours, in 42nds."),
    Method("burkes", _DIFFUSE, "Error diffusion to 7 neighbours, in 32nds."),
    Method("sierra", _DIFFUSE, "Error diffusion to 10 neighbours."),
    Method("sierra-two-row", _DIFFUSE, "Error diffusion to 7 neighbours, in 16ths."),
    Method("sierra-lite", _DIFFUSE, "Error diffusion to 3 neighbours."),
    Method("atkinson", _DIFFUSE, "Error diffusion to 6 neighbours, less a quarter."),
    Method("monte-carlo", "descent.monte_carlo", "The paper's descent.", "Monte Carlo, α = 0.05"),
    Method(
        "optimize",
        "optimizing.optimize",
        "Error diffusion, then every change or swap that helps.",
        {f"Optimised for σ = {sigma}": {"kernel": Gaussian(sigma)} for sigma in (1, 2)}
        | {"Optimised for the eye": {}},
        kernel=Eye(),
        random_effort="best",
    ),
    Method("low-grain", "low_grain.low_grain", "Little dithering: for a palette that suits."),
    Method(
        "anneal", "metropolis_and_annealing.anneal", "Metropolis, cooled from T to a local minimum."
    ),
    Method(
        "metropolis",
        "metropolis_and_annealing.metropolis",
        "A sample of the coupled pixels at temperature T.",
    ),
)
METHODS = {row.name: row for row in _ROWS}
"""Every method, by name, in the order of the help and of the explorer."""


def presets() -> dict[str, Callable[..., Quantized]]:
    """Return, for each label of the table, a function of ``(image, palette, progress=False)``."""
    offered: dict[str, Callable[..., Quantized]] = {}
    for row in METHODS.values():
        labelled = {row.presets: {}} if isinstance(row.presets, str) else row.presets
        for label, arguments in labelled.items():
            offered[label] = partial(row.run, **arguments)
    return offered
