"""Hold each mention of an equation, a figure or an exercise to the number of what it names."""

import posixpath
import re
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path

from nbformat import NotebookNode, v4

from spinquant_teaching.course.chapters.notebook import read
from spinquant_teaching.course.chapters.numbering import (
    CITED,
    FIGURE_MARK,
    LABEL,
    Fault,
    blank,
    number,
    prose,
)

#: From a page's name, such as ``book/glossary.md``, to its cells. A missing page has none.
Pages = Callable[[str], list[NotebookNode]]

_LINK = re.compile(rf"\[([^\[\]]*)\]\(([\w./-]*)#({LABEL})\)")
_IN_CODE = re.compile(rf"(\([\d.?]+\)|(?:Figure|Exercise) [\d.?]+) ()({LABEL})")
_NUMBER = re.compile(r"\d+\.\d+|(?<![^\s(])\?")
_KINDS = {"eq": r"\([\d?]|\b[Ee]q", "fig": r"\b[Ff]ig", "ex": r"\b[Ee]xercise"}
_MATHS = re.compile(r"\$\$.+?\$\$|\$[^$]+\$", re.DOTALL)
_TITLE = re.compile(r"^### Exercise [\d.]+:", re.MULTILINE)
_N = r"[1-9]\d?\.[1-9]\d?"
_TYPED = re.compile(
    rf"(?<![\w)\]])\({_N}\)"
    rf"|\b(?:exercises?|figures?|figs?\.|equations?|eqs?\.)\s+\[?{_N}(?!\d)",
    re.IGNORECASE,
)


def pages_in(root: Path) -> Pages:
    """Read pages from the top folder of a book, each only once."""

    @cache
    def cells(name: str) -> list[NotebookNode]:
        path = root / name
        if not path.is_file():
            return []
        if path.suffix == ".ipynb":
            return read(path).cells
        return [v4.new_markdown_cell(path.read_text(encoding="utf-8"))]

    return cells


def page_names(root: Path) -> list[str]:
    """Return the name of every page under the top folder of a book."""
    paths = [*root.glob("notebooks/*.ipynb"), *root.glob("book/*.md")]
    return sorted(path.relative_to(root).as_posix() for path in paths)


def faults(name: str, cells: list[NotebookNode], pages: Pages) -> list[Fault]:
    """Return all that is amiss with a page's own numbers and with those that it cites."""
    own = number(name, cells)
    labels = {name: own.labels}
    for index, cell in enumerate(cells):
        if cell.cell_type == "code":
            pattern, text = _IN_CODE, blank(FIGURE_MARK, cell.source)
        else:
            pattern, text = _LINK, blank(_TITLE, blank(_MATHS, prose(cell)))
        for link in pattern.finditer(text):
            words, file, label = cell.source[slice(*link.span(1))], link[2], link[3]
            page = posixpath.normpath(f"{posixpath.dirname(name)}/{file}") if file else name
            if page not in labels:
                labels[page] = number(page, pages(page)).labels
            kind, right = label.partition("-")[0], labels[page].get(label)
            said = [other for other, sign in _KINDS.items() if re.search(sign, link[1])]
            if right is None:
                own.faults.append(Fault(index, f"{page} has nothing labelled {label}", cites=page))
            elif not words:
                own.expect(index, cell.source, link.span(1), CITED[kind].format(right), page)
            elif typed := _NUMBER.search(link[1]):
                if said and kind not in said:
                    message = f"{words} links to {label}, which is {CITED[kind].format(right)}"
                    own.faults.append(Fault(index, message))
                else:
                    mended = words[: typed.start()] + right + words[typed.end() :]
                    own.expect(index, cell.source, link.span(1), mended, page)
        advice = "put its label after it" if cell.cell_type == "code" else "link it to its label"
        own.faults += [
            Fault(index, f"{typed} is typed, so nothing checks it: {advice}")
            for typed in typed_numbers(blank(pattern, text))
        ]
    return sorted(own.faults, key=lambda fault: fault.cell)


def typed_numbers(text: str) -> list[str]:
    """Return each "(5.2)", "Exercise 5.2" and the like."""
    return _TYPED.findall(text)


def mend(name: str, cells: list[NotebookNode], pages: Pages) -> list[Fault]:
    """Write the right numbers into a page's cells, and return the faults that are left."""
    found = faults(name, cells, pages)
    for fault in sorted(found, key=lambda fault: fault.span, reverse=True):
        if fault.mend is not None:
            source, (start, end) = cells[fault.cell].source, fault.span
            cells[fault.cell].source = source[:start] + fault.mend + source[end:]
    return [fault for fault in found if fault.mend is None]


def described(name: str, found: list[Fault]) -> Iterator[str]:
    """Say where each fault is, and whether a command will mend it."""
    for fault in found:
        place = f"cell {fault.cell + 1}: " if name.endswith(".ipynb") else ""
        cure = "" if fault.mend is None else "; run python -m spinquant_teaching renumber"
        yield f"{place}{fault.message}{cure}"
