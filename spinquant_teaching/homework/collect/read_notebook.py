"""Read a student's notebook, trusting nothing about its shape."""

import json
import re
from typing import Any

from nbformat import NotebookNode, from_dict

_MOST_CELLS = 2000
_BASE64 = re.compile(r"[A-Za-z0-9+/=\s]*")


class UnmarkableError(Exception):
    """There is nothing here to mark. The message says what there is instead."""


def read_notebook(content: bytes) -> tuple[list[NotebookNode], dict[str, Any]]:
    """A notebook's cells, and the label in its metadata that says what kind it is."""
    if not content.strip():
        raise UnmarkableError("is empty")
    try:
        stored = json.loads(content)
        if len(stored["cells"]) > _MOST_CELLS:
            raise UnmarkableError(f"has more than {_MOST_CELLS} cells")
        return list(map(_cell, stored["cells"])), dict(stored["metadata"].get("spinquant", {}))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise UnmarkableError("is damaged, or is not a notebook") from None


def _cell(stored: dict[str, Any]) -> NotebookNode:
    metadata = stored.get("metadata", {})
    name = metadata.get("nbgrader", {}).get("grade_id")
    pictures = {
        str(file): {kind: "".join(data)}
        for file, forms in stored.get("attachments", {}).items()
        for kind, data in forms.items()
        if kind in ("image/png", "image/jpeg") and _BASE64.fullmatch("".join(data))
    }
    return from_dict(
        {
            "id": str(stored.get("id", "")),
            "cell_type": "code" if stored["cell_type"] == "code" else "markdown",
            "source": "".join(stored["source"]).encode(errors="replace").decode(),
            "attachments": pictures,
            "metadata": {
                "tags": [str(tag) for tag in metadata.get("tags", [])],
                "nbgrader": {"grade_id": str(name)} if name else {},
            },
        }
    )
