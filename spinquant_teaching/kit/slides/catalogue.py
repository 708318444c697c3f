"""What an executed chapter offers to its slides, each thing under a name."""

import ast
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from bs4 import BeautifulSoup
from nbformat import NotebookNode

from spinquant_teaching.course.chapters.chapter import Chapter
from spinquant_teaching.course.chapters.notebook import code_cells, tags
from spinquant_teaching.course.chapters.numbering import FIGURE_MARK
from spinquant_teaching.kit.errors import KitError

KINDS = ("figure", "toy", "explorer", "guess", "table", "code", "quiz")


@dataclass(frozen=True)
class Exhibit:
    """A cell's output as HTML, or for `code` a function's source. A question has a `reason`."""

    kind: str
    name: str
    content: str
    reason: str = ""


def parse(markup: str) -> BeautifulSoup:
    return BeautifulSoup(markup, "html.parser")


def catalogue(executed: Chapter) -> list[Exhibit]:
    """Everything outside the exercises, in the chapter's order."""
    cells = code_cells(executed.notebook)
    return [
        exhibit
        for cell in cells
        if not {"setup", "stub", "solution"}.intersection(tags(cell))
        for exhibit in (*_functions(cell), *_outputs(cell, executed.name))
    ]


def find(exhibits: list[Exhibit], kind: str, name: str) -> Exhibit:
    """The one with that name, or else the only one whose name has those words in it."""
    offered = [exhibit for exhibit in exhibits if exhibit.kind == kind]
    found = [exhibit for exhibit in offered if exhibit.name == name]
    if not found and kind in ("guess", "table", "quiz"):
        found = [exhibit for exhibit in offered if name.lower() in exhibit.name.lower()]
    if len(found) != 1:
        names = "".join(f"\n  @{kind} {exhibit.name}" for exhibit in found or offered)
        trouble = f"more than one {kind}" if found else f"no {kind}"
        raise KitError(f"the chapter has {trouble} {name!r}. Choose from:{names or ' none'}")
    return found[0]


def _functions(cell: NotebookNode) -> Iterator[Exhibit]:
    try:
        statements = ast.parse(cell.source).body
    except SyntaxError:  # IPython's magics
        return
    for node in statements:
        if isinstance(node, ast.FunctionDef):
            yield Exhibit("code", node.name, ast.get_source_segment(cell.source, node) or "")


def _outputs(cell: NotebookNode, chapter: str) -> Iterator[Exhibit]:
    shown = "".join(output.get("data", {}).get("text/html", "") for output in cell.outputs)
    if "explorer" in tags(cell) and "sq-explorer" not in shown:
        raise KitError(
            f"{chapter}: a cell tagged explorer shows no explorer. Make it the cell's last "
            f"expression, and build the book again:\n{cell.source}"
        )
    if shown.startswith('<figure class="sq-figure') and (mark := FIGURE_MARK.match(cell.source)):
        yield Exhibit("figure", mark[0].split()[-1], shown)
    elif shown.startswith('<div class="sq-table'):
        table = parse(shown).select("table")[0]
        yield Exhibit("table", table.select("caption, thead")[0].get_text(" "), str(table))
    elif shown.startswith('<div class="sq-quiz'):
        for form in parse(shown).select("form"):
            prompt = form.select("legend")[0].get_text().partition(". ")[2]
            choices = [span.decode_contents() for span in form.select("label > span")]
            right = form.select(".sq-right label > span")[0].decode_contents()
            because = form.select(".sq-right .sq-feedback")[0].decode_contents()
            reason = because.partition("</strong>")[2]
            vote = _vote(prompt, choices, choices.index(right), reason)
            yield Exhibit("quiz", prompt, vote, parse(reason).get_text().strip())
    elif shown.startswith('<div class="sq-explorer'):
        yield _interactive(cell, shown)


def _interactive(cell: NotebookNode, shown: str) -> Exhibit:
    opening = shown[: shown.index(">")]
    if "sq-guess" not in opening:
        last = ast.unparse(ast.parse(cell.source).body[-1])
        name = last.partition("(")[0].rpartition(".")[2]
        return Exhibit("toy" if "sq-toy" in opening else "explorer", name, shown)
    *_, start = re.finditer(r"mount\(root, (?=\{\")", shown)
    data, _ = json.JSONDecoder().raw_decode(shown, start.end())
    if "choices" in data:
        choices = [escape(choice) for choice in data["choices"]]
        shown = _vote(data["question"], choices, data["answer"], escape(data["because"]))
    return Exhibit("guess", data["question"], shown, data["because"])


def _vote(prompt: str, choices: list[str], answer: int, reason: str) -> str:
    """The HTML that a vote written in a deck's own Markdown would give."""
    items = "".join(f"<li>[{'x' if n == answer else ' '}] {c}</li>" for n, c in enumerate(choices))
    return f"<p>{escape(prompt)}</p><ul>{items}</ul><blockquote><p>{reason}</p></blockquote>"
