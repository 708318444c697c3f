"""Edit the HTML that cells display: number the figures, and move frames out of the page."""

import re
from collections.abc import Callable
from functools import partial
from glob import escape
from itertools import count
from pathlib import Path

from nbformat import NotebookNode

from spinquant_teaching.course.chapters.notebook import code_cells
from spinquant_teaching.course.chapters.numbering import FIGURE_MARK

_FRAMES = re.compile(r'<script([^>]*\bclass="sq-frames"[^>]*)>(.*?)</script>', re.DOTALL)
_CAPTION = re.compile(r'<figure[^>]*\bclass="sq-figure[" ].*?<figcaption[^>]*>', re.DOTALL)


def number_figures(page: NotebookNode) -> None:
    """Move each "Figure 2.1" from the first line of its cell to the start of its caption."""
    for cell in code_cells(page):
        if mark := FIGURE_MARK.match(cell.source):
            cell.source = cell.source[mark.end() :]
            label = f'<span class="sq-figure-number">{mark[0][2:-1]}</span> '
            _rewrite([cell], partial(_CAPTION.sub, rf"\g<0>{label}"))


def deferring(stem: Path) -> Callable[[str], str]:
    """Return a function that moves a page's frames from its HTML to files, so text never waits."""
    stem.parent.mkdir(parents=True, exist_ok=True)
    for old in stem.parent.glob(f"{escape(stem.name)}.frames-*.js"):
        old.unlink()
    numbers = count(1)

    def move(match: re.Match[str]) -> str:
        filename = f"{stem.name}.frames-{next(numbers)}.js"
        stem.with_name(filename).write_bytes(match[2].encode())
        return f'<script{match[1]} src="{filename}" defer></script>'

    return partial(_FRAMES.sub, move)


def defer_frames(page: NotebookNode, stem: Path) -> None:
    """Move the frames of every output to files beside the page."""
    _rewrite(code_cells(page), deferring(stem))


def _rewrite(cells: list[NotebookNode], change: Callable[[str], str]) -> None:
    for cell in cells:
        for output in cell.outputs:
            if html := output.get("data", {}).get("text/html"):
                output.data["text/html"] = change(html)
