"""How the options of the command line reach a method of the engine's table."""

import warnings
from dataclasses import dataclass, fields, replace
from typing import Any

import click
import numpy as np

from .. import engine
from ..engine.colour_spaces import Space
from ..engine.kernels import usual_boundary
from ..engine.methods.table import METHODS, Method
from ..engine.validation import Floats, Mask
from ..io.notices import ImageNotice
from .number_options import AUTO

ALPHAS = (0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.15, 0.2, 0.3, 0.5)
"""The candidates for α*."""
_SIGMAS = (0.3, 0.35, 0.4, 0.45, 0.5, 0.6, 0.7, 0.85, 1.0, 1.5)

LOW_GRAIN = "low-grain"
"""The method with which ``optimize_palette`` places pixels."""

_Kernel = engine.PowerLaw | engine.Gaussian | engine.Eye
_KERNEL = ("alpha", "sigma", "boundary")
_PARAMETER = {"alpha": "kernel", "sigma": "kernel", "seed": "rng"}
"""The options that fill a parameter of another name."""


def takers(option: str) -> list[str]:
    """The names of the methods to which an option applies."""
    return [name for name, method in METHODS.items() if _takes(method, option)]


def _takes(method: Method, option: str) -> bool:
    chooses_temperature = option in _KERNEL and "temperature" in method.parameters
    return chooses_temperature or _PARAMETER.get(option, option) in method.parameters


def _in_words(kernel: _Kernel) -> str:
    if isinstance(kernel, engine.Eye):
        return "the eye's kernel"
    width = fields(kernel)[0].name
    return f"{width} = {getattr(kernel, width):g}"


@dataclass(frozen=True)
class Recipe:
    """A method and its options. None stands for an option that was not given."""

    method: str
    temperature: float | str | None
    alpha: float | str | None
    sigma: float | str | None
    boundary: str | None
    effort: str | None
    sweeps: int | None
    serpentine: bool | None
    modulation: float | None
    seed: int | None
    space: Space

    def checked(self, transparent: bool, learning: bool) -> "Recipe":
        """Settle the method, and refuse any option that would be ignored."""
        given = [name for name in self._given if not (learning and name == "seed")]
        if self.method == AUTO:
            method = "optimize" if self.temperature is None else "thermal"
            if learning and all(_takes(METHODS[LOW_GRAIN], name) for name in given):
                method = LOW_GRAIN
            return replace(self, method=method).checked(transparent, learning)
        for name in given:
            if not _takes(self._row, name):
                raise click.UsageError(
                    f"--{name} does not apply to {self.method}. "
                    f"It is for --method {', '.join(takers(name))}."
                )
            if _PARAMETER.get(name, name) not in self._row.parameters and not self._seeks_best_t:
                raise click.UsageError(
                    f"--{name} only helps {self.method} to choose T. Leave it out, or use -T auto."
                )
        if transparent and not _takes(self._row, "opaque"):
            raise click.UsageError(f"{self.method} cannot keep transparency. Use another method.")
        if self.alpha is not None and self.sigma is not None:
            raise click.UsageError("Give --alpha (a power law) or --sigma (a Gaussian), not both.")
        return self

    @property
    def note(self) -> str | None:
        """A word of warning, if a seed was given to a search that draws no random numbers."""
        effort = self._row.random_effort
        if self.seed is None or effort in (None, self.effort) or AUTO in (self.alpha, self.sigma):
            return None
        return f"without --effort {effort}, {self.method} gives the same picture for any seed."

    @property
    def _row(self) -> Method:
        return METHODS[self.method]

    @property
    def _given(self) -> dict[str, Any]:
        values = {field.name: getattr(self, field.name) for field in fields(self)[1:]}
        return {name: value for name, value in values.items() if value not in (None, "srgb")}

    @property
    def _seeks_best_t(self) -> bool:
        unset = self.temperature is None and self._row.needs("temperature")
        return unset or self.temperature == AUTO

    def run(
        self, image: Floats, palette: Floats, opaque: Mask | None, progress: bool
    ) -> tuple[engine.Quantized, str]:
        """The result, and the method in words, with the values that were chosen."""
        words, parameters = [self.method], self._row.parameters
        values = self._given | {"rng": self.seed or 0, "space": self.space, "opaque": opaque}
        loss: dict[str, Any] = {"space": self.space, "boundary": self.boundary or "periodic"}
        loss["progress"] = progress
        if "kernel" in parameters or self._seeks_best_t:
            kernel = values["kernel"] = self._kernel(image, palette, rng=values["rng"], **loss)
            values["boundary"] = loss["boundary"] = self.boundary or usual_boundary(kernel)
            words.append(_in_words(kernel))
            if self._seeks_best_t:
                values["temperature"] = engine.optimal_temperature(image, palette, kernel, **loss)
        if "temperature" in values:
            words.append(f"T = {values['temperature']:.4g}")
        arguments = {name: value for name, value in values.items() if name in parameters}
        return self._row.run(image, palette, progress, **arguments), ", ".join(words)

    def _kernel(self, image: Floats, palette: Floats, **options: Any) -> _Kernel:
        family, name, value, candidates = (
            (engine.PowerLaw, "alpha", self.alpha, ALPHAS)
            if self.sigma is None
            else (engine.Gaussian, "sigma", self.sigma, _SIGMAS)
        )
        if value == AUTO:
            scan = engine.optimal_kernel(image, palette, map(family, candidates), **options)
            if np.isnan(scan.r_squared).all():
                raise ValueError(
                    f"--{name} auto finds no best value: the picture is too small or too plain to "
                    f"fit a line to its relevance. Give a number, as in --{name} {candidates[4]}."
                )
            if (scan.r_squared == scan.r_squared[0]).all():
                warnings.warn(
                    f"the picture is so plain that every {name} fits equally well. --{name} auto "
                    "takes the first; give a number to choose another.",
                    ImageNotice,
                    stacklevel=1,
                )
            value = candidates[scan.best]
        return self._row.kernel if value is None else family(float(value))
