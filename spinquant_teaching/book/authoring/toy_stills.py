"""Draw the picture of each toy that a notebook shows when it may not run the toy's script."""

import io

import click
from PIL import Image
from playwright.sync_api import Browser

import spinquant_widgets as sq
from spinquant_teaching.book.chromium import launch
from spinquant_widgets.plots.style import INK
from spinquant_widgets.widgets.toys.predictions.guess import Guess
from spinquant_widgets.widgets.toys.toy import STILL_WIDTH

TOYS = [
    name for name in dir(sq.toys) if name != "Toy" and not issubclass(getattr(sq.toys, name), Guess)
]
"""The toys that have a still. A guess shows its question instead."""


def draw(browser: Browser, toy: sq.Toy) -> Image.Image:
    """Return what a toy first shows."""
    with browser.new_context(reduced_motion="reduce") as context:
        page = context.new_page()
        body = f'<body style="width:{STILL_WIDTH}px;color:{INK}">'
        page.set_content(f"<!doctype html>{body}{toy._repr_html_()}")
        shot = page.locator(".sq-toy").screenshot()
    return Image.open(io.BytesIO(shot)).convert("RGB")


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(TOYS), metavar="[TOY]...")
def main(names: tuple[str, ...]) -> None:
    """Save the still of each TOY beside its script. By default, all of them."""
    with launch() as browser:
        for name in names or TOYS:
            toy = getattr(sq.toys, name)()
            file = toy.script_file().with_suffix(".png")
            picture = draw(browser, toy).quantize(method=Image.Quantize.MAXCOVERAGE)
            picture.save(file, optimize=True)
            click.echo(f"{file.name}: {file.stat().st_size / 1000:.0f} kB")


if __name__ == "__main__":
    main()
