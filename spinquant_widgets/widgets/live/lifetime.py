"""A widget that lasts as long as a variable, a container or a cell's output holds it.

ipywidgets keeps every widget until it is closed by hand, in the kernel and in the page. These
functions let go of it, and hold it instead for each cell that shows it, until that cell runs again.
"""

import sys
import weakref
from collections.abc import Iterator
from typing import Any

import ipywidgets
from IPython import get_ipython

_ALIKE = 4
"""Where the notebook sends no cell ids, this many cells with the same text can be told apart."""

_shown: dict[tuple[str, str], dict[str, list[Any]]] = {}
"""For each cell, and each of its recent runs, the widgets displayed."""


def loosen(widget: Any) -> None:
    """Make the references that ipywidgets and the kernel keep to an open widget weak.

    ipywidgets has no public way to do this. If either private part is not where it used to be, the
    widget is left alone, and lasts until it is closed, as any other does.
    """
    registry = _registry()
    is_registered = isinstance(registry, dict) and registry.get(widget.model_id) is widget
    if not (is_registered and hasattr(widget, "_handle_msg")):
        return
    proxy = registry[widget.model_id] = weakref.proxy(widget)
    widget.comm.on_msg(lambda message: proxy._handle_msg(message))


def hold(widget: Any) -> None:
    """Keep a widget that is being displayed. Outside a cell's run, that is for good."""
    shell = get_ipython()
    cell, run = _running(shell)
    _shown.setdefault(cell, {}).setdefault(run, []).append(widget)
    if shell:
        shell.events.register("post_run_cell", _release)  # IPython ignores a repeat


def tree(widget: Any) -> Iterator[Any]:
    """Yield a widget's descendants, its layout and style, and last the widget itself."""
    parts = [getattr(widget, "layout", None), getattr(widget, "style", None)]
    for part in (*getattr(widget, "children", ()), *parts):
        if isinstance(part, ipywidgets.Widget):
            yield from tree(part)
    yield widget


def close_tree(widget: Any) -> None:
    """Close a widget with its children, layout and style, which ipywidgets leaves open."""
    for part in list(tree(widget)):
        part.close()


def _registry() -> Any:
    """Return ipywidgets' table of open widgets, or None if it has moved."""
    if ipywidgets.__version__.startswith("7."):
        return ipywidgets.Widget.widgets
    return getattr(sys.modules[ipywidgets.Widget.__module__], "_instances", None)


def _running(shell: Any) -> tuple[tuple[str, str], str]:
    """What identifies the cell that is running, and this run of it."""
    request = shell.get_parent() if hasattr(shell, "kernel") else {}
    if request.get("header", {}).get("msg_type") != "execute_request":
        return ("none", ""), ""
    about = request.get("metadata") or {}
    cell_id = about.get("cellId") or about.get("colab", {}).get("cell_id")
    cell = ("id", cell_id) if cell_id else ("text", request["content"]["code"])
    return cell, request["header"]["msg_id"]


def _release(result: Any = None) -> None:
    """Let go of what this cell's earlier runs showed."""
    shell = get_ipython()
    cell, run = _running(shell)
    if not run:
        return
    runs = _shown.get(cell, {})
    earlier = [other for other in runs if other != run]
    gone = [runs.pop(other) for other in earlier[: None if cell[0] == "id" else 1 - _ALIKE]]
    # IPython's record of results, Out[3] and _3, would keep them too.
    dropped = {id(widget) for widgets in gone for widget in widgets}
    results = shell.history_manager.output_hist
    for number in [n for n, value in results.items() if id(value) in dropped]:
        del results[number]
        for names in (shell.user_ns, shell.user_ns_hidden):
            names.pop(f"_{number}", None)
