"""Read a palette from wherever the user has it."""

import os
import re
from collections.abc import Iterable, Mapping
from itertools import islice
from pathlib import Path
from typing import IO, Any

import numpy as np
from numpy.typing import NDArray

from ..engine.palettes import MAX_COLOURS, PALETTES, flat_triples, palette, without_padding
from . import formats, palette_formats
from .colour_names import one_name
from .colours import HEX, Line, as_line, read_colours
from .palette_formats import Binary, Text, act, json, table
from .sources import FileSource, is_file_source, name_of, opened
from .swatches import swatch_colours

_MAX_BYTES = 2**20
_MAX_SWATCH_BYTES = 2**26
_MAX_ITEMS = 10_000
_MAX_PATH = 4096
_FILE_NAME = re.compile(
    r"[^#;\n]*\w[/\\][^/\s]+|[^#;\n].*\w\.[a-z]{2,4}|\w\.[a-z]{2,4}", re.IGNORECASE
)


def read_palette(source: FileSource | Iterable[Any]) -> NDArray[np.float64]:
    """Read colours that were typed, or saved in a file. `palette` calls this when it needs to.

    Parameters
    ----------
    source : str, list, path, bytes or file
        Text or a list holding hex codes (with or without ``#``, short or long), CSS colour names,
        or triples from 0 to 255 or from 0 to 1. Or a file of up to 1 MiB: such a list, a table of
        one colour a row (CSV), GIMP ``.gpl``, Lospec ``.hex``, JSON, CSS variables, JASC or RIFF
        ``.pal``, Paint.NET ``.txt``, or Adobe ``.act``, ``.aco`` or ``.ase``. Or a swatch picture,
        whose colours are taken in reading order. Bytes that are none of these are RGB triples.

    Returns
    -------
    ndarray
        (K, 3) floats in [0, 1], in the order given. K is at most 256.

    Raises
    ------
    ValueError
        If something is not a colour or could be read in two ways. The message gives the line.

    Warns
    -----
    ImageNotice
        If a file's transparency is dropped, or its colours can be converted only roughly; or if
        two names with no comma anywhere, as in ``"navy blue white"``, may have been meant as one.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.read_palette("black, #F00, (255, 255, 51)").tolist()
    [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.2]]
    """
    name = "The palette"
    if isinstance(source, str) and not _is_path(source):
        colours = _from_text(source, name)
    elif is_file_source(source):
        name = name_of(source, name)
        with opened(source, name, _MAX_SWATCH_BYTES) as stream:
            colours = _from_file(stream, name, isinstance(source, bytes | bytearray | memoryview))
    elif isinstance(source, Iterable):
        colours = _from_collection(source, name)
    else:
        raise TypeError(f"A palette is text, a list or a file, not {type(source).__name__}.")
    if len(colours) == 0:
        raise ValueError(f"{name} has no colours. Give at least one, as in 'black, white'.")
    if len(colours) > MAX_COLOURS:
        raise ValueError(f"{name} has {len(colours)} colours, and the limit is {MAX_COLOURS}.")
    return colours


def _is_path(text: str) -> bool:
    if len(text) > _MAX_PATH:
        return False
    # os.path.isfile is False for text too long to be a file name, where pathlib raises.
    if os.path.isfile(text):  # noqa: PTH113
        return True
    return "//" not in text and '":' not in text and bool(_FILE_NAME.fullmatch(text))


def _check_length(length: int, name: str) -> None:
    if length > _MAX_BYTES:
        raise ValueError(
            f"{name} is too long to be a list of at most {MAX_COLOURS} colours: the limit is 1 MiB."
        )


def _from_text(text: str, name: str) -> NDArray[np.float64]:
    _check_length(len(text), name)
    word = text.strip()
    if not re.fullmatch(r"[^\W\d][\w-]*", word) or one_name([word]) or HEX.fullmatch(word):
        return palette_formats.read_text(Text(text, name))
    if word.lower() not in PALETTES:
        raise ValueError(
            f"{word!r} is not a palette, a colour or a file in {Path.cwd()}. The named palettes "
            f"are {', '.join(PALETTES)}; or list your own colours, as in 'black, white, #c00'."
        )
    return palette(word) * np.ones(3)


def _from_file(stream: IO[bytes], name: str, may_be_triples: bool) -> NDArray[np.float64]:
    file = Binary(stream.read(_MAX_BYTES + 1), name)
    stream.seek(0)
    # A colour table's first colour may happen to spell a picture's signature.
    if formats.identify(stream) and not act.is_certain(file):
        return swatch_colours(stream, name)
    _check_length(len(file.content), name)
    colours = palette_formats.read_file(file)
    if colours is not None:
        return colours
    if may_be_triples and len(file.content) % 3 == 0 and len(file.content) <= 3 * MAX_COLOURS:
        return without_padding(np.frombuffer(file.content, np.uint8).reshape(-1, 3) / 255, name)
    raise ValueError(
        f"{name} is neither a list of colours nor a swatch picture that we read. Save it as "
        ".gpl, .hex, .csv, .act, .ase or .png."
    )


def _from_collection(source: Any, name: str) -> NDArray[np.float64]:
    if hasattr(source, "columns") and hasattr(source, "to_csv"):  # A data frame.
        named = any(isinstance(column, str) for column in source.columns)
        return _from_text(source.head(_MAX_ITEMS).to_csv(index=False, header=named), name)
    items = list(islice(source, _MAX_ITEMS + 1))
    if len(items) > _MAX_ITEMS:
        raise ValueError(
            f"{name} has over {_MAX_ITEMS:,} items; the limit is {MAX_COLOURS} colours."
        )
    if isinstance(source, Mapping):
        if not all(isinstance(value, int | float) for value in source.values()):
            return json.from_data(source, name)
    elif items and all(isinstance(item, Mapping) for item in items):
        return json.from_data(items, name)
    if (triples := flat_triples(items)) is not None:
        return triples
    lines = [as_line(item, f"{name}, item {n}") for n, item in enumerate(items, start=1)]
    _check_length(sum(len(line.text) for line in lines), name)
    rows = [
        Line("\t".join(map(str, item)), line.place) if isinstance(item, list | tuple) else line
        for item, line in zip(items, lines, strict=True)
    ]
    reader = table.find(rows)
    return reader() if reader else read_colours(lines, itemised=True)
