"""Make a notebook's solution cells wait until they are asked for."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

from .solutions import MARK, Solution

if TYPE_CHECKING:
    from .button import SolutionButton

_MAGIC = "spinquant_solution"


def fold_solutions(*, wait: bool = True) -> None:
    """Keep this notebook's solutions from showing unasked, or from replacing your own work.

    Each chapter's set-up cell calls this. From then on, running a solution cell gives a button.
    The button shows the solution and runs it on a copy of the notebook's names, so your function
    of the same name stays yours. In JupyterLab, it also makes the text after each prediction wait
    for your guess. Outside a notebook it does nothing.

    Parameters
    ----------
    wait : bool
        False runs each solution as soon as its cell is run, still on a copy of the names.

    Returns
    -------
    None

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.fold_solutions()
    """
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None:
        return
    if _divert not in shell.input_transformers_cleanup:
        shell.input_transformers_cleanup.append(_divert)
        shell.register_magic_function(_Cells(shell).take, "cell", _MAGIC)
    shell.find_cell_magic(_MAGIC).__self__.wait = wait
    if wait and hasattr(shell, "kernel"):  # a terminal has no page
        from ..widgets.toys.predictions import notebook_veil

        shell.display_pub.publish({"text/html": notebook_veil.html()})


def _divert(lines: list[str]) -> list[str]:
    """Hand a marked cell to the magic. Written in the cell, a magic would hide it from ruff."""
    return [f"%%{_MAGIC}\n", *lines] if lines and MARK.match(lines[0]) else lines


class _Cells:
    """The solution cells that one kernel has met."""

    def __init__(self, shell: Any) -> None:
        self.shell = shell
        self.wait = True
        self.solutions: dict[str, Solution] = {}
        self.buttons: dict[tuple[str, int], SolutionButton] = {}

    def take(self, _line: str, cell: str) -> Any:
        """Offer the solution in a marked cell, or run it if there is no need to wait."""
        marked = MARK.match(cell)
        if marked is None:
            raise ValueError("This is not a solution cell: remove its first line.")
        exercise, place = marked[1], int(marked[2] or 1)
        solution = self.solutions.setdefault(exercise, Solution(exercise))
        solution.add(place, cell[marked.end() :])
        if not self.wait:
            solution.prepare(place, self.shell.user_ns)
            return solution.run(place)
        if (exercise, place) not in self.buttons:  # one for good, however often the cell is run
            from .button import SolutionButton

            self.buttons[exercise, place] = SolutionButton(solution, place, self.shell)
        self.buttons[exercise, place].offer()
        return None
