"""Digests that change when a reader makes something, and not when JupyterLab merely saves."""

import hashlib
import json
from pathlib import PurePath
from typing import Any

# What JupyterLab writes by itself: the kernel, and which cells are trusted, folded or scrolled.
_BOOKKEEPING = {"kernelspec", "language_info", "trusted", "collapsed", "scrolled", "jupyter"}
# What its side panel fills in for a cell that is only selected.
_DEFAULTS = {"editable": True, "slideshow": {"slide_type": ""}, "tags": []}
_NOT_A_NOTEBOOK = (ValueError, LookupError, TypeError, AttributeError, RecursionError)


def fingerprint(path: PurePath, content: bytes) -> str:
    """A digest of the file. In a notebook, outputs count: the reader may have made them."""
    if path.suffix == ".ipynb":
        try:
            notebook = json.loads(content)
            cells = [_cell(cell) for cell in notebook["cells"]]
            content = json.dumps([cells, _chosen(notebook["metadata"])], sort_keys=True).encode()
        except _NOT_A_NOTEBOOK:
            pass
    return _digest(content.replace(b"\r\n", b"\n"))


def cell_digests(content: bytes) -> set[str]:
    """A digest of each cell's source. Anything but a notebook has none."""
    try:
        return {_digest("".join(cell["source"]).encode()) for cell in json.loads(content)["cells"]}
    except _NOT_A_NOTEBOOK:
        return set()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def _cell(cell: dict[str, Any]) -> list[Any]:
    made = [_joined(cell.get(part) or None) for part in ("source", "outputs", "attachments")]
    return [cell["cell_type"], _chosen(cell["metadata"]), *made]


def _chosen(metadata: dict[str, Any]) -> dict[str, Any]:
    return {
        key: value
        for key, value in metadata.items()
        if key not in _BOOKKEEPING and value != _DEFAULTS.get(key)
    }


def _joined(value: Any) -> Any:
    """A notebook may keep a text whole or as a list of lines."""
    if isinstance(value, dict):
        return {key: _joined(item) for key, item in value.items()}
    if isinstance(value, list):
        lines = all(isinstance(item, str) for item in value)
        return "".join(value) if lines else [_joined(item) for item in value]
    return value
