"""Build one page with the real theme and photograph it."""

import re
import shutil
import sys
from pathlib import Path

import click
import nbformat
from jupyter_book.sphinx import build_sphinx
from nbformat import v4

from spinquant_teaching import ROOT
from spinquant_teaching.book.audit import MOST_BYTES, NARROW, WIDE, Visit, visit
from spinquant_teaching.book.chromium import launch
from spinquant_teaching.book.extension.links import HTML_ID
from spinquant_teaching.course.chapters.notebook import read

SLICE_OVERLAP = 110  # px: the sticky header, and a line or two
_LINK = re.compile(r"\]\(([\w./-]+\.(?:md|ipynb))[#)]")
_LANDMARK = re.compile(r"^(?:#+ .+|\([\w:-]+\)=)$", re.MULTILINE)


def build(source: Path, out: Path, *, reuse: bool = False) -> tuple[Path, bool]:
    """Build `source` alone under `out`; return its HTML file and whether nothing was amiss."""
    folder = out / "_source"
    shutil.rmtree(folder, ignore_errors=True)
    name = Path("notebooks" if source.suffix == ".ipynb" else "book", source.name)
    for part in ("notebooks", "book"):
        (folder / part).mkdir(parents=True)
    shutil.copyfile(source, folder / name)
    root = name.with_suffix("").as_posix()
    outlined = _outline_linked_pages(name, folder)
    others = [f"{{file: {other.rpartition('.')[0]}}}" for other in outlined]
    toc = f"root: {root}\n" + (f"entries: [{', '.join(others)}]\n" if others else "")
    (folder / "_toc.yml").write_text(toc, encoding="utf-8")
    status = build_sphinx(
        folder,
        out / "_build" / "html",
        noconfig=True,
        path_config=ROOT / "_config.yml",
        confoverrides={
            "latex_individualpages": False,
            "spinquant_reuse_outputs": reuse,
            "spinquant_outlined": outlined,
        },
        freshenv=True,
        quiet=True,
        warningiserror=True,
        keep_going=True,
    )
    if isinstance(status, BaseException):
        raise click.ClickException(f"{source} could not be built.")
    return out / "_build" / "html" / f"{root}.html", status == 0


def _markdown(path: Path) -> str:
    if path.suffix == ".md":
        return path.read_text(encoding="utf-8")
    return "\n".join(cell.source for cell in read(path).cells if cell.cell_type == "markdown")


def _outline_linked_pages(name: Path, folder: Path) -> list[str]:
    """Stand in for each page that this one links to, with only its headings and anchors."""
    links = {(ROOT / name.parent / to).resolve() for to in _LINK.findall(_markdown(folder / name))}
    outlined = []
    for path in sorted(links - {ROOT / name}):
        if path.is_file() and path.parent in (ROOT / "notebooks", ROOT / "book"):
            text = re.sub(r"^```.*?^```", "", _markdown(path), flags=re.MULTILINE | re.DOTALL)
            marks = _LANDMARK.findall(text) + [f'<a id="{i}"></a>' for i in HTML_ID.findall(text)]
            relative = path.relative_to(ROOT)
            _write_page(folder / relative, "\n\n".join([*marks, "…"]))
            outlined.append(relative.as_posix())
    return outlined


def _write_page(path: Path, text: str) -> None:
    if path.suffix == ".ipynb":
        text = nbformat.writes(v4.new_notebook(cells=[v4.new_markdown_cell(text)]))
    path.write_text(text, encoding="utf-8")


def photograph(opened: Visit, prefix: Path) -> list[Path]:
    """Save the page as screen-sized slices, from top to bottom."""
    for old in prefix.parent.glob(f"{prefix.name}-[0-9][0-9].png"):
        old.unlink()
    page = opened.page
    height, screen = page.evaluate("[document.documentElement.scrollHeight, innerHeight]")
    shots = []
    for index, top in enumerate(range(0, height - SLICE_OVERLAP, screen - SLICE_OVERLAP), 1):
        page.evaluate("top => scrollTo({top, behavior: 'instant'})", top)
        shots.append(prefix.with_name(f"{prefix.name}-{index:02}.png"))
        page.screenshot(path=shots[-1])
    return shots


def _find(page: str) -> Path:
    for path in (Path(page), ROOT / "notebooks" / f"{page}.ipynb", ROOT / "book" / f"{page}.md"):
        if path.is_file() and path.suffix in (".ipynb", ".md"):
            return path
    raise click.BadParameter(f"{page!r} is not a .ipynb or .md file, or the name of a page.")


@click.command()
@click.argument("page")
@click.option("--out", required=True, type=click.Path(file_okay=False, path_type=Path))
@click.option("--narrow", is_flag=True, help="Photograph a 375 px screen.")
@click.option("--dark", is_flag=True, help="Photograph dark mode.")
@click.option("--unfold", is_flag=True, help="Open hints, solutions and folded code first.")
@click.option("--veiled", is_flag=True, help="Leave what follows each guess hidden.")
@click.option("--reuse", is_flag=True, help="Keep the last outputs though the library changed.")
def main(
    page: str, out: Path, narrow: bool, dark: bool, unfold: bool, veiled: bool, reuse: bool
) -> None:
    """Build PAGE (a file, or a name such as 02-maximum-entropy) alone, photograph and check it."""
    source, out = _find(page), out.resolve()
    html, clean = build(source, out, reuse=reuse)
    size = NARROW if narrow else WIDE
    with launch() as browser, visit(browser, html, size, veiled=veiled) as opened:
        if unfold:
            opened.run("unfold")
        opened.view(size, dark=dark)
        view = ("narrow" if narrow else "wide") + ("-dark" if dark else "")
        shots = photograph(opened, out / f"{source.stem}-{view}")
        opened.run("unveil")
        opened.run("unfold")
        opened.run("settle")
        faults = [fault for check in ("maths", "blanks", "sliders") for fault in opened.run(check)]
        faults += opened.accessibility()
        for screen in (WIDE, NARROW):
            opened.view(screen, dark=dark)
            faults += opened.run("overflow")
        faults += opened.errors + opened.outside_requests()
        files = opened.files()
    weight = sum(files.values())
    own = sum(size for path, size in files.items() if path.parent == html.parent)
    if weight > MOST_BYTES:
        faults.append(f"too heavy: a page may weigh {MOST_BYTES / 1e6:g} MB")
    if not clean:
        faults.append("the build gave the warnings above")
    click.echo(f"Page:        {html}")
    click.echo(f"Screenshots: {shots[0]} to {shots[-1].name}")
    click.echo(f"Weight:      {weight / 1e6:.2f} MB ({own / 1e6:.2f} MB of it text and frames)")
    click.echo("\n".join(faults) or "No fault found.")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
