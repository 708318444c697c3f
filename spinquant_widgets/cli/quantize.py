"""``spinquant quantize``."""

from functools import partial
from typing import Any

import click

from ..engine.argument_limits import MAX_SIGMA, MAX_SWEEPS
from ..engine.methods.table import METHODS
from ..engine.palettes import MAX_COLOURS
from ..engine.validation import Floats
from ..io.rendering import Panel
from ..io.saving import FORMATS
from .batch import Batch
from .method_help import MethodCommand, MethodOption
from .methods import Recipe
from .number_options import AUTO, MAX_ALPHA, MAX_SEED, Amount, Count, NumberOption, Share, Size
from .options import input_guard, is_given, picture_options, read_picture
from .outputs import palette_target, picture_targets
from .streams import Input, Place
from .terminal import say, tell_of_compiling

_method_option = partial(click.option, cls=MethodOption)


@click.command(cls=MethodCommand)
# Eager, so that a picture has standard input before a palette can read it.
@click.argument("pictures", nargs=-1, required=True, type=Input(), is_eager=True, metavar="IN...")
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="OUT",
    help="A .png, .gif, .bmp or .pbm file; a folder, which is made if need be; "
    "or - for standard output.",
)
@click.option(
    "--colours",
    "--colors",
    cls=NumberOption,
    type=Count(1, MAX_COLOURS),
    metavar="N",
    help="Learn a palette of at most this many from each picture.",
)
@click.option("--shared-palette", is_flag=True, help="With --colours, learn one for all pictures.")
@click.option(
    "-m",
    "--method",
    type=click.Choice([AUTO, *METHODS], case_sensitive=False),
    default=AUTO,
    metavar="METHOD",
    help="One of the methods below.",
)
@_method_option("-T", "--temperature", type=Amount(), help="T; auto finds T*.")
@_method_option(
    "--alpha", type=Amount(MAX_ALPHA), help="Exponent of a power-law kernel; auto uses relevance."
)
@_method_option(
    "--sigma", type=Amount(MAX_SIGMA), help="Width of a Gaussian kernel; auto uses relevance."
)
@_method_option("--effort", type=click.Choice(["quick", "best"]), help="How long to search.")
@_method_option("--sweeps", type=Count(1, MAX_SWEEPS), metavar="N", help="Steps for each pixel.")
@_method_option("--serpentine", is_flag=True, default=None, help="Scan every other row backwards.")
@_method_option("--modulation", type=Share(), help="0.5 undoes the sharpening of edges.")
@_method_option(
    "--seed",
    type=Count(0, MAX_SEED),
    metavar="N",
    help="Fixes the random numbers; 0 by default.",
)
@click.option(
    "--format", type=click.Choice(FORMATS), help="For a folder or a pipe.  [default: png]"
)
@click.option(
    "--no-fit-tones",
    is_flag=True,
    help="Match colours as they are. Otherwise black and white become the palette's ink and paper.",
)
@click.option(
    "--palette-out",
    metavar="FILE",
    help="Write the palette too, as .gpl, .hex, .pal or .txt. Several pictures then share it.",
)
@click.option(
    "--size",
    cls=NumberOption,
    type=Size(),
    metavar="WxH",
    help="Scale to cover exactly this, and crop the rest.",
)
@click.option("--pad", is_flag=True, help="With --size, crop nothing: add margins of --background.")
@click.option("--transparent", is_flag=True, help="Keep transparency, as one clear entry.")
@picture_options
def quantize(
    pictures: tuple[Place, ...],
    output: str,
    colours: int | None,
    shared_palette: bool,
    format: str | None,
    no_fit_tones: bool,
    palette_out: str | None,
    size: tuple[int, int] | None,
    pad: bool,
    transparent: bool,
    palette: Floats,
    grey: bool,
    max_size: int | None,
    background: Any,
    quiet: bool,
    **method_options: Any,
) -> None:
    """Reduce pictures to a palette, as indexed PNG, GIF, BMP or PBM files.

    An IN of - is standard input. A bad file gets one line, the others are still done, and the exit
    status is 1.

    \b
    spinquant quantize me.heic -o me.png --palette bw
    spinquant quantize me.heic -o me.png --colours 64
    spinquant quantize me.heic -o me.png -T auto --alpha 0.2
    spinquant quantize *.jpg -o small/ -p "black,white,red" --max-size 800
    spinquant quantize me.heic -o panel.bmp -p inks.gpl --size 800x480
    spinquant quantize - -o - --format gif < me.jpg > me.gif
    """
    tell_of_compiling(quiet)
    learning = colours is not None
    recipe = Recipe(**method_options).checked(transparent, learning)
    _check_palette_options(colours, shared_palette, transparent)
    _check_frame_options(size, max_size, pad, transparent)
    count = len(palette) if colours is None else colours - transparent
    targets, format = picture_targets(pictures, output, format, count, transparent)
    guard = input_guard(pictures)
    palette_file = None if palette_out is None else palette_target(palette_out, targets, guard)
    if recipe.note and not learning:
        say(f"Note: {recipe.note}")
    read = partial(
        read_picture,
        grey=grey,
        space=recipe.space,
        background=None if transparent else background,
        size=Panel(*size, pad) if size else max_size,
    )
    jobs, fit_tones = list(zip(pictures, targets, strict=True)), not (no_fit_tones or learning)
    batch = Batch(jobs, read, guard, recipe, colours or palette, fit_tones, format, quiet)
    if learning and len(pictures) > 1 and (shared_palette or palette_file):
        batch.share_palette()
    batch.run(palette_file)
    if batch.failed:
        raise SystemExit(1)


def _check_palette_options(colours: int | None, shared: bool, transparent: bool) -> None:
    if colours and is_given("palette"):
        raise click.UsageError(
            "Give --palette (these colours) or --colours (learn some), not both."
        )
    if shared and not colours:
        raise click.UsageError("--shared-palette needs a number to learn, as in --colours 16.")
    if transparent and colours == 1:
        raise click.UsageError("The clear entry counts as a colour. Give --colours 2 or more.")


def _check_frame_options(size: object, max_size: int | None, pad: bool, transparent: bool) -> None:
    if size and max_size:
        raise click.UsageError("Give --size (exactly this) or --max-size (at most), not both.")
    if pad and not size:
        raise click.UsageError("--pad needs a size to fill. Add one, as in --size 800x480.")
    if transparent and is_given("background"):
        raise click.UsageError("--background would fill what --transparent keeps. Give only one.")
