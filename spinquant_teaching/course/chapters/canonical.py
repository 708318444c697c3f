"""The one form in which notebooks are committed, so that diffs show only what changed."""

from copy import deepcopy

from nbformat import NotebookNode, v4

from .concealing import FOLD, concealed, revealed, stored_outputs
from .notebook import SETUP, is_guess, question_and_answer, tags, unfold

CHECK = "nbval-check-output"
UNCHECKED = "nbval-ignore-output"
FOLDED = {"figure", "quiz"}
_DETAILS = "<details><summary>{}</summary>\n\n{}\n\n</details>"
METADATA = {
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def printed(cell: NotebookNode, stream: str = "stdout") -> str:
    """Return the text that a cell wrote to a stream."""
    return "".join(out.text for out in cell.get("outputs", []) if out.get("name") == stream)


def is_table(output: NotebookNode) -> bool:
    """Say whether an output is a `sq.plots.table`, fresh or as it is stored."""
    html = output.get("data", {}).get("text/html", "")
    return html.startswith('<div class="sq-table ') or "table" in output.get("metadata", {})


def tabulated(cell: NotebookNode) -> list[str]:
    """Return the plain text of each table that a cell showed."""
    return [out.data["text/plain"] for out in cell.get("outputs", []) if is_table(out)]


def canonical(notebook: NotebookNode) -> NotebookNode:
    """Return a copy with the standard set-up cell and metadata, and only text and tables stored."""
    written = [c for c in revealed(notebook).cells if c.source.strip() or "setup" in tags(c)]
    cells = [_tidy(cell) for cell in written]
    _keep_ids(written, cells)
    if not any("setup" in tags(cell) for cell in cells):
        code = (index for index, cell in enumerate(cells) if cell.cell_type == "code")
        cells.insert(next(code, len(cells)), _tidy(v4.new_code_cell(metadata={"tags": ["setup"]})))
    return concealed(v4.new_notebook(cells=cells, metadata=deepcopy(METADATA)))


def _keep_ids(written: list[NotebookNode], tidied: list[NotebookNode]) -> None:
    """Give each cell its id back. One that had none, or repeated another's, keeps its fresh one."""
    taken = set()
    for before, after in zip(written, tidied, strict=True):
        if "id" in before and before.id not in taken:
            after.id = before.id
        taken.add(after.id)


def _tidy(cell: NotebookNode) -> NotebookNode:
    kept = [tag for tag in tags(cell) if tag != CHECK]
    source = cell.source.strip("\n").rstrip()
    if cell.cell_type == "code":
        tidy = v4.new_code_cell(SETUP if "setup" in kept else source)
        if (outputs := stored_outputs(printed(cell), tabulated(cell))) and UNCHECKED not in kept:
            tidy.outputs = outputs
            tidy.execution_count = 0  # nbval wants a count; this one never changes in a diff
            kept.append(CHECK)
        if "setup" in kept or is_guess(cell):
            tidy.metadata.update(deepcopy(FOLD))
        elif FOLDED.intersection(kept):
            tidy.metadata.jupyter = {"source_hidden": True}
    elif cell.cell_type == "markdown":
        # Without the blank lines, Markdown and maths inside <details> are shown raw.
        if folded := unfold(source):
            source = _DETAILS.format(*folded)
        elif asked := question_and_answer(source):
            source = f"{asked[0]}\n\n{_DETAILS.format('Answer', asked[1])}"
        tidy = v4.new_markdown_cell(source)
    else:
        tidy = v4.new_raw_cell(source)
    if kept:
        tidy.metadata.tags = kept
    return tidy
