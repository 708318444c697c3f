"""Distances between colours."""

from typing import Any

from numpy.typing import NDArray


def squared_distances(first: NDArray[Any], second: NDArray[Any]) -> NDArray[Any]:
    """From each row of ``first`` to each row of ``second``, summed channel by channel."""
    total = (first[:, :1] - second[:, 0]) ** 2
    for c in range(1, first.shape[1]):
        total += (first[:, c : c + 1] - second[:, c]) ** 2
    return total
