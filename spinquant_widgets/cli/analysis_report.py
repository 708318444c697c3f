"""T*(α) and α* of one picture, as a table, JSON or a figure."""

import io
import json
import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import engine, plots
from ..engine.validation import Floats


@dataclass(frozen=True)
class Analysis:
    """For each α: T*, and the line through the relevance curve of the Monte Carlo picture."""

    settings: dict[str, Any]
    alphas: tuple[float, ...]
    temperatures: Floats
    scan: "engine.KernelScan"

    @property
    def best_alpha(self) -> float | None:
        """α*, or None if no relevance curve defines a line."""
        return None if np.isnan(self.scan.r_squared).all() else self.alphas[self.scan.best]

    def as_table(self) -> str:
        rows = [f"{'alpha':>7} {'T*':>8} {'R^2':>8} {'slope':>8}"]
        for alpha, temperature, r_squared, slope in self._rows():
            mark = "  <- alpha*" if alpha == self.best_alpha else ""
            rows.append(f"{alpha:7g} {temperature:8.4f} {r_squared:8.5f} {slope:8.3f}{mark}")
        return "\n".join([*rows, "", self._verdict(), ""])

    def as_json(self) -> str:
        keys = ("alpha", "optimal_temperature", "r_squared", "slope")
        profile = [dict(zip(keys, map(_plain, row), strict=True)) for row in self._rows()]
        report = self.settings | {"optimal_alpha": self.best_alpha, "profile": profile}
        return json.dumps(report, indent=2, allow_nan=False) + "\n"

    def as_figure(self, format: str) -> bytes:
        figure, (left, right) = plots.figure(1, 2, sharex=True)
        for axes, values, label in (
            (left, self.temperatures, "best temperature T*"),
            (right, self.scan.r_squared, "R² of the relevance curve"),
        ):
            axes.plot(self.alphas, values, marker="o", markersize=3)
            axes.set(xlabel="kernel exponent α", ylabel=label)
            if self.best_alpha is not None:
                mark = f"α* = {self.best_alpha:g}"
                axes.axvline(self.best_alpha, color=plots.COLOURS[1], linestyle="--", label=mark)
        if self.best_alpha is not None:
            right.legend(frameon=False)
        figure.suptitle(self.settings["picture"], parse_math=False, fontsize=10)
        file = io.BytesIO()
        figure.savefig(file, format=format, dpi=200, facecolor="white")
        return file.getvalue()

    def _rows(self) -> list[tuple[float, ...]]:
        columns = (self.alphas, self.temperatures, self.scan.r_squared, self.scan.slope)
        return list(zip(*columns, strict=True))

    def _verdict(self) -> str:
        if self.best_alpha is None:
            return "alpha* is undefined: the picture is too small or too plain to fit a line."
        verdict = (
            f"alpha* = {self.best_alpha:g} (block sides 1 to {self.settings['largest_scale']})"
        )
        if len(self.alphas) > 1 and (self.scan.r_squared == self.scan.r_squared[0]).all():
            return verdict + ", but only as the first: every alpha fits equally well"
        at_edge = self.best_alpha in (self.alphas[0], self.alphas[-1])
        return verdict + (", at the end of the range: try other --alphas" if at_edge else "")


def _plain(value: float) -> float | str | None:
    """JSON has neither NaN nor infinity."""
    return None if math.isnan(value) else "inf" if math.isinf(value) else float(value)
