"""Write the instructor's kit: ``python -m spinquant_teaching kit``."""

from pathlib import Path

import click

from spinquant_teaching import ROOT
from spinquant_teaching.book.chromium import ChromiumNotFoundError
from spinquant_teaching.course.course_file import CourseError

from .contents import write_kit
from .errors import KitError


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
    try:
        write_kit(ROOT, out, chapters, click.echo)
    except (KitError, CourseError, ChromiumNotFoundError, OSError) as error:
        raise click.ClickException(str(error)) from error
    click.echo(f"Open {(out / 'index.html').resolve().as_uri()}")


if __name__ == "__main__":
    main()
