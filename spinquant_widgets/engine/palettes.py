"""The paper's four palettes, and any other list of colours."""

import itertools
import os
from collections.abc import Sequence
from typing import IO, Any

import numpy as np

from . import file_hooks
from .caller import warn_caller
from .validation import Floats, in_unit_range

PaletteLike = str | os.PathLike[str] | bytes | IO[Any] | Sequence[Any] | np.ndarray

MAX_COLOURS = 256
_LONGEST = 4 * MAX_COLOURS

_CORNERS = list(itertools.product((0.0, 1.0), repeat=3))
_FACES = [np.roll((side, 0.5, 0.5), axis) for axis in range(3) for side in (0.0, 1.0)]
_NAMED: dict[str, Sequence[Any]] = {
    "bw": [0.0, 1.0],
    "grey4": [0.0, 1 / 3, 2 / 3, 1.0],
    "rgb8": _CORNERS,
    "fcc15": [*_CORNERS, *_FACES, (0.5, 0.5, 0.5)],
}
PALETTES = tuple(_NAMED)
"""The names that :func:`palette` knows."""


def palette(colours: PaletteLike) -> Floats:
    """Return a palette as floats in [0, 1]: shape (K, 1) if every colour is grey, else (K, 3).

    Parameters
    ----------
    colours
        ``"bw"``; ``"grey4"`` (0, ⅓, ⅔, 1); ``"rgb8"`` (the corners of the RGB cube);
        ``"fcc15"`` (corners, face centres and mid grey); a list of grey levels, triples, hex
        codes or colour names; or a palette file. Numbers run from 0 to 1, or are whole numbers
        up to 255. The order is kept. At most 256 colours. :func:`read_palette` lists the formats.

        A flat list of numbers is grey levels. One of more than 256 integers, as Pillow's
        ``getpalette()`` gives, can only be triples, and is read so.

    Returns
    -------
    ndarray
        One row for each colour: (K, 1) grey levels or (K, 3) sRGB values, from 0 to 1.

    Warns
    -----
    UserWarning
        If a flat list of integers, read as grey levels, looks as if it were meant as triples.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.palette("rgb8").shape
    (8, 3)
    >>> sq.palette([(0, 0, 0), (255, 0, 51)]).tolist()
    [[0.0, 0.0, 0.0], [1.0, 0.0, 0.2]]
    """
    if isinstance(colours, str) and colours.lower() in _NAMED:
        colours = _NAMED[colours.lower()]
    elif not _is_numeric(colours):
        colours = file_hooks.files.read_palette(colours)
    elif (triples := flat_triples(colours)) is not None:
        colours = triples
    table = _as_table(colours)
    return table[:, :1].copy() if (table == table[:, :1]).all() else table


def flat_triples(values: Any) -> Floats | None:
    """The colours of a flat list R, G, B, R, ... that can be nothing else; otherwise None.

    Warns if the list could be either triples or grey levels, unless it is plainly a grey ramp.
    """
    if not isinstance(values, Sequence | np.ndarray) or not 3 <= len(values) <= _LONGEST:
        return None
    if not all(isinstance(v, int | np.integer) and 0 <= v <= 255 for v in values):
        return None
    flat = np.array(values, int)
    count = len(flat)
    opaque = count % 4 == 0 and count not in (4, 3 * MAX_COLOURS) and (flat[3::4] == 255).all()
    width = 4 if opaque else 3
    if count % width or count > width * MAX_COLOURS or flat.max() < 2:
        return None
    triples, steps = flat.reshape(-1, width)[:, :3], np.diff(flat)
    if count > MAX_COLOURS:
        too_many_greys = steps.min() >= 0 and np.ptp(triples, axis=1).any()
        return None if too_many_greys else without_padding(triples / 255, "The palette")
    # A dark colour and a light one can be in order too, but then there is a leap between them.
    within, between = np.abs(np.delete(steps, np.s_[2::3])), np.abs(steps[2::3])
    in_order = steps.min() > 0 or steps.max() < 0
    if not in_order or between.max(initial=0) > 2 * within.max():
        warn_caller(
            f"The palette's {count} numbers are read as {count} grey levels, but could be "
            f"{len(triples)} RGB colour{'s' * (len(triples) > 1)}, as from Pillow's getpalette(). "
            f"For colours, pass np.reshape(values, (-1, {width})){'[:, :3]' * (width > 3)}; "
            "for greys, np.reshape(values, (-1, 1))."
        )
    return None


def without_padding(colours: Floats, name: str) -> Floats:
    """A table of 256 colours, less the run of one colour with which it was filled up."""
    if len(colours) != MAX_COLOURS or (colours[-1] != colours[-2]).any():
        return colours
    filler = (colours == colours[-1]).all(axis=1)
    used = len(np.trim_zeros(~filler, "b"))
    if filler[:used].any():
        return colours[:used]
    if used:
        code = "#" + bytes((colours[-1] * 255).round().astype(np.uint8)).hex()
        warn_caller(
            f"{name} is filled up to 256 entries with {code}, which is kept once, as colour "
            f"{used + 1}. If it is only padding, use sq.palette(...)[:{used}]."
        )
    return colours[: used + 1]


def _is_numeric(colours: Any) -> bool:
    if isinstance(colours, np.ndarray):
        return colours.dtype.kind in "buif"
    if isinstance(colours, list | tuple | range):
        return all(_is_numeric(colour) for colour in colours[:_LONGEST])
    return isinstance(colours, int | float | np.number)


def _as_table(colours: Any) -> Floats:
    if isinstance(colours, int | float | np.number):
        raise TypeError(
            f"A palette is a name or a list of colours, not the number {colours}. "
            "For that many colours chosen to suit a picture, use learn_palette."
        )
    if len(colours) == 0:
        raise ValueError("The palette is empty. Give at least one colour, or a name such as 'bw'.")
    if len(colours) > MAX_COLOURS:
        raise ValueError(
            f"The palette has {len(colours)} colours; the limit is {MAX_COLOURS}. Remove some."
        )
    for position, colour in enumerate(colours, start=1):
        if np.shape(colour) not in ((), (1,), (3,)):
            raise ValueError(
                f"Colour {position} of the palette has shape {np.shape(colour)}. "
                "Give one grey level, or three values for red, green and blue."
            )
    table = np.array([np.broadcast_to(colour, 3) for colour in colours], dtype=np.float64)
    if 2 <= table.max() <= 255 and table.min() >= 0 and (table == np.round(table)).all():
        return table / 255
    return in_unit_range(table, "palette")
