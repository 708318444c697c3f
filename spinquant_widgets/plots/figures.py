"""Matplotlib figures that follow the page: its width, its text colour, its captions."""

import copy
import hashlib
import io
import re
from functools import partial
from html import escape
from typing import Any

import matplotlib as mpl
from matplotlib.collections import Collection
from matplotlib.colors import same_color
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text
from PIL import Image

from ..engine.argument_limits import MAX_INCHES, MAX_PANELS, at_most
from ..engine.validation import non_negative, whole_number
from . import stills
from .markup import Shown, captioned
from .style import COLUMN, INK, PHONE, settings

_MANY_MARKS = 1500
_STILL_SIDE = 1500  # the most pixels along either side of a still


def figure(
    nrows: int = 1, ncols: int = 1, *, height: float | None = None, **options: Any
) -> tuple[Figure, Any]:
    """Make a figure in the house style, as wide as the book's column.

    It works like ``plt.subplots``, but pyplot never hears of the figure, so there is nothing to
    close, and your own matplotlib settings stay as they were.

    Parameters
    ----------
    nrows, ncols : int
        The grid of panels: at most 10,000 in all.
    height : float, optional
        In inches, up to 100,000. The default is about 3 for each row.
    **options
        Passed to ``Figure.subplots``: ``sharex``, ``sharey``, ``width_ratios`` and so on.

    Returns
    -------
    fig : matplotlib.figure.Figure
    axes : Axes or array of Axes

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> fig, (left, right) = sq.plots.figure(1, 2)
    >>> len(fig.axes)
    2
    """
    panels = whole_number(nrows, "nrows") * whole_number(ncols, "ncols")
    at_most(panels, MAX_PANELS, "The number of panels", "Split them between several figures.")
    width = COLUMN if ncols > 1 else 0.8 * COLUMN
    if height is None:
        height = 0.4 + 2.6 * nrows
    at_most(non_negative(height, "height"), MAX_INCHES, "height", "It is in inches: try 3.")
    with mpl.rc_context(settings()):
        fig = Figure(figsize=(width, height), layout="constrained")
        axes = fig.subplots(nrows, ncols, **options)
    for ax in fig.axes:
        ax.tick_params(which="both", color=INK, labelcolor=INK, labelsize=8.5, width=0.6)
        ax.tick_params(length=3, grid_color=INK, grid_alpha=0.15, grid_linewidth=0.6)
    return fig, axes


def show(fig: Figure, *, caption: str, alt: str) -> Shown:
    """Turn a figure into HTML with a caption. Make it the last expression of a cell.

    Text, axes and black lines take the page's text colour, so the figure suits dark mode. On a
    narrow screen the panels are stacked and drawn again, so their text does not shrink.

    Parameters
    ----------
    fig : matplotlib.figure.Figure
        Usually from `figure`. It is not changed.
    caption : str
        Plain text, shown below.
    alt : str
        What the figure shows, for readers who cannot see it.

    Returns
    -------
    object
        A notebook displays it; its ``html`` attribute is the markup.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> fig, ax = sq.plots.figure()
    >>> _ = ax.plot([0, 1, 2], [0, 1, 4])
    >>> sq.plots.show(fig, caption="y = x²", alt="A rising curve.")
    <SpinQuant figure>
    """
    if not isinstance(fig, Figure):
        raise TypeError(f"show needs a matplotlib Figure, not {type(fig).__name__}.")
    wide, narrow = _restyled(fig), _restyled(fig)
    if _stack(narrow):
        drawings = _svg(wide, "sq-wide") + _svg(narrow, "sq-narrow")
        focus = ""
    else:
        drawings = _svg(wide, "sq-rigid")
        focus = ' tabindex="0"'
    body = f'<div class="sq-drawing" role="img" aria-label="{escape(alt)}"{focus}>{drawings}</div>'
    return Shown(captioned(body, caption, alt).html, partial(_still, wide, alt))


def _still(fig: Figure, alt: str) -> str:
    """Draw a figure as a small PNG, on white."""
    drawn, packed = io.BytesIO(), io.BytesIO()
    dpi = min(96, _STILL_SIDE / max(fig.get_size_inches()))
    with mpl.rc_context(settings()):
        fig.savefig(drawn, format="png", dpi=dpi, facecolor="white")
    picture = Image.open(drawn).convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE)
    picture.save(packed, "PNG")
    return stills.image(packed.getvalue(), "png", alt, picture.width)


def _restyled(original: Figure) -> Figure:
    """Copy a figure, and style the artists that were added under the user's own settings."""
    manager, original.canvas.manager = original.canvas.manager, None  # or pyplot adopts the copy
    try:
        fig = copy.deepcopy(original)
    finally:
        original.canvas.manager = manager
    for text in fig.findobj(Text):
        if same_color(text.get_color(), "black"):
            text.set_color(INK)
        if text.get_fontsize() in (10, 12):  # matplotlib's defaults for labels and for titles
            text.set_fontsize(9 if text.get_fontsize() == 10 else 10)
    for legend in fig.findobj(Legend):
        legend.set_frame_on(False)
    for marks in fig.findobj(Collection):
        if max(len(marks.get_offsets()), len(marks.get_paths())) > _MANY_MARKS:  # type: ignore[arg-type]
            marks.set_rasterized(True)
    return fig


def _stack(fig: Figure) -> bool:
    """Lay the panels out in one column for a phone, if the figure is a plain grid."""
    specs = [ax.get_subplotspec() for ax in fig.axes]
    cells = list(dict.fromkeys(spec for spec in specs if spec is not None))
    if None in specs or len({cell.get_gridspec() for cell in cells}) != 1:
        if len(cells) != 1:
            return False
    elif cells[0].get_gridspec().ncols > 1:
        grid = fig.add_gridspec(len(cells), 1)
        for ax, spec in zip(fig.axes, specs, strict=True):
            assert spec is not None
            if ax.get_shared_y_axes().joined(ax, fig.axes[0]) and specs.count(spec) == 1:
                ax.tick_params(labelleft=True)
                ax.set_ylabel(ax.get_ylabel() or fig.axes[0].get_ylabel())
            ax.set_subplotspec(grid[cells.index(spec)])
    fig.set_size_inches(PHONE, 0.4 + 2.3 * len(cells))
    fig.set_layout_engine("constrained")
    return True


def _svg(fig: Figure, role: str) -> str:
    """Draw a figure as SVG that can sit inside a page beside others."""
    out = io.StringIO()
    blank = dict.fromkeys(("Creator", "Date", "Format", "Type"))
    with mpl.rc_context(settings()):
        fig.savefig(out, format="svg", transparent=True, dpi=192, metadata=blank)
    svg = out.getvalue()
    svg = re.sub(r"<style.*?</style>|<!--.*?-->", "", svg[svg.index("<svg") :], flags=re.S)
    svg = svg.replace(INK, "currentColor").replace("stroke: #000000", "stroke: currentColor")
    svg = re.sub(r'<g id="[^"]*"', "<g", re.sub(r"\s+", " ", svg))
    svg = re.sub(r' d="[^"]*"', lambda d: re.sub(r"(\.\d\d)\d+", r"\1", d[0]), svg)
    prefix = "f" + hashlib.sha256(svg.encode()).hexdigest()[:6]
    svg = re.sub(r'( id="|href="#|url\(#)', rf"\1{prefix}", svg)
    return svg.replace("<svg", f'<svg class="{role}" aria-hidden="true"', 1)
