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
    counter = _Counter(chapter_number(name))
    for index, cell in enumerate(cells):
        if cell.cell_type == "code":
            counter.read_code(index, cell)
        else:
            counter.read_markdown(index, cell)
    for label, index in counter.waiting.items():
        counter.fault(index, f"{label} labels nothing: in a chapter, put it just before its object")
    return counter.result


class _Counter:
    """Numbers the objects of one page, a cell at a time. Only a chapter has any."""

    def __init__(self, chapter: int | None) -> None:
        self.chapter = chapter
        self.result = Numbering()
        self.counts = dict.fromkeys(CITED, 0)
        #: The cell of each label that has not met its object.
        self.waiting: dict[str, int] = {}

    def fault(self, index: int, message: str) -> None:
        self.result.faults.append(Fault(index, message))

    def read_code(self, index: int, cell: NotebookNode) -> None:
        if self.chapter is not None and "figure" in tags(cell):
            mark = FIGURE_MARK.match(cell.source)
            right = f"# Figure {self._next_number('fig', list(self.waiting))}\n"
            self.result.expect(index, cell.source, mark.span() if mark else (0, 0), right)

    def read_markdown(self, index: int, cell: NotebookNode) -> None:
        text = prose(cell)
        for label in ANCHOR.findall(text):
            if label in self.waiting or label in self.result.labels:
                self.fault(index, f"the label {label} is used twice")
            else:
                self.waiting[label] = index
        if self.chapter is None:
            if _TAG.search(text):
                self.fault(index, "only a chapter can number an equation")
            return
        if "exercise" in tags(cell):
            right = f"### Exercise {self._next_number('ex', ANCHOR.findall(text))}:"
            if heading := _HEADING.search(text):
                self.result.expect(index, text, heading.span(), right)
        for display in _DISPLAY.finditer(text):
            self._read_equation(index, text, display)

    def _read_equation(self, index: int, text: str, display: re.Match[str]) -> None:
        label = display[1] or ""
        typed = list(_TAG.finditer(text, *display.span(2)))
        if len(typed) > 1:
            self.fault(index, "an equation has one number; split this one")
        if not typed and not label.startswith("eq-"):
            return
        tag = rf"\tag{{{self._next_number('eq', [label])}}}"
        if typed:
            self.result.expect(index, text, typed[0].span(), tag)
        else:
            end = display.start(2) + len(display[2].rstrip())
            self.result.expect(index, text, (end, end), f" {tag}")

    def _next_number(self, kind: str, labels: list[str]) -> str:
        """Count one more object of this kind, and give its number to its labels."""
        self.counts[kind] += 1
        given = f"{self.chapter}.{self.counts[kind]}"
        for label in labels:
            if label.startswith(f"{kind}-") and label in self.waiting:
                del self.waiting[label]
                self.result.labels[label] = given
        return given
