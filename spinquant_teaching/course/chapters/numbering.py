"""Number a chapter's equations, figures and exercises by their order, and find their labels."""

import re
from dataclasses import dataclass, field

from nbformat import NotebookNode

from .notebook import chapter_number, tags

#: How each kind of label is cited.
CITED = {"eq": "({})", "fig": "Figure {}", "ex": "Exercise {}"}
LABEL = r"(?:eq|fig|ex)-[\w-]+"
ANCHOR = re.compile(rf'<a id="({LABEL})"></a>')
#: JupyterLab shows the first line of a folded cell, so this stands above the figure.
FIGURE_MARK = re.compile(r"\A# Figure \d+\.\d+\n")
_CODE = re.compile(r"^ *(```+).*?^ *\1|(`+)[^`]+\2", re.DOTALL | re.MULTILINE)
_DISPLAY = re.compile(rf"(?:{ANCHOR.pattern}\s*)?\$\$(.+?)\$\$", re.DOTALL)
_TAG = re.compile(r"\\tag\{[^{}]*\}|\\qquad *\(\d+\.\d+\)")
_HEADING = re.compile(r"^### Exercise[ \d.?]*:", re.MULTILINE)


@dataclass(frozen=True)
class Fault:
    """Something amiss in a cell, counted from 0. With `mend`, that text belongs in `span`."""

    cell: int
    message: str
    span: tuple[int, int] = (0, 0)
    mend: str | None = None
    cites: str = ""  # for a link, the page that it leads to


@dataclass
class Numbering:
    """The number that goes with each label of a page, and where the page says otherwise."""

    labels: dict[str, str] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)

    def expect(
        self, cell: int, typed: str, span: tuple[int, int], right: str, cites: str = ""
    ) -> None:
        """Note a fault unless a span of the cell's text is right already."""
        if (found := typed[slice(*span)]) != right:
            message = f"{found.strip() or 'no number'} should be {right.strip()}"
            self.faults.append(Fault(cell, message, span, right, cites))


def blank(pattern: re.Pattern[str], text: str) -> str:
    """Cover each match, so that no later search finds it, and leave the rest in its place."""
    return pattern.sub(lambda match: "\0" * len(match[0]), text)


def prose(cell: NotebookNode) -> str:
    """Return a Markdown cell with the code that it quotes covered."""
    return blank(_CODE, cell.source)


def number(name: str, cells: list[NotebookNode]) -> Numbering:
    """Count through the page called `name`. What is typed in it has no effect on the count."""
    result, chapter = Numbering(), chapter_number(name)
    counts = dict.fromkeys(CITED, 0)
    waiting: dict[str, int] = {}  # the cell of each label that has not met its object

    def take(kind: str, labels: list[str]) -> str:
        counts[kind] += 1
        for label in labels:
            if label.startswith(f"{kind}-") and waiting.pop(label, None) is not None:
                result.labels[label] = f"{chapter}.{counts[kind]}"
        return f"{chapter}.{counts[kind]}"

    for index, cell in enumerate(cells):
        if cell.cell_type == "code":
            if chapter is not None and "figure" in tags(cell):
                mark = FIGURE_MARK.match(cell.source)
                right = f"# Figure {take('fig', list(waiting))}\n"
                result.expect(index, cell.source, mark.span() if mark else (0, 0), right)
            continue
        text = prose(cell)
        for label in ANCHOR.findall(text):
            if label in waiting or label in result.labels:
                result.faults.append(Fault(index, f"the label {label} is used twice"))
            else:
                waiting[label] = index
        if chapter is None:
            if _TAG.search(text):
                result.faults.append(Fault(index, "only a chapter can number an equation"))
            continue
        if "exercise" in tags(cell):
            right = f"### Exercise {take('ex', ANCHOR.findall(text))}:"
            if heading := _HEADING.search(text):
                result.expect(index, text, heading.span(), right)
        for display in _DISPLAY.finditer(text):
            label = display[1] or ""
            found = list(_TAG.finditer(text, *display.span(2)))
            if len(found) > 1:
                result.faults.append(Fault(index, "an equation has one number; split this one"))
            if found:
                result.expect(index, text, found[0].span(), rf"\tag{{{take('eq', [label])}}}")
            elif label.startswith("eq-"):
                end = display.start(2) + len(display[2].rstrip())
                result.expect(index, text, (end, end), rf" \tag{{{take('eq', [label])}}}")
    result.faults += [
        Fault(index, f"{label} labels nothing: in a chapter, put it just before its object")
        for label, index in waiting.items()
    ]
    return result
