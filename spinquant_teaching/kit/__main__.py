"""Write the instructor's kit: ``python -m spinquant_teaching kit``."""

from pathlib import Path

import click

from spinquant_teaching import ROOT

from .contents import write_kit
from .errors import without_traceback


@click.command()
@click.argument("chapters", nargs=-1)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default=ROOT / "_build" / "teach",
    help="The folder to write; _build/teach by default.",
)
def main(chapters: tuple[str, ...], out: Path) -> None:
    """Write worksheets, assignments, slides and PDFs from the built book.

    CHAPTERS are numbers or names. With none: every chapter taught, and the whole book as a PDF.
    """
    with without_traceback():
        write_kit(ROOT, out, chapters, click.echo)
    click.echo(f"Open {(out / 'index.html').resolve().as_uri()}")


if __name__ == "__main__":
    main()
