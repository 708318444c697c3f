"""Options that more than one command takes."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click

from .. import engine
from ..engine.colour_spaces import SPACES, Space
from ..engine.kernels import BOUNDARIES
from ..engine.validation import Floats
from ..io.colours import read_colour
from ..io.loading import MAX_SIZE, load
from ..io.rendering import Panel, Picture
from .number_options import Count, NumberOption
from .streams import Place, Stream, claim_stdin, identity, is_pipe, read_stdin
from .terminal import say, showing_notices


def checked(read: Callable[[str], Any]) -> Callable[[Any, Any, str | None], Any]:
    """An option's callback that reads its text, and reports a failure as a usage error."""

    def callback(context: Any, option: Any, text: str | None) -> Any:
        try:
            with showing_notices():
                return None if text is None else read(text)
        except (ValueError, OSError) as error:
            raise click.BadParameter(str(error)) from None

    return callback


def picture_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the options that say how pictures are read and how colours are compared."""
    options = [
        click.option(
            "-p",
            "--palette",
            default="bw",
            show_default=True,
            callback=checked(_palette),
            help=f"{', '.join(engine.PALETTES)}, a palette file, - for standard input, "
            "or colours: 'black,white,#c00'.",
        ),
        click.option(
            "--space",
            type=click.Choice(SPACES),
            default="srgb",
            show_default=True,
            help="Where distances between colours are measured.",
        ),
        click.option(
            "--boundary",
            type=click.Choice(BOUNDARIES),
            help="Whether the kernel joins opposite edges.  "
            "[default: periodic, but open for the eye's kernel]",
        ),
        click.option(
            "--grey", is_flag=True, help="Turn the picture grey first, as --space measures it."
        ),
        click.option(
            "--max-size",
            cls=NumberOption,
            type=Count(1, MAX_SIZE),
            metavar="PIXELS",
            help="Scale the longer side down to this.",
        ),
        click.option(
            "--background",
            default="white",
            show_default=True,
            metavar="COLOUR",
            callback=checked(lambda text: read_colour(text, "The colour")),
            help="What shows through transparency.",
        ),
        click.option("-q", "--quiet", is_flag=True, help="Show no progress."),
    ]
    for option in reversed(options):
        command = option(command)
    return command


def _palette(text: str) -> Floats:
    notes = click.get_current_context().meta
    if Stream.stdin.is_called(text):
        claim_stdin()
        notes["spinquant.palette"] = Stream.stdin
        if Stream.stdin.file.isatty():
            say("Type the colours, then Ctrl-D on a line of its own (Ctrl-Z on Windows).")
        return engine.palette(read_stdin())
    notes["spinquant.palette"] = text
    piped = text.lower() not in engine.PALETTES and is_pipe(Path(text))
    return engine.palette(Path(text) if piped else text)


def read_picture(
    picture: Place, grey: bool, space: Space, background: Floats | None, size: int | Panel | None
) -> Picture:
    """Load a picture as the options ask. It turns grey as a grey palette would in that space."""
    source = picture if isinstance(picture, Path) else read_stdin()
    loaded = load(source, grey and space == "srgb", background, size)
    return loaded._replace(image=engine.to_grey(loaded.image, space=space)) if grey else loaded


def is_given(name: str) -> bool:
    """Whether an option was typed, rather than left at its default."""
    source = click.get_current_context().get_parameter_source(name)
    return source is not click.core.ParameterSource.DEFAULT


def input_guard(pictures: Iterable[Place]) -> Callable[[Place], None]:
    """A check that refuses an output which is, under any name, a picture or the palette file."""
    sources = [*pictures, click.get_current_context().meta["spinquant.palette"]]
    inputs = {identity(source) for source in sources} - {None}

    def check(target: Place) -> None:
        if identity(target) in inputs:
            raise ValueError(
                f"{target} is an input, and is never overwritten. Name another output."
            )

    return check
