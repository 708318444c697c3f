"""The compiled sweeps: price a move from the local field, accept it, update the field.

Changing a pixel by d changes the summed loss by 2 d·g + ‖d‖². Swapping it with a neighbour at
offset δ changes it by 2 d·(g − g′) + 2 ‖d‖² (1 − J(δ)).
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..runtime.host import HAS_NUMBA
from ..runtime.jit import Double, Int, U, called, inlined, pasted, uncounted, without_numba
from ..validation import Floats, Indices
from . import whole_arrays
from .stencils import LANES

TILE = 3
"""A greedy sweep skips tiles of 2**TILE pixels a side near which nothing has moved."""

_NEAR = 2**TILE // 2
"""Half a tile."""

_ROUNDING = 1e-11
"""A gain smaller than this is a tie."""

_WORD = U(2**64 - 1)

Rows = tuple[int, int]
"""Where a block starts in a flat array, and how far apart its rows are."""
Field = tuple[float, float, float]
"""The three channels of g at a pixel. A grey picture uses only the first."""


class Spins(NamedTuple):
    """Everything that a sweep reads and writes."""

    indices: Indices
    pinned: NDArray[np.bool_]
    colours: Floats
    channels: tuple[int, ...]  # (0,) or (0, 1, 2): a tuple's length is known when compiling
    fields: NDArray[np.float32]  # one row a channel; see `stencils`
    tables: NDArray[np.float32]
    levels: NDArray[Any]
    neighbours: Floats
    grid: tuple[int, int]
    periodic: bool
    tolerance: float


class Ledger(NamedTuple):
    """What it takes to price the first few changes after a refresh exactly."""

    exact: tuple[Floats, ...]
    coupling: Floats  # J on the whole grid
    changes: NDArray[np.int64]  # one row for each: y, x, the old colour and the new
    doubt: float  # a change that seems to cost more than this is surely uphill


class Walker(NamedTuple):
    """The state of a long chain, in double precision; see `chain`."""

    indices: Indices
    colours: Floats
    channels: tuple[int, ...]
    spin: Floats  # of each colour
    fields: Floats  # (C, H, W), with W rounded up to whole blocks of LANES
    table: Floats  # rows of J, at the offsets from −W upwards; uncompiled, all from −H too
    rows: NDArray[np.uint32]  # for each y: how many rows it reaches, then pairs of field and table
    blocks: NDArray[np.uint32]  # the same for each x


class Proposals(NamedTuple):
    """One row for each sweep of a batch, and one column for each step."""

    y: NDArray[np.uint32]
    x: NDArray[np.uint32]
    colour: NDArray[np.uint32]  # how far along the palette to move
    chance: Floats  # uniform in (0, 1) when drawn, and its logarithm when used


def _vector_step(typing: Any, out: Any, at: Any, values: Any, start: Any, scale: Any) -> Any:
    """``out[at : at + LANES] += scale * values[start : start + LANES]``, as one vector.

    ``out`` and ``values`` are the addresses of arrays that have the precision of ``scale``.
    The compiler's own vector loops only pay off on rows far longer than a stencil's.
    """
    from llvmlite import ir
    from numba import types

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        out, at, values, start, scale = arguments
        vector = ir.VectorType(scale.type, LANES)

        def lanes(address: Any, offset: Any) -> Any:
            first = builder.gep(builder.inttoptr(address, scale.type.as_pointer()), [offset])
            return builder.bitcast(first, vector.as_pointer())

        factors = ir.Constant(vector, ir.Undefined)
        for lane in range(LANES):
            factors = builder.insert_element(factors, scale, ir.IntType(32)(lane))
        term = builder.fmul(factors, builder.load(lanes(values, start), align=1))
        total = builder.fadd(builder.load(lanes(out, at), align=1), term)
        builder.store(total, lanes(out, at), align=1)

    return types.void(out, types.intp, values, types.intp, scale), build


if HAS_NUMBA:
    from numba.extending import intrinsic

    _add_lanes: Any = intrinsic(_vector_step)


@inlined
def _random(state: np.uint64) -> tuple[np.uint64, np.uint64]:
    """Advance a SplitMix64 stream, and return its state and 64 random bits."""
    state = (state + U(0x9E3779B97F4A7C15)) & _WORD
    bits = (state ^ (state >> U(30))) * U(0xBF58476D1CE4E5B9) & _WORD
    bits = (bits ^ (bits >> U(27))) * U(0x94D049BB133111EB) & _WORD
    return state, bits ^ (bits >> U(31))


@inlined
def _below(bits: np.uint64, limit: int) -> int:
    """A whole number from 0 to ``limit - 1``, out of the low 32 bits."""
    return Int(((bits & U(0xFFFFFFFF)) * U(limit)) >> U(32))


@inlined
def _field(s: Spins, c: int, y: int, x: int) -> float:
    """Channel c of the field at a pixel, summed over the levels."""
    total = Double(s.fields[U(c), U(y * (s.indices.shape[1] + LANES) + x)])
    for n in range(1, len(s.levels)):
        level = s.levels[n]
        shift, stride = level.shift, level.columns + LANES
        at = level.field + (y >> shift) * stride + (x >> shift)
        mask, unit = (1 << shift) - 1, 0.125 if n == 1 else 1 / 64
        down, across = (y & mask) * unit, (x & mask) * unit
        upper, lower = s.fields[U(c), U(at)], s.fields[U(c), U(at + stride)]
        upper = Double(upper) + across * Double(s.fields[U(c), U(at + 1)] - upper)
        lower = Double(lower) + across * Double(s.fields[U(c), U(at + stride + 1)] - lower)
        total += upper + down * (lower - upper)
    return total


@inlined
def _fields(s: Spins, y: int, x: int) -> Field:
    if len(s.channels) == 1:
        return _field(s, Int(0), y, x), 0.0, 0.0
    return _field(s, Int(0), y, x), _field(s, Int(1), y, x), _field(s, Int(2), y, x)


@inlined
def _finest_fields(s: Spins, y: int, x: int) -> Field:
    """The field at a pixel, where there is only one level."""
    at = U(y * (s.indices.shape[1] + LANES) + x)
    if len(s.channels) == 1:
        return Double(s.fields[0, at]), 0.0, 0.0
    return Double(s.fields[0, at]), Double(s.fields[1, at]), Double(s.fields[2, at])


@inlined
def _exactly(exact: tuple[Floats, ...], y: int, x: int) -> Field:
    return exact[0][U(y), U(x)], exact[len(exact) // 2][U(y), U(x)], exact[-1][U(y), U(x)]


@inlined
def _change_cost(s: Spins, g: Field, old: int, new: int) -> float:
    cost = 0.0
    for c in range(len(s.channels)):
        d = s.colours[U(new), c] - s.colours[U(old), c]
        cost += d * (2 * g[c] + d)
    return cost


@inlined
def _best_change(s: Spins, g: Field, old: int) -> tuple[float, int]:
    """The cheapest other colour, and its cost."""
    if len(s.colours) == 2:
        return _change_cost(s, g, old, 1 - old), 1 - old
    least, choice = np.inf, old
    for new in range(len(s.colours)):
        cost = _change_cost(s, g, old, new)
        if cost < least and new != old:
            least, choice = cost, new
    return least, choice


@inlined
def _swap_cost(s: Spins, g: Field, other: Field, old: int, new: int, coupling: float) -> float:
    """The cost of trading colours with a pixel of colour ``new``, whose field is ``other``."""
    cost = 0.0
    for c in range(len(s.channels)):
        d = s.colours[U(new), c] - s.colours[U(old), c]
        cost += d * (g[c] - other[c] + d * (1 - coupling))
    return 2 * cost


@inlined
def _step(position: int, offset: int, length: int, periodic: bool) -> int:
    """The neighbouring row or column. At an open edge there is none, and we stay put."""
    moved = position + offset
    if 0 <= moved < length:
        return moved
    return (length - 1 if moved < 0 else 0) if periodic else position


@inlined
def _first_image(start: int, span: int, period: int) -> int:
    """Step a stencil's edge back by whole periods, as long as it still reaches the picture."""
    while start + span > period:
        start -= period
    return start


@without_numba(whole_arrays.add_block)
@inlined
def _add_block(s: Spins, field: Rows, table: Rows, height: int, width: int, d: float) -> None:
    """Add d times a block of the tables to a block of the fields."""
    for j in range(0, width, LANES):
        for i in range(height):
            at, start = field[0] + i * field[1] + j, table[0] + i * table[1] + j
            _add_lanes(s.fields.ctypes.data, at, s.tables.ctypes.data, start, np.float32(d))


@called
def _recolour(s: Spins, y: int, x: int, new: int) -> None:
    """Change a pixel, and add its stencil to each level, once for every periodic image in reach."""
    old = s.indices[y, x]
    s.indices[y, x] = new
    depth = len(s.levels)
    before = _fields(s, y, x)
    for n in range(depth):
        level = s.levels[n]
        shift, rows, columns = level.shift, level.rows, level.columns
        taps_y, taps_x = level.taps_y, level.taps_x
        first_top = _first_image(y + level.low_y, taps_y << shift, s.grid[0])
        first_left = _first_image(x + level.low_x, taps_x << shift, s.grid[1])
        for top in range(first_top, ((rows - 1) << shift) + 1, s.grid[0]):
            for left in range(first_left, ((columns - 1) << shift) + 1, s.grid[1]):
                row, column = -(-top >> shift), -(-left >> shift)
                phase = (((row << shift) - top) << shift) + (column << shift) - left
                down, across = max(0, -row), max(0, -column)
                height = min(taps_y, rows - row) - down
                width = min(taps_x, columns - column) - across
                table = level.table + (phase * taps_y + down) * (taps_x + LANES) + across
                corner = level.field + (row + down) * (columns + LANES) + column + across
                for c in range(len(s.channels)):
                    d = s.colours[new, c] - s.colours[old, c]
                    if d != 0:
                        field = c * s.fields.shape[1] + corner, columns + LANES
                        _add_block(s, field, (table, taps_x + LANES), height, width, d)
    if depth > 1:
        # Make J(0) exact. Were it interpolated, a marginal change could look worth undoing.
        after = _fields(s, y, x)
        for c in range(len(s.channels)):
            d = s.colours[new, c] - s.colours[old, c]
            at = y * (s.indices.shape[1] + LANES) + x
            s.fields[c, at] = Double(s.fields[c, at]) + (d - (after[c] - before[c]))


@pasted
def _swap(s: Spins, y: int, x: int, other_y: int, other_x: int) -> None:
    old = Int(s.indices[y, x])
    _recolour(s, y, x, Int(s.indices[other_y, other_x]))
    _recolour(s, other_y, other_x, old)


@uncounted
def shortlist(s: Spins, exact: tuple[Floats, ...], margin: float, sites: NDArray[np.int32]) -> int:
    """List in ``sites`` the free pixels whose best change costs under ``margin``; count them."""
    count = 0
    for y in range(s.indices.shape[0]):
        for x in range(s.indices.shape[1]):
            cost, _ = _best_change(s, _exactly(exact, y, x), Int(s.indices[y, x]))
            sites[U(count), 0], sites[U(count), 1] = y, x
            count += cost < margin and not s.pinned[U(y), U(x)]
    return count


@inlined
def _replayed(s: Spins, ledger: Ledger, made: int, y: int, x: int) -> Field:
    """The field at a pixel without interpolation: the last refresh, plus each change since."""
    first, middle, last = _exactly(ledger.exact, y, x)
    for n in range(made):
        at_y, at_x = ledger.changes[n, 0], ledger.changes[n, 1]
        old, new = ledger.changes[n, 2], ledger.changes[n, 3]
        coupling = ledger.coupling[y - at_y, x - at_x]
        c = len(s.channels) // 2
        first += coupling * (s.colours[new, 0] - s.colours[old, 0])
        middle += coupling * (s.colours[new, c] - s.colours[old, c])
        last += coupling * (s.colours[new, -1] - s.colours[old, -1])
    return first, middle, last


@uncounted
def descend(s: Spins, ledger: Ledger, sites: NDArray[np.int32], sweeps: int, budget: int) -> int:
    """Make up to ``budget`` downhill single changes at the sites, in turn, from a fresh field.

    No change is made only if none would lower the loss.
    """
    made = Int(0)
    for _ in range(sweeps):
        before = made
        for i in range(len(sites)):
            y, x = Int(sites[i, 0]), Int(sites[i, 1])
            old, tie = Int(s.indices[U(y), U(x)]), s.tolerance
            cost, new = _best_change(s, _fields(s, y, x), old)
            if cost > ledger.doubt:
                continue
            if made < len(ledger.changes):
                cost, new = _best_change(s, _replayed(s, ledger, made, y, x), old)
                ledger.changes[made, 0], ledger.changes[made, 1] = y, x
                ledger.changes[made, 2], ledger.changes[made, 3] = old, new
                tie = _ROUNDING
            if cost < -tie:
                _recolour(s, y, x, new)
                made += 1
                if made == budget:
                    return made
        if made == before:
            break
    return made


@pasted
def _at_rest(s: Spins, g: Field, old: int, y: int, x: int) -> bool:
    """Whether a quick look shows that no swap helps, as is so for most pixels.

    With one level and away from the edges, the look compiles to code with no branches.
    """
    height, width = s.indices.shape
    if len(s.levels) != 1 or not (0 < y < height - 1 and 0 < x < width - 1):
        return False
    least = 0.0
    for i in range(3):
        for j in range(3):
            new = Int(s.indices[U(y + i - 1), U(x + j - 1)])
            if not HAS_NUMBA and new == old:  # compiled, this test would cost more than it saves
                continue
            other = _finest_fields(s, y + i - 1, x + j - 1)
            cost = _swap_cost(s, g, other, old, new, s.neighbours[i, j])
            least = cost if cost < least else least
    return least >= -s.tolerance


@pasted
def _best_swap(s: Spins, g: Field, old: int, y: int, x: int) -> tuple[float, int, int]:
    """The cheapest swap with a free neighbour: its cost, or 0 if none helps, and its y and x."""
    height, width = s.indices.shape
    least, best_y, best_x = 0.0, y, x
    for i in range(3):
        other_y = _step(y, i - 1, height, s.periodic)
        for j in range(3):
            if i == 1 and j == 1:
                continue
            other_x = _step(x, j - 1, width, s.periodic)
            new = Int(s.indices[U(other_y), U(other_x)])
            coupling = s.neighbours[1 if other_y == y else i, 1 if other_x == x else j]
            cost = _swap_cost(s, g, _fields(s, other_y, other_x), old, new, coupling)
            if cost < least and not s.pinned[U(other_y), U(other_x)]:
                least, best_y, best_x = cost, other_y, other_x
    return least, best_y, best_x


@pasted
def _stir(s: Spins, stirred: NDArray[np.int32], sweep: int, y: int, x: int) -> None:
    """Note a move in every tile that comes ``_NEAR`` to the pixel."""
    height, width = s.indices.shape
    top, bottom = max(y - _NEAR, 0) >> TILE, min(y + _NEAR, height - 1) >> TILE
    left, right = max(x - _NEAR, 0) >> TILE, min(x + _NEAR, width - 1) >> TILE
    stirred[top, left] = stirred[top, right] = sweep
    stirred[bottom, left] = stirred[bottom, right] = sweep


@uncounted
def improve(
    s: Spins, stirred: NDArray[np.int32], sweep: int, budget: int, top: int, bottom: int
) -> int:
    """Sweep some rows, making each pixel's best downhill move: a change, or a swap.

    ``stirred`` holds the last sweep in which something moved in or beside each tile.
    """
    made = 0
    for y in range(top, bottom):
        for tile in range(stirred.shape[1]):
            if stirred[y >> TILE, tile] < sweep - 1:
                continue
            for x in range(tile << TILE, min((tile + 1) << TILE, s.indices.shape[1])):
                if s.pinned[U(y), U(x)]:
                    continue
                old, g = Int(s.indices[U(y), U(x)]), _fields(s, y, x)
                change_cost, new = _best_change(s, g, old)
                change_helps = change_cost < -s.tolerance
                if not change_helps and _at_rest(s, g, old, y, x):
                    continue
                swap_cost, other_y, other_x = _best_swap(s, g, old, y, x)
                if swap_cost < -s.tolerance and swap_cost < change_cost:
                    _swap(s, y, x, other_y, other_x)
                elif change_helps:
                    _recolour(s, y, x, new)
                else:
                    continue
                _stir(s, stirred, sweep, y, x)
                made += 1
                if made == budget:
                    return made
    return made


@uncounted
def heat(s: Spins, top: int, bottom: int, temperature: float, swaps: bool, state: np.uint64) -> int:
    """One Metropolis sweep of some rows: as many proposals as pixels.

    Without swaps, each offers a random pixel another colour. With them, the pixels take turns,
    and most proposals are to trade with a random neighbour.
    """
    height, width = s.indices.shape
    # At infinite T every proposal is taken, so staying put must be one of them.
    offers = len(s.colours) - (temperature < np.inf)
    made = 0
    for row in range(top, bottom):
        for column in range(width):
            y, x, i, j = row, column, 1, 1
            state, bits = _random(state)
            if swaps:
                i, j = divmod(U(_below(bits, 9)), U(3))
                i, j = Int(i), Int(j)
            else:
                y, x = top + _below(bits, bottom - top), _below(bits >> U(32), width)
            old = Int(s.indices[U(y), U(x)])
            other_y, other_x = (
                _step(y, i - 1, height, s.periodic),
                _step(x, j - 1, width, s.periodic),
            )
            g = _fields(s, y, x)
            state, bits = _random(state)
            alone = i == 1 and j == 1
            if alone:
                new = old + 1 + _below(bits, offers)
                new -= len(s.colours) if new >= len(s.colours) else 0
                cost = _change_cost(s, g, old, new)
            else:
                new = Int(s.indices[U(other_y), U(other_x)])
                coupling = s.neighbours[1 if other_y == y else i, 1 if other_x == x else j]
                cost = _swap_cost(s, g, _fields(s, other_y, other_x), old, new, coupling)
            chance = (Double(bits >> U(32)) + 0.5) / 2.0**32
            ratio = cost / temperature
            uphill = max(ratio, 0.0)  # at T = 0, a downhill ratio is −∞
            # exp(r) > 1 + r + r²/2 rejects most uphill moves without an exponential.
            if (new == old) | (not chance * (1 + uphill * (1 + uphill / 2)) < 1):
                continue
            if s.pinned[U(y), U(x)] or s.pinned[U(other_y), U(other_x)]:
                continue
            if ratio <= 0 or chance < np.exp(-ratio):
                if alone:
                    _recolour(s, y, x, new)
                else:
                    _swap(s, y, x, other_y, other_x)
                made += 1
    return made


@without_numba(whole_arrays.propose)
@uncounted
def propose(
    out: Proposals, streams: NDArray[np.uint64], bands: NDArray[np.int64], width: int, offers: int
) -> None:
    """Draw ahead the very proposals that ``heat`` would make. A band is (stream, top, bottom)."""
    for n in range(len(streams)):
        done = 0
        for b in range(len(bands)):
            state, top = streams[n, bands[b, 0]], bands[b, 1]
            height = bands[b, 2] - top
            for k in range(done, done + height * width):
                state, bits = _random(state)
                out.y[n, U(k)] = top + _below(bits, height)
                out.x[n, U(k)] = _below(bits >> U(32), width)
                state, bits = _random(state)
                out.colour[n, U(k)] = 1 + _below(bits, offers)
                out.chance[n, U(k)] = (Double(bits >> U(32)) + 0.5) / 2.0**32
            done += height * width


@without_numba(whole_arrays.spread)
@inlined
def _spread(w: Walker, c: int, y: int, x: int, d: float) -> None:
    """Add to channel c of the field what a change of d at a pixel does to it."""
    plane = w.fields.shape[1] * w.fields.shape[2]
    for j in range(w.blocks[x, 0]):
        at, start = c * plane + w.blocks[x, U(2 * j + 1)], w.blocks[x, U(2 * j + 2)]
        for i in range(w.rows[y, 0]):
            row, taps = Int(w.rows[y, U(2 * i + 1)]), Int(w.rows[y, U(2 * i + 2)])
            _add_lanes(w.fields.ctypes.data, at + row, w.table.ctypes.data, start + taps, d)


@uncounted
def walk(
    w: Walker, drawn: Proposals, temperatures: Floats, tie: float, sums: Floats, frames: Indices
) -> None:
    """Make a Metropolis sweep at each temperature. At T = 0, a gain below ``tie`` is none.

    Row n of ``sums`` gets what sweep n adds to the energy, to the count of moves, to the sum of
    the spins and to their staggered sum. Row n of ``frames``, if there is one, gets the picture.
    """
    count = U(len(w.colours))
    for n in range(len(temperatures)):
        temperature = temperatures[n]
        margin = tie if temperature == 0 else 0.0
        energy, made, total, staggered = 0.0, 0, 0.0, 0.0
        for k in range(w.indices.shape[0] * w.indices.shape[1]):
            y, x = U(drawn.y[n, k]), U(drawn.x[n, k])
            old = U(w.indices[y, x])
            new = old + U(drawn.colour[n, k])
            new = new if new < count else new - count
            cost = 0.0
            for c in range(len(w.channels)):
                d = w.colours[new, c] - w.colours[old, c]
                cost += d * (2 * w.fields[c, y, x] + d)
            if cost >= -temperature * drawn.chance[n, k] - margin or new == old:
                continue
            w.indices[y, x] = new
            for c in range(len(w.channels)):
                d = w.colours[new, c] - w.colours[old, c]
                if d != 0:
                    _spread(w, c, y, x, d)
            turn = w.spin[new] - w.spin[old]
            energy += cost
            made += 1
            total += turn
            staggered += turn * (1 - 2 * (Int(y + x) & 1))
        sums[n, 0], sums[n, 1], sums[n, 2], sums[n, 3] = energy, made, total, staggered
        if len(frames):
            for row in range(w.indices.shape[0]):
                for column in range(w.indices.shape[1]):
                    frames[n, row, column] = w.indices[row, column]


@uncounted
def spin_sums(indices: Indices, spin: Floats) -> tuple[float, float]:
    """The sum of the spins, and their sum with the signs of a chequerboard."""
    total, staggered = 0.0, 0.0
    for y in range(indices.shape[0]):
        even, odd = 0.0, 0.0
        for x in range(0, indices.shape[1], 2):
            even += spin[indices[y, U(x)]]
        for x in range(1, indices.shape[1], 2):
            odd += spin[indices[y, U(x)]]
        total += even + odd
        staggered += odd - even if y & 1 else even - odd
    return total, staggered


@without_numba(whole_arrays.subtract)
@uncounted
def subtract(indices: Indices, colours: Floats, target: Floats, c: int, out: Floats) -> None:
    """Write channel c of the error ĥ − h."""
    for y in range(out.shape[0]):
        for x in range(out.shape[1]):
            out[y, x] = colours[indices[y, x], U(c)] - target[y, x, U(c)]
