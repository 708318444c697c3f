"""The coupling J, split into short stencils on ever coarser grids.

Changing a pixel changes the field g = J ⊛ (ĥ − h) everywhere. But far from that pixel J is
smooth, so its effect can be kept on a coarse grid and interpolated when read. We write
J = J₀ + J₁ + J₂, where level n is kept on every 8ⁿ-th pixel and reaches a few dozen of its own
nodes. A change then costs a few thousand additions at any picture size. A J that is not
smooth far out, like that of a long thin blur, stays on the finer grid, and costs more.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..kernels import Shape
from ..validation import Floats

Offsets = NDArray[np.int64]

LANES = 8
"""Values added in one vector instruction. Every row is padded by as many."""

_NEGLIGIBLE = 1e-6
"""A coupling below this is left to the next exact refresh."""
_WHOLE_UP_TO = {0: 64 * 64, 3: 32 * 32, 6: np.inf}
"""For each level, the number of nodes up to which its stencil simply covers the whole grid."""
_COMPACT = 64
"""Pixels within which a J that dies out, like a Gaussian's, needs no coarse level."""
_ROUGH = 0.005
"""How far J may stray from its own local mean and still be interpolated: as a power law's does."""
_REACH = 11
"""Nodes that a level's stencil reaches to either side."""

LEVEL = np.dtype(
    [
        (name, np.int64)
        for name in (
            "shift",  # nodes are 2**shift pixels apart
            *("field", "rows", "columns"),  # where its nodes start in the fields, and how many
            *("table", "taps_y", "taps_x"),  # where its stencils start, and their size in nodes
            *("low_y", "low_x"),  # the first offset in pixels that they cover
        )
    ]
)


class Stencils(NamedTuple):
    """Every level's stencils in one flat array, one stencil for each phase between nodes."""

    levels: NDArray[Any]
    tables: NDArray[Any]
    nodes: int
    """The length of one channel's field, all levels together."""
    neighbours: Floats
    """J at the offsets −1, 0 and 1 along each axis."""


def split_coupling(coupling: Floats, shape: Shape, *, smooth: bool) -> Stencils:
    """Split J, given on its whole periodic grid, for a picture's shape.

    Unless J is known to be ``smooth``, each level checks that the next could hold what is left.
    """
    rest, grid = coupling.copy(), coupling.shape
    neighbours = _around(rest, np.arange(-1, 2), np.arange(-1, 2))
    extent = _extent(rest)
    levels, tables, nodes, taps = [], [], 0, 0
    for shift, most in _WHOLE_UP_TO.items():
        spacing = 1 << shift
        last = grid[0] * grid[1] <= most * spacing**2 or extent <= max(_COMPACT, _REACH * spacing)
        if not last:
            reach = _REACH * spacing
            down, across = _offsets(reach, grid)
            squared_radius = (down[:, None] ** 2 + across**2) / (reach + spacing) ** 2
            piece = _peak(_around(rest, down, across), squared_radius)
            last = not smooth and _roughness(rest, piece, down, across, spacing) > _ROUGH
        if last:
            down, across = _offsets(extent, grid)
            piece = _around(rest, down, across)
        table = _by_phase(_sharpened(piece, spacing), spacing)
        rows, columns = shape if shift == 0 else (((n - 1) >> shift) + 2 for n in shape)
        taps_y, taps_x = table.shape[2], table.shape[3] - LANES
        levels.append((shift, nodes, rows, columns, taps, taps_y, taps_x, down[0], across[0]))
        tables.append(table.ravel())
        nodes += rows * (columns + LANES)
        taps += table.size
        if last:
            break
        rest[np.ix_(down, across)] -= piece
    return Stencils(np.array(levels, LEVEL), np.concatenate(tables), nodes, neighbours)


def _offsets(reach: int, grid: tuple[int, ...]) -> list[Offsets]:
    """Along each axis, the offsets out to ``reach``, but once round the grid at most."""
    return [np.arange(-min(reach, n // 2), min(reach, (n - 1) // 2) + 1) for n in grid]


def _roughness(
    values: Floats, piece: Floats, down: Offsets, across: Offsets, spacing: int
) -> float:
    """Once ``piece`` is taken out, the largest detail that is too fine for the next level."""
    from scipy.ndimage import uniform_filter

    rest = values.copy()
    rest[np.ix_(down, across)] -= piece
    smooth = uniform_filter(rest, 4 * spacing + 1, mode="wrap")
    return float(np.abs(rest - smooth).max())


def _around(values: Floats, down: Offsets, across: Offsets) -> Floats:
    """A periodic array at the given offsets from its origin."""
    return values.take(down, axis=0, mode="wrap").take(across, axis=1, mode="wrap")


def _sharpened(values: Floats, spacing: int) -> NDArray[Any]:
    """Take off the blur that linear interpolation between nodes will add: spacing² ∇² / 12."""
    if spacing == 1:
        return values
    v, inner = np.pad(values.astype(np.float32), spacing, "wrap"), slice(spacing, -spacing)
    ring = v[: -2 * spacing, inner] + v[2 * spacing :, inner]
    ring += v[inner, : -2 * spacing] + v[inner, 2 * spacing :]
    return (16 * v[inner, inner] - ring) / 12


def _extent(values: Floats) -> int:
    """The largest offset along either axis at which a periodic array is not negligible."""
    large = np.abs(values) > _NEGLIGIBLE
    reach = 0
    for axis, length in enumerate(values.shape):
        offsets = np.flatnonzero(large.any(axis=1 - axis))
        reach = max(reach, int(np.minimum(offsets, length - offsets).max(initial=0)))
    return reach


def _peak(values: Floats, squared_radius: Floats) -> Floats:
    """What stands above a smooth dome, which meets the values at radius 1."""
    rim = (squared_radius > 0.4) & (squared_radius < 1)
    x, y = squared_radius[rim], values[rim]
    slope = ((x - x.mean()) * y).sum() / ((x - x.mean()) ** 2).sum()
    dome = y.mean() + slope * (squared_radius - x.mean())
    inside = np.clip((1 - squared_radius) / 0.6, 0, 1)
    return (values - dome) * inside**2 * (3 - 2 * inside)


def _by_phase(values: Floats, spacing: int) -> NDArray[Any]:
    """Rearrange so that ``[p, q, i, j]`` holds ``values[p + i * spacing, q + j * spacing]``."""
    rows, columns = (-(-length // spacing) for length in values.shape)
    padded = np.zeros((rows * spacing, (columns + LANES) * spacing), np.float32)
    padded[: values.shape[0], : values.shape[1]] = values
    return padded.reshape(rows, spacing, -1, spacing).transpose(1, 3, 0, 2)
