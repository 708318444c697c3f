"""The reproduction page on the paper's own pictures: ``python -m spinquant_teaching reproduce``.

A cell of that page which measures something calls its numbers ``ours``. Beside them it keeps
``theirs``: what the same cell measured on the paper's pictures, as ``--record`` wrote it.
"""

import ast
import json
from copy import deepcopy
from pathlib import Path
from typing import Any

import click
import nbformat
from nbconvert import HTMLExporter
from nbformat import NotebookNode, v4

import spinquant_widgets as sq
from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.canonical import printed, tabulated
from spinquant_teaching.course.chapters.notebook import code_cells, execute, read

from .refresh import refresh

PAGE = ROOT / "notebooks" / "the-paper-reproduced.ipynb"
FILES = {
    "smooth": "peppers",
    "textured": "mandrill",
    "colourful": "mandrill",
    "portrait": "man",
    "scene": "bridge",
}
DECIMALS = 6


def assignment(cell: NotebookNode, name: str) -> ast.Assign | None:
    """Find the top-level statement of a cell that assigns to `name`."""
    for node in ast.parse(cell.source).body:
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == name:
            return node
    return None


def reassign(notebook: NotebookNode, name: str, values: list[str]) -> None:
    """Rewrite each cell's assignment to `name`, in order, with the next of `values`."""
    found = [(cell, node) for cell in code_cells(notebook) if (node := assignment(cell, name))]
    for (cell, node), value in zip(found, values, strict=True):
        lines = cell.source.split("\n")
        lines[node.lineno - 1 : node.end_lineno] = [f"{name} = {value}"]
        cell.source = "\n".join(lines)


def recorded(notebook: NotebookNode) -> list[Any]:
    """Return the numbers that the page quotes for the paper's pictures, table by table."""
    nodes = (assignment(cell, "theirs") for cell in code_cells(notebook))
    return [ast.literal_eval(node.value) for node in nodes if node]


def run_on(folder: Path, page: NotebookNode) -> tuple[NotebookNode, list[Any]]:
    """Run the page's code on a folder's pictures. Return its cells, and each table's numbers."""
    found = {path.stem.lower(): path.resolve() for path in folder.iterdir()}
    if missing := sorted(set(FILES.values()) - set(found)):
        raise click.UsageError(f"{folder} lacks {', '.join(missing)}. Name the files that way.")
    paths = {role: str(found[name]) for role, name in FILES.items()}
    try:
        longest = max(max(sq.load_image(path).shape) for path in paths.values())
    except (OSError, ValueError) as error:
        raise click.UsageError(str(error)) from None
    notebook = deepcopy(page)
    reassign(notebook, "pictures", [f"{{r: sq.load_image(p) for r, p in {paths!r}.items()}}"])
    reassign(notebook, "detail", [str(longest)])
    reassign(notebook, "sets", ["['Theirs']"])
    reassign(notebook, "theirs", ["ours; measured.append(ours)"] * len(recorded(page)))
    report = "import json; print(json.dumps(measured, default=lambda array: array.tolist()))"
    notebook.cells = [
        v4.new_code_cell("measured = []"),
        *code_cells(notebook),
        v4.new_code_cell(report),
    ]
    notebook = execute(notebook, PAGE.parent, static=True)
    text = printed(notebook.cells.pop())
    return notebook, json.loads(text, parse_float=lambda digits: round(float(digits), DECIMALS))


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--out", default="_build/reproduced.html", type=click.Path(path_type=Path))
@click.option("--record", is_flag=True, help="Write the numbers, and no picture, into the book.")
def main(folder: Path, out: Path, record: bool) -> None:
    """Reproduce the figures from FOLDER's peppers, mandrill, man and bridge, in any format."""
    page = read(PAGE)
    notebook, numbers = run_on(folder, page)
    out.parent.mkdir(parents=True, exist_ok=True)
    html, _ = HTMLExporter(template_name="basic", exclude_input=True).from_notebook_node(notebook)
    out.write_text(f'<!doctype html><meta charset="utf-8">{html}', encoding="utf-8")
    for cell in notebook.cells:
        click.echo(printed(cell) + "".join(f"{table}\n\n" for table in tabulated(cell)), nl=False)
    click.echo(f"The figures are in {out}")
    if record:
        reassign(page, "theirs", [repr(table) for table in numbers])
        nbformat.write(page, PAGE)
        if problems := refresh(PAGE):
            raise click.ClickException("\n".join(problems))


if __name__ == "__main__":
    main()
