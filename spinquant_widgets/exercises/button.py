"""The button that shows one solution cell and runs it."""

import sys
import traceback
from typing import Any

import ipywidgets
from IPython.display import display

from ..plots import stills
from ..widgets.live import saved
from ..widgets.live.kernel_notice import KernelNotice
from .capture import Outputs, captured
from .solutions import Solution

SHOW, HIDE = "Show and run the solution", "Hide the solution"
_RUN_THE_CELL = "For a button that shows the solution, run the cells down to this one."


class SolutionButton:
    """Until it is pressed, nothing of the solution runs or reaches the page."""

    def __init__(self, solution: Solution, place: int, shell: Any) -> None:
        self._solution, self._place, self._shell = solution, place, shell
        self._button = ipywidgets.Button(description=SHOW, layout={"width": "16em"})
        self._button.on_click(self._press)
        self._output = ipywidgets.Output()
        self._notice = KernelNotice()
        self._box = ipywidgets.VBox([self._button, self._notice, self._output])

    def offer(self) -> None:
        """Display the button, with the solution hidden."""
        self._hide()
        mark = saved.colab_mark(self._notice)
        saved.display_with_still(self._box, f"<{SHOW}>", stills.note(_RUN_THE_CELL), mark)

    def _hide(self) -> None:
        self._button.description = SHOW
        self._output.outputs = ()

    def _press(self, _button: ipywidgets.Button) -> None:
        if self._button.description == HIDE:
            self._hide()
            return
        self._button.description = HIDE
        code = _markdown(f"````python\n{self._solution.cells[self._place].strip()}\n````")
        self._output.outputs = (code, _markdown("*Running…*"))
        result = self._result()
        if self._button.description == HIDE:  # unless its cell was run again meanwhile
            self._output.outputs = (code, *result)

    def _result(self) -> Outputs:
        solution, place, shell = self._solution, self._place, self._shell
        if any(earlier not in solution.cells for earlier in range(1, place)):
            return [_markdown("*Run this exercise's earlier solution cells, then ask again.*")]
        with captured(shell) as outputs:
            try:
                solution.prepare(place, shell.user_ns)
                _show_pyplot_figures()
                outputs.clear()  # the earlier cells were not asked for
                if (value := solution.run(place)) is not None:
                    display(value)
                _show_pyplot_figures()
            except Exception:
                outputs.clear()
                traceback.print_exc()
                print("A solution may need the chapter's cells. Run them all, then ask again.")
        return [_markdown("*This is the solution's result. Your own code is untouched.*"), *outputs]


def _show_pyplot_figures() -> None:
    """Display what pyplot has drawn, as the end of a cell would."""
    if inline := sys.modules.get("matplotlib_inline.backend_inline"):
        inline.flush_figures()


def _markdown(text: str) -> dict[str, Any]:
    return {"output_type": "display_data", "data": {"text/markdown": text}, "metadata": {}}
