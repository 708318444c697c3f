"""Write every number and reference in the book afresh."""

import sys
from pathlib import Path

import click
import nbformat

from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.canonical import canonical

from .cross_references import described, mend, page_names, pages_in, typed_numbers

#: Text that is shown in the chapters, but cannot hold a link.
UNLINKED = ("spinquant_widgets/exercises/**/*.toml", "spinquant_widgets/exercises/checks/*.py")


def renumber(root: Path) -> tuple[list[str], list[str]]:
    """Mend the book in a folder. Return the pages that changed, and the problems that are left."""
    pages, changed, problems = pages_in(root), [], []
    for name in page_names(root):
        cells = pages(name)
        before = [cell.source for cell in cells]
        problems += [f"{name}: {line}" for line in described(name, mend(name, cells, pages))]
        if before != [cell.source for cell in cells]:
            changed.append(name)
            if name.endswith(".ipynb"):
                nbformat.write(canonical(nbformat.v4.new_notebook(cells=cells)), root / name)
            else:
                (root / name).write_text(cells[0].source, encoding="utf-8", newline="\n")
    for path in sorted(path for pattern in UNLINKED for path in root.glob(pattern)):
        problems += [
            f"{path.relative_to(root)}: nothing can check {typed} here; name the thing in words"
            for typed in typed_numbers(path.read_text(encoding="utf-8"))
        ]
    return changed, problems


@click.command()
def main() -> None:
    """Number the equations, figures and exercises, and correct each link to them.

    No notebook is run. Prints the pages that changed, and what is left to mend by hand.
    """
    changed, problems = renumber(ROOT)
    click.echo("\n".join(f"{name}: renumbered" for name in changed) or "No number changed.")
    for problem in problems:
        click.echo(problem, err=True)
    sys.exit(bool(problems))


if __name__ == "__main__":
    main()
