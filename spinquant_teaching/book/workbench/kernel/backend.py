"""The matplotlib backend under which ``plt.show()`` draws in the card."""

import sys

from matplotlib.backends.backend_agg import FigureCanvasAgg

from .output import Stream

FigureCanvas = FigureCanvasAgg


def show(*, block: bool | None = None) -> None:
    """Send the open figures to wherever this run prints."""
    if isinstance(sys.stdout, Stream):
        sys.stdout.output.flush_figures()
