"""``spinquant analyze``."""

import re
from pathlib import Path
from typing import Any

import click

from .. import engine
from ..engine.argument_limits import MAX_ITEMS, listed
from ..engine.colour_spaces import Space
from ..engine.validation import Floats, non_negative
from .analysis_report import Analysis
from .methods import ALPHAS
from .number_options import MAX_ALPHA, MAX_SEED, Count, NumberOption, briefly
from .options import checked, input_guard, picture_options, read_picture
from .streams import Input, Place, Stream, check_stdout, is_pipe, write
from .terminal import (
    FAILURES,
    report_failure,
    require,
    showing_notices,
    tell_of_compiling,
    wants_bar,
)

_EXTENSIONS = {"table": (".txt",), "json": (".json",), "figure": (".png", ".svg", ".pdf")}


def _alphas(text: str) -> tuple[float, ...]:
    words = listed(re.findall(r"[^\s,]+", text), "exponents")
    values = {non_negative(float(word), "alpha") for word in words}
    if not values:
        raise ValueError("give at least one number, as in 0.02,0.05,0.1.")
    if max(values) > MAX_ALPHA:
        raise ValueError(f"the limit is {briefly(MAX_ALPHA)}. Give smaller exponents.")
    return tuple(sorted(values))


@click.command()
# Eager, so that the picture has standard input before a palette can read it.
@click.argument("picture", type=Input(), is_eager=True, metavar="IN")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, readable=False, allow_dash=True),
    help="Write to this file: .txt, .json, or a figure as .png, .svg or .pdf. "
    "- is standard output, where a figure is a PNG.",
)
@click.option(
    "--format",
    type=click.Choice(list(_EXTENSIONS)),
    help="By default, what the output's extension says; without one, a table.",
)
@click.option(
    "--alphas",
    callback=checked(_alphas),
    metavar="A,B,...",
    help=f"The exponents to try: up to {briefly(MAX_ITEMS)}, each 0 to {briefly(MAX_ALPHA)}.  "
    f"[default: {len(ALPHAS)} from {ALPHAS[0]} to {ALPHAS[-1]}]",
)
@click.option(
    "--largest-scale",
    cls=NumberOption,
    type=Count(3, MAX_ITEMS),
    default=8,
    show_default=True,
    help="Fit the relevance curve over block sides from 1 to this.",
)
@click.option(
    "--seed",
    cls=NumberOption,
    type=Count(0, MAX_SEED),
    default=0,
    show_default=True,
    help="For Monte Carlo.",
)
@picture_options
def analyze(
    picture: Place,
    output: str | None,
    format: str | None,
    alphas: tuple[float, ...] | None,
    largest_scale: int,
    seed: int,
    palette: Floats,
    space: Space,
    boundary: str | None,
    grey: bool,
    max_size: int | None,
    background: Any,
    quiet: bool,
) -> None:
    """Report a picture's complexity profile T*(alpha), and alpha*.

    alpha* is the exponent whose Monte Carlo picture has the straightest relevance curve. An IN of
    - is standard input.

    \b
    spinquant analyze me.heic --max-size 512
    spinquant analyze me.heic --max-size 512 -o profile.png
    spinquant analyze - --format json < me.png
    """
    tell_of_compiling(quiet)
    target, format = _destination(output, format)
    alphas = alphas or ALPHAS
    loss: dict[str, Any] = {"space": space, "boundary": boundary or "periodic"}
    try:
        input_guard([picture])(target)
        with showing_notices():
            image = read_picture(picture, grey, space, background, max_size).image
            work = loss | {"progress": wants_bar() and not quiet}
            temperatures = engine.complexity_profile(image, palette, alphas, **work)
            kernels, scales = map(engine.PowerLaw, alphas), range(1, largest_scale + 1)
            scan = engine.optimal_kernel(image, palette, kernels, scales=scales, rng=seed, **work)
            settings: dict[str, Any] = {
                "picture": click.format_filename(picture.name),
                "shape": image.shape[:2],
            }
            settings |= loss | {"palette": palette.tolist(), "seed": seed}
            settings["largest_scale"] = largest_scale
            _deliver(Analysis(settings, alphas, temperatures, scan), format, target)
    except FAILURES as error:
        report_failure(picture, error)
        raise SystemExit(1) from None


def _destination(output: str | None, asked: str | None) -> tuple[Place, str]:
    """Settle the place and the format, and refuse what cannot be written, before any work."""
    target = Stream.stdout if output is None or Stream.stdout.is_called(output) else Path(output)
    suffix = Path(target.name).suffix.lower()
    implied = next((kind for kind, endings in _EXTENSIONS.items() if suffix in endings), None)
    format = asked or implied or "table"
    takes_any = format != "figure" if output is None else is_pipe(target) and not implied
    if format != implied and not takes_any:
        kinds = [asked] if asked else list(_EXTENSIONS)
        endings = ", ".join(ending for kind in kinds for ending in _EXTENSIONS[kind])
        raise click.UsageError(f"Give -o a file name that ends in one of: {endings}.")
    if isinstance(target, Stream):
        check_stdout(binary=format == "figure")
    elif not target.parent.is_dir():
        raise click.UsageError(f"There is no folder {target.parent}.")
    if format == "figure":
        require("matplotlib", "widgets", "A figure")
    return target, format


def _deliver(analysis: Analysis, format: str, target: Place) -> None:
    if format == "figure":
        suffix = Path(target.name).suffix.lower()
        content = analysis.as_figure(suffix[1:] if suffix in _EXTENSIONS[format] else "png")
    else:
        content = (analysis.as_json() if format == "json" else analysis.as_table()).encode()
    write(target, content)
