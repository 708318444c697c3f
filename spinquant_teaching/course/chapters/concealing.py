"""Between the cells that an author writes and the file that a student opens.

The file must show neither a solution nor a paragraph meant for the built book. So a code solution
starts with a mark and keeps its printed text in its metadata, and a `book-only` cell is a comment.
Nor may it give away the answer to a guess, so the first text after one is folded.
"""

import ast
import re
from copy import deepcopy
from html import escape

from nbformat import NotebookNode, v4

from spinquant_widgets.exercises.solutions import MARK, mark

#: JupyterLab reads the first of these, and Colab the second.
FOLD = {"jupyter": {"source_hidden": True}, "cellView": "form"}
KEY, VERSION = "spinquant", 1
_COMMENT = re.compile(r"<!-- In the built book only:\n(.*)\n-->", re.DOTALL)
#: ``predictions/notebook_veil.js`` finds the fold, and its question, by these classes.
_AFTER_GUESS = (
    '<details class="sq-after-guess"><summary><span class="sq-question">{question}</span> '
    "Run the cells down to here and guess, then open this. Or <b>Skip the guess</b>.</summary>"
    "\n\n{text}\n\n</details><!-- guess -->"
)
_FOLDED_TEXT = re.compile(
    r'<details class="sq-after-guess">.*?</summary>\n\n(.*)\n\n</details><!-- guess -->', re.DOTALL
)
_FENCE_OR_HEADING = re.compile(r"^```.*?^```|\n*(?P<heading>^#+ )", re.MULTILINE | re.DOTALL)


def stored_outputs(text: str, tables: list[str]) -> list[NotebookNode]:
    """Return the outputs that nbval compares: printed text, and each table as plain text."""
    outputs = [v4.new_output("stream", name="stdout", text=text)] if text else []
    return outputs + [
        v4.new_output("display_data", data={"text/plain": table}, metadata={"table": True})
        for table in tables
    ]


def concealed(notebook: NotebookNode) -> NotebookNode:
    """Return a copy as it is stored. Its solutions may have only `stored_outputs`."""
    stored = _marked(notebook)
    for cell in stored.cells:
        if _is_solution(cell):
            cell.metadata.update(deepcopy(FOLD))
            if cell.outputs:
                text = "".join(output.get("text", "") for output in cell.outputs)
                cell.metadata[KEY] = {"version": VERSION, "printed": text.splitlines(True)}
                if tables := [out.data["text/plain"] for out in cell.outputs if "data" in out]:
                    cell.metadata[KEY]["tables"] = [table.splitlines(True) for table in tables]
            cell.outputs, cell.execution_count = [], None
        elif "book-only" in cell.metadata.get("tags", []):
            cell.source = f"<!-- In the built book only:\n{cell.source}\n-->"
    _fold_text_after_guesses(stored.cells)
    return stored


def _fold_text_after_guesses(cells: list[NotebookNode]) -> None:
    """Fold the first Markdown after each guess, as far as its first heading."""
    question = ""
    for cell in cells:
        if cell.cell_type == "code":
            question = question_of(cell) or question
        elif question and "book-only" not in cell.metadata.get("tags", []):
            headings = (m for m in _FENCE_OR_HEADING.finditer(cell.source) if m["heading"])
            end = next((found.start() for found in headings), len(cell.source))
            if text := cell.source[:end]:
                fold = _AFTER_GUESS.format(question=escape(question, quote=False), text=text)
                cell.source = fold + cell.source[end:]
            question = ""


def question_of(cell: NotebookNode) -> str:
    """Return the question of a cell that ends in a guess, if it is written out there, else ""."""
    try:
        statements = ast.parse(cell.source).body if "Guess(" in cell.source else []
    except SyntaxError:  # the kernel will report it, with the cell
        return ""
    match statements:
        case [*_, ast.Expr(ast.Call(ast.Attribute(attr=kind), [ast.Constant(str(question)), *_]))]:
            return question if kind.endswith("Guess") else ""
    return ""


def revealed(notebook: NotebookNode) -> NotebookNode:
    """Return a copy as its author writes it: plain cells, each with its own output."""
    plain = deepcopy(notebook)
    for cell in plain.cells:
        if _is_solution(cell):
            if marked := MARK.match(cell.source):
                cell.source = cell.source[marked.end() :]
            for key in FOLD:
                cell.metadata.pop(key, None)
            if kept := cell.metadata.pop(KEY, None):
                tables = ["".join(lines) for lines in kept.get("tables", [])]
                cell.outputs = stored_outputs("".join(kept["printed"]), tables)
                cell.execution_count = 0
        elif comment := _COMMENT.fullmatch(cell.source):
            cell.source = comment[1]
        elif fold := _FOLDED_TEXT.match(cell.source):
            cell.source = fold[1] + cell.source[fold.end() :]
    return plain


def asking_for_solutions(notebook: NotebookNode) -> NotebookNode:
    """Return a copy in which each solution runs at once, as it would at the press of its button."""
    asking = _marked(notebook)
    for cell in asking.cells:
        if "setup" in cell.metadata.get("tags", []):
            cell.source = cell.source.replace("fold_solutions()", "fold_solutions(wait=False)")
    return asking


def _marked(notebook: NotebookNode) -> NotebookNode:
    """Return a revealed copy in which each code solution names its exercise and its place."""
    copy = revealed(notebook)
    exercises: dict[str, list[NotebookNode]] = {}
    number = "0"
    for cell in copy.cells:
        if "exercise" in cell.metadata.get("tags", []):
            found = re.search(r"Exercise (\d+(?:\.\d+)*)", cell.source)
            number = found[1] if found else str(len(exercises) + 1)
        elif _is_solution(cell):
            exercises.setdefault(number, []).append(cell)
    for number, cells in exercises.items():
        for place, cell in enumerate(cells, 1):
            cell.source = mark(number, place, len(cells)) + cell.source
    return copy


def _is_solution(cell: NotebookNode) -> bool:
    return cell.cell_type == "code" and "solution" in cell.metadata.get("tags", [])
