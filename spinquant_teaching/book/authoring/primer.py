"""Draw the primer's figures: ``python -m spinquant_teaching primer``.

The primer is Markdown, so that JupyterLab can show it, and its figures are files. Each file is one
panel as wide as a phone, so two sit side by side or wrap.
"""

import re
from collections.abc import Callable
from typing import Any

import click
import numpy as np
from matplotlib.axes import Axes
from scipy.ndimage import gaussian_filter1d
from scipy.special import entr
from scipy.stats import binom, norm

import spinquant_widgets as sq
from spinquant_teaching import ROOT
from spinquant_widgets.plots.style import COLOURS, INK
from spinquant_widgets.widgets.toys.primer.signals import ROW

FOLDER = ROOT / "book" / "figures"
BLUE, RED, GREEN = COLOURS[:3]
GREY = "#8d949b"
# ":root" matches only a file shown by itself, whose reader's page may be dark.
PAPER = f"<style>svg:root {{ background: #fff; color: {INK}; stroke-linejoin: round }}</style>"
BLACK_AND_WHITE = np.array(ROW, dtype=float)
PIXELS = np.arange(len(ROW))


def _arrow(ax: Axes, tail: Any, head: Any, colour: str, style: str = "-|>") -> None:
    look = {"arrowstyle": style, "color": colour, "shrinkA": 0, "shrinkB": 0, "linewidth": 1.5}
    ax.annotate("", head, tail, arrowprops=look)


def _bias_and_spread(ax: Axes) -> None:
    grey, white = 0.35, 0.15
    mean, spread = white - grey, np.sqrt(white * (1 - white))
    ax.bar([-grey, 1 - grey], [1 - white, white], 0.06, color=GREY)
    ax.axvline(0, color="black", linewidth=0.8, linestyle=":")
    ax.text(-grey, 1.02 - white, "black", ha="center")
    ax.text(1 - grey, white + 0.02, "white", ha="center")
    _arrow(ax, (0, 0.62), (mean, 0.62), RED)
    ax.text(0.03, 0.6, "bias: the mean error")
    _arrow(ax, (mean - spread, 0.4), (mean + spread, 0.4), BLUE, "<|-|>")
    ax.plot(mean, 0.4, "o", color=BLUE)
    ax.text(mean + spread + 0.02, 0.38, "± one standard\ndeviation", va="center")
    ax.set(xlabel="error X", ylabel="probability", xlim=(-0.65, 0.85), ylim=(0, 1))


def _pythagoras(ax: Axes) -> None:
    grey, white = 0.35, 0.15
    bias, spread = grey - white, np.sqrt(white * (1 - white))
    ax.plot([0, spread], [0, 0], color=BLUE, linewidth=2.5)
    ax.plot([spread, spread], [0, bias], color=RED, linewidth=2.5)
    ax.plot([0, spread], [0, bias], color="black")
    ax.plot(spread - np.array([0.02, 0.02, 0]), [0, 0.02, 0.02], color="black", linewidth=0.6)
    ax.text(spread / 2, -0.035, f"standard deviation {spread:.2f}", ha="center")
    ax.text(spread + 0.012, bias / 2, f"size of\nbias\n{bias:.2f}", va="center")
    words = f"root mean\nsquare {np.hypot(bias, spread):.2f}"
    ax.text(spread / 2 - 0.01, bias / 2 + 0.015, words, ha="right")
    ax.set(aspect="equal", xlim=(-0.01, 0.45), ylim=(-0.08, 0.26))
    ax.axis("off")


def _central_limit(ax: Axes) -> None:
    shares = np.linspace(0, 1, 161)
    for n, colour, marker in ((4, BLUE, "o"), (16, RED, "s"), (64, GREEN, "^")):
        whites = np.arange(n + 1)
        ax.plot(shares, norm.pdf(shares, 0.5, 0.5 / np.sqrt(n)), color=colour, linewidth=1)
        density = n * binom.pmf(whites, n, 0.5)
        ax.plot(whites / n, density, marker, color=colour, markersize=3.5, label=f"n = {n}")
    ax.set(xlabel="mean of n coins", ylabel="probability × n")
    ax.legend()


def _covariances(ax: Axes) -> None:
    n = 8
    row, column = np.indices((n, n))
    for left, memory, title in ((0, 0.0, "independent"), (n + 2, 0.7, "correlated")):
        covariance = memory ** abs(row - column)
        side = 0.92 * np.sqrt(covariance.ravel())
        bottom = row.ravel() - side / 2
        ax.bar(left + column.ravel(), side, side, bottom, color=BLUE, linewidth=0)
        frame = np.array([[0, n, n, 0, 0], [0, 0, n, n, 0]]) - 0.5
        ax.plot(left + frame[0], frame[1], color=GREY, linewidth=0.8)
        ax.text(left + (n - 1) / 2, -1.1, title, ha="center")
        ax.text(left + (n - 1) / 2, n + 0.7, f"total area {covariance.sum():.0f}", ha="center")
    ax.set(aspect="equal", ylim=(n + 1, -2), xlim=(-0.7, 2 * n + 1.7))
    ax.axis("off")


def _entropies(ax: Axes) -> None:
    cases = np.array([[1, 0, 0, 0], [0.7, 0.1, 0.1, 0.1], [0.5, 0.5, 0, 0], [0.25] * 4])
    cases = cases[entr(cases).sum(axis=1).argsort()]
    for n, p in enumerate(cases):
        ax.bar(5.5 * n + np.arange(4), p, color=COLOURS[n])
        ax.plot(5.5 * n + np.array([-0.4, 3.4]), [0, 0], color=COLOURS[n], linewidth=3)
    ax.set_xticks(5.5 * np.arange(4) + 1.5, [f"{entr(p).sum():.2f}" for p in cases])
    ax.set(xlabel="entropy S", ylabel="probability")


def _chord(ax: Axes) -> None:
    def entropy(p: Any) -> Any:
        return entr(p) + entr(1 - p)

    p, ends = np.linspace(0, 1, 101), np.array([0.05, 0.75])
    ax.plot(p, entropy(p), color=BLUE)
    ax.plot(ends, entropy(ends), "o--", color=RED, markersize=4)
    middle, low, high = ends.mean(), entropy(ends).mean(), entropy(ends.mean())
    ax.plot([middle, middle], [low, high], "o:", color="black", markersize=4)
    ax.text(middle, high + 0.045, f"S of the mean, {high:.2f}", ha="center")
    ax.text(middle - 0.03, low - 0.085, f"mean of S, {low:.2f}")
    ax.set(xlabel="probability of white", ylabel="entropy S", ylim=(0, 0.8))


def _gradients(ax: Axes) -> None:
    x = np.linspace(0.1, 2.3, 90)
    for level in (0.2, 0.5, 1, 1.5):
        ax.plot(x, level / x, color=GREY, linewidth=0.8)
        ax.text(2.33, level / 2.3, f"f = {level:g}", va="center", fontsize=8)
    ax.plot([0, 2], [2, 0], color="black")
    for name, point in (("A", np.array([0.3, 1.7])), ("B", np.array([1.0, 1.0]))):
        _arrow(ax, point, point + 0.42 * point[::-1], BLUE)
        _arrow(ax, point, point + 0.25, RED)
        ax.plot(*point, "o", color="black", markersize=4)
        ax.text(point[0] - 0.18, point[1] - 0.18, name)
    ax.text(1.05, 1.8, "∇f")
    ax.text(0.55, 1.98, "∇u")
    ax.set(aspect="equal", xlim=(0, 2.3), ylim=(0, 2.2), xlabel="x", ylabel="y")
    ax.set(xticks=[0, 1, 2], yticks=[0, 1, 2])


def _walk(ax: Axes) -> None:
    x = np.linspace(0, 2, 61)
    ax.plot(x, x * (2 - x), color="black")
    for name, at in (("A", 0.3), ("B", 1.0)):
        step, height = np.array([-0.2, 0.2]), at * (2 - at)
        ax.plot(at + step, height + (2 - 2 * at) * step, color=BLUE, linewidth=2.5)
        ax.plot(at, height, "o", color="black", markersize=4)
        ax.text(at - 0.07, height + 0.06, name)
    ax.set(xlabel="x, along the line x + y = 2", ylabel="f = xy", ylim=(0, 1.2))


def _weights(ax: Axes) -> None:
    weights = gaussian_filter1d(1.0 * (PIXELS == 8), 1, mode="wrap")
    ax.bar(PIXELS, ROW, color=GREY, label="e")
    ax.bar(PIXELS, weights * BLACK_AND_WHITE, color=BLUE, label="weight × e")
    ax.plot(PIXELS, weights, ".-", color=RED, label="weights")
    ax.set(xlabel="pixel x", ylabel="value", ylim=(0, 1.25), xticks=PIXELS[::4])
    ax.legend(ncols=3, loc="upper center", columnspacing=0.8, handlelength=1, borderpad=0)


def _blurred(ax: Axes) -> None:
    blurred = gaussian_filter1d(BLACK_AND_WHITE, 1, mode="wrap")
    ax.bar(PIXELS, blurred, 0.3, color=RED)
    ax.bar(8, blurred[8], color=BLUE, label="sum of weight × e")
    ax.set(xlabel="pixel x", ylabel="θ ⊛ e", ylim=(0, 1.25), xticks=PIXELS[::4])
    ax.legend(loc="upper center", borderpad=0)


def _partial_sums(ax: Axes) -> None:
    ax.bar(PIXELS, ROW, color=GREY)
    transform, fine = np.fft.rfft(ROW), 10 * len(ROW)
    for count, colour, style in ((1, RED, "--"), (3, BLUE, "-")):
        curve = 10 * np.fft.irfft(transform[: count + 1], fine)
        label = f"{count} wave" + "s" * (count > 1)
        ax.plot(np.arange(fine) / 10, curve, style, color=colour, label=label)
    ax.set(xlabel="pixel x", ylabel="value", ylim=(-0.3, 1.6), xticks=PIXELS[::4])
    ax.legend(ncols=2, loc="upper center", borderpad=0)


def _plane_waves(ax: Axes) -> None:
    y, x = np.indices((16, 16))
    waves = {
        "0, 0": (0, 0),
        "1/16, 0": (1, 0),
        "1/4, 0": (4, 0),
        "0, 1/8": (0, 2),
        "1/8, 1/8": (2, 2),
        "1/2, 1/2": (8, 8),
    }
    for n, (name, (across, down)) in enumerate(waves.items()):
        left, top = 19 * (n % 3), 22 * (n // 3)
        wave = np.cos(2 * np.pi * (across * x + down * y) / 16).round(6)
        extent = (left, left + 16, top + 16, top)
        ax.imshow(wave, "gray", vmin=-1, vmax=1, extent=extent, interpolation="none")
        ax.plot(left + np.array([0, 16, 16, 0, 0]), top + np.array([0, 0, 16, 16, 0]), c=GREY, lw=1)
        ax.text(left + 8, top - 1.2, f"({name})", ha="center")
    ax.set(xlim=(-0.5, 54.5), ylim=(38.5, -4))
    ax.axis("off")


def _blurred_waves(ax: Axes) -> None:
    x = np.arange(32)
    for level, period, colour in ((2.8, 16, BLUE), (0, 4, RED)):
        wave = np.cos(2 * np.pi * x / period)
        ax.plot(x, level + wave, color=GREY, linewidth=0.9)
        ax.plot(x, level + gaussian_filter1d(wave, 1, mode="wrap"), ".-", color=colour)
        ax.text(0, level + 1.15, f"k = 1/{period}")
    ax.set(xlabel="pixel x", yticks=[], ylabel="before and after the blur", ylim=(-1.2, 4.4))


def _gain(ax: Axes) -> None:
    gain = np.fft.rfft(gaussian_filter1d(np.eye(64)[0], 1, mode="wrap")).real
    ax.plot(np.fft.rfftfreq(64), gain, color="black")
    for period, colour in ((16, BLUE), (4, RED)):
        factor = gain[64 // period]
        ax.plot(1 / period, factor, "o", color=colour)
        ax.text(1 / period + 0.02, factor, f"× {factor:.2f}")
    ax.set(xlabel="frequency k", ylabel="the kernel's transform")


def _squares(ax: Axes) -> None:
    squares = BLACK_AND_WHITE**2
    ax.bar(PIXELS, squares, color=GREY)
    ax.set(xlabel="pixel x", ylabel="e²", ylim=(0, 3.3), xticks=PIXELS[::4])
    ax.set_title(f"total {squares.sum():.2f}")


def _powers(ax: Axes) -> None:
    powers = abs(np.fft.fft(ROW)) ** 2 / len(ROW)
    ax.bar(np.fft.fftfreq(len(ROW)), powers, 0.8 / len(ROW), color=BLUE)
    ax.set(xlabel="frequency k", ylabel="|ẽ|² / N", ylim=(0, 3.3))
    ax.set_title(f"total {powers.sum():.2f}")


def _decays(ax: Axes) -> None:
    x = np.geomspace(1, 100, 80)
    ax.plot(x, 1 / x, label="1/x")
    ax.plot(x, 1 / x**2, "--", label="1/x²")
    ax.plot(x, np.exp((1 - x) / 5), ":", label="exponential")
    ax.set(xlabel="x", ylabel="y")
    ax.legend()


def _decays_on_log_axes(ax: Axes) -> None:
    _decays(ax)
    ax.set(xscale="log", yscale="log", ylim=(1e-4, 1.5))
    ax.legend(loc="lower left")


PANELS: dict[str, Callable[[Axes], None]] = {
    draw.__name__.strip("_").replace("_", "-"): draw
    for draw in (
        *(_bias_and_spread, _pythagoras, _central_limit, _covariances, _entropies, _chord),
        *(_gradients, _walk, _weights, _blurred, _partial_sums, _plane_waves),
        *(_blurred_waves, _gain, _squares, _powers, _decays, _decays_on_log_axes),
    )
}


def drawn(name: str) -> str:
    """Return one panel as an SVG file: the phone's version of a figure in the house style."""
    fig, ax = sq.plots.figure()
    PANELS[name](ax)
    html = sq.plots.show(fig, caption="", alt=name).html
    ((attributes, body),) = re.findall(
        r'<svg class="sq-narrow" aria-hidden="true"(.*?)>(.*?)</svg>', html
    )
    return f"<svg{attributes}>{PAPER}{body}</svg>\n"


@click.command()
def main() -> None:
    """Draw every figure of book/primer.md again, into book/figures."""
    FOLDER.mkdir(exist_ok=True)
    for name in PANELS:
        (FOLDER / f"{name}.svg").write_text(drawn(name), encoding="utf-8")
    click.echo(f"Drew {len(PANELS)} figures in {FOLDER}")


if __name__ == "__main__":
    main()
