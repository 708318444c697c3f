"""Take the solutions out of a chapter, for the book, the hub and the worksheets alike."""

from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

Cell = TypeVar("Cell", bound=Mapping[str, Any])


def without_solutions(cells: Iterable[Cell]) -> list[Cell]:
    """All but the cells tagged `solution`. They may be nbformat's, or plain JSON."""
    return [cell for cell in cells if "solution" not in cell["metadata"].get("tags", [])]
