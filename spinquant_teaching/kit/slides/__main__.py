"""Build one deck, and look it over: ``python -m spinquant_teaching slides 2 --out FOLDER``."""

from pathlib import Path

import click
from PIL import Image

from spinquant_teaching import ROOT
from spinquant_teaching.book.chromium import launch
from spinquant_teaching.course.chapters.chapter import Chapter, select
from spinquant_teaching.kit.built import executed_chapter
from spinquant_teaching.kit.errors import KitError, without_traceback
from spinquant_teaching.kit.pdf import write_slides

from . import review
from .catalogue import catalogue, parse
from .exhibits import panel_names
from .page import page
from .source import DECKS, read

_FOLDER = click.Path(file_okay=False, path_type=Path)


@click.command()
@click.argument("chapter")
@click.option("--out", type=_FOLDER, help="The folder to write.")
@click.option("--decks", type=_FOLDER, default=DECKS, help="The folder of the Markdown files.")
@click.option("--names", is_flag=True, help="Only list what the chapter offers to a deck.")
@click.option("--pdf", is_flag=True, help="Print the deck too.")
def main(chapter: str, out: Path | None, decks: Path, names: bool, pdf: bool) -> None:
    """Build CHAPTER's deck from the built book, save a picture of each slide, and list faults."""
    with without_traceback():
        executed = executed_chapter(ROOT, select(ROOT / "notebooks", [chapter])[0].name)
        if names:
            _list(executed)
        elif out is None:
            raise click.UsageError("Give --out FOLDER, or --names.")
        elif faults := _build(executed, decks, out, pdf=pdf):
            raise KitError("the deck is written, with faults:\n" + "\n".join(faults))


def _list(executed: Chapter) -> None:
    for exhibit in catalogue(executed):
        click.echo(f"@{exhibit.kind} {exhibit.name}")
        if exhibit.kind in ("figure", "explorer"):
            for number, label in enumerate(panel_names(exhibit), start=1):
                click.echo(f"    {number} {label}")
        if exhibit.content.startswith("<p>"):
            for choice in parse(exhibit.content).select("li"):
                click.echo(f"    - {choice.get_text()}")
        if exhibit.reason:
            click.echo(f"    > {exhibit.reason}")


def _build(executed: Chapter, decks: Path, out: Path, *, pdf: bool) -> list[str]:
    slides, html = read(executed, decks), out / f"{executed.name}.html"
    pictures = out / executed.name
    pictures.mkdir(parents=True, exist_ok=True)
    for old in (*pictures.glob("slide-*.png"), *pictures.glob("sheet-*.png")):
        old.unlink()
    html.write_text(page(executed.title, slides), encoding="utf-8")
    click.echo("Slide  Words  Minutes")
    for number, slide in enumerate(slides, start=1):
        heading = parse(slide.heading).get_text() + " (vote)" * review.is_vote(slide)
        click.echo(f"{number:5}  {review.word_count(slide):5}  {slide.minutes:7g}  {heading}")
    click.echo(f"{sum(slide.minutes for slide in slides):g} minutes. See {html} and {pictures}")

    written = (decks / f"{executed.name}.md").is_file()
    faults = review.writing_faults(slides, executed) if written else []
    files = [pictures / f"slide-{n + 1:02}.png" for n in range(len(slides))]
    with launch() as browser, review.presenting(browser, html) as opened:
        for index, file in enumerate(files):
            review.show(opened, index)
            opened.page.screenshot(path=file)
        faults += review.screen_faults(opened)
        if pdf:
            write_slides(browser, html, html.with_suffix(".pdf"))
    for start in range(0, len(files), 12):
        _sheet(files[start : start + 12]).save(pictures / f"sheet-{start // 12 + 1}.png")
    return faults


def _sheet(files: list[Path]) -> Image.Image:
    """Slides at half size, three to a row."""
    sheet = Image.new("RGB", (3 * 648 + 8, -(-len(files) // 3) * 368 + 8), "grey")
    for number, file in enumerate(files):
        with Image.open(file) as slide:
            sheet.paste(slide.reduce(2), (8 + number % 3 * 648, 8 + number // 3 * 368))
    return sheet


if __name__ == "__main__":
    main()
