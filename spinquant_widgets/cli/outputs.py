"""Where ``quantize`` writes. What would fail for every picture fails here, before any work."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import click

from ..engine.result import Quantized
from ..engine.validation import Floats
from ..io.atomic import check_writable
from ..io.palette_saving import encode_palette, palette_extension
from ..io.raster import Dpi
from ..io.saving import check_room, choose_format
from .streams import Place, Stream, check_stdout, identity, is_pipe, write


@contextmanager
def _blaming(option: str) -> Iterator[None]:
    try:
        yield
    except (ValueError, OSError) as error:
        raise click.BadParameter(str(error), param_hint=f"'{option}'") from None


def _place(word: str) -> Place:
    return Stream.stdout if Stream.stdout.is_called(word) else Path(word)


def picture_targets(
    pictures: Sequence[Place], output: str, format: str | None, colours: int, clear: bool
) -> tuple[list[Place], str]:
    """Where each result goes, and a format that can hold so many colours and a clear entry."""
    path, place, several = Path(output), _place(output), len(pictures) > 1
    with _blaming("-o"):
        if is_pipe(place) and several:
            raise ValueError(f"{len(pictures)} pictures cannot share {place}. Name a folder.")
        folder = place is not Stream.stdout and (
            path.is_dir() or output.endswith(("/", "\\")) or (several and not path.suffix)
        )
        if several and not folder:
            raise ValueError(f"{len(pictures)} pictures need a folder, such as {path.stem}/.")
        if folder or (is_pipe(place) and not Path(place.name).suffix):
            format = format or "png"
        else:
            format = choose_format(output, format)
        check_room(format, colours, clear)
        if folder:
            path.mkdir(parents=True, exist_ok=True)
            return [path / f"{Path(picture.name).stem}.{format}" for picture in pictures], format
        if place is Stream.stdout:
            check_stdout(binary=True)
        elif not path.parent.is_dir():
            raise ValueError(f"there is no folder {path.parent}.")
    return [place], format


def palette_target(word: str, taken: Sequence[Place], guard: Callable[[Place], None]) -> Place:
    """Where the palette goes, which is neither an input nor where a picture goes."""
    place = _place(word)
    with _blaming("--palette-out"):
        guard(place)
        if any(_same(place, other) for other in taken):
            raise ValueError(f"a picture goes to {place} too. Name another file.")
        _palette_extension(place)
        if isinstance(place, Path):
            check_writable(place)
        else:
            check_stdout(binary=False)
    return place


def _same(first: Place, second: Place) -> bool:
    if isinstance(first, Path) and isinstance(second, Path) and first.resolve() == second.resolve():
        return True
    return first is second or (identity(first) is not None and identity(first) == identity(second))


def _palette_extension(place: Place) -> str:
    unnamed = is_pipe(place) and not Path(place.name).suffix
    return ".txt" if unnamed else palette_extension(str(place))


def write_picture(result: Quantized, target: Place, format: str, dpi: Dpi | None) -> None:
    """Write a result to a file or a stream."""
    if isinstance(target, Path):
        result.save(target, format, dpi=dpi)
    else:
        result.save(file := io.BytesIO(), format, dpi=dpi)
        write(target, file.getvalue())


def write_palette(palette: Floats, target: Place) -> None:
    """Write a palette to a file or a stream."""
    write(target, encode_palette(palette, _palette_extension(target)))
