"""What a marker is told about the work in an exercise that no check can judge.

A piece is a lettered part of an exercise, or the whole of one that has no parts.
"""

import math
import re
from collections.abc import Sequence
from typing import Any

from nbformat import NotebookNode
from nbgrader.preprocessors import NbGraderPreprocessor

from spinquant_teaching.course.chapters.canonical import printed, tabulated
from spinquant_teaching.course.chapters.chapter import unlink
from spinquant_teaching.course.chapters.exercise_labels import PART_MARK
from spinquant_teaching.course.chapters.notebook import tags, unfold
from spinquant_teaching.homework.released_notebook import (
    RUBRIC,
    WORDS,
    cell_name,
)

Cells = list[NotebookNode]

_KIND = re.compile(r"\*(Pencil|Code|Open|Investigation)\.\*")
_SCHEME = re.compile(r"=== BEGIN MARK SCHEME ===.*=== END MARK SCHEME ===\n", re.DOTALL)
_START = r"(?:^|, |\b(?:[Tt]hen|[Nn]ow|[Hh]ence|and) )"
_REASONS = re.compile(rf"\?$|{_START}(?i:argue|deduce|derive|explain|prove|show|work out)\b")
_DOES = re.compile(
    rf"{_START}(?i:build|calculate|check|compare|compute|construct|count|describe|design|do|draw"
    r"|estimate|expand|find|fit|give|make|measure|plot|predict|propose|repeat|run|say|sketch|solve"
    r"|suggest|tabulate|test|try|verify|write)\b"
)
#: For each kind of exercise, a criterion that runs through all of it, and its share of the points.
_THROUGHOUT = {
    "Pencil": ("Method: a sound starting point, and no step skipped.", 0.3),
    "Open": ("Argument: a claim that could fail, evidence for it, and its limits.", 0.4),
    "Investigation": (
        "Evidence: each claim rests on a derivation, a labelled plot or a seeded run, with an "
        "uncertainty if results scatter.",
        0.2,
    ),
}


def kind_of(exercise: Cells) -> str:
    """Pencil, Code, Open or Investigation."""
    found = _KIND.search(exercise[0].source)
    return found[1] if found else "Code" if _tagged(exercise, "stub") else "Pencil"


def worth(piece: Cells, kind: str) -> int:
    """The usual points for what a piece asks besides a function: 0 if it asks nothing more."""
    if not _tagged(piece, "stub"):
        return 5 if "part" in tags(piece[0]) else 10
    in_words = any(cell.cell_type == "markdown" for cell in _tagged(piece, "solution"))
    return 5 if in_words or (kind == "Investigation" and _demands(piece)) else 0


def share(total: float, weights: Sequence[float]) -> list[float]:
    """Divide points in proportion: in halves, if that leaves each some, and else in hundredths."""
    for steps in (2, 100):
        exact = [steps * total * weight / sum(weights) for weight in weights]
        units = [math.floor(each + 1e-9) for each in exact]
        by_need = sorted(range(len(units)), key=lambda n: units[n] - exact[n])
        for n in by_need[: round(steps * total) - sum(units)]:
            units[n] += 1
        if min(units) > 0 and sum(units) == steps * total:
            break
    return [each / steps for each in units]


def rubric(piece: Cells, kind: str, points: float) -> str:
    """The mark scheme of a written answer."""
    criteria = dict.fromkeys(_demands(piece) or ["The answer to the question."], 1.0)
    if kind in _THROUGHOUT:
        text, fraction = _THROUGHOUT[kind]
        if kind == "Pencil" and (hints := _tagged(piece, "hint")):
            text += f" Any route will do. The hint's is: {' '.join(_text(hints[0]).split())}"
        criteria = {text: len(criteria) * fraction / (1 - fraction), **criteria}
    rows = zip(share(points, list(criteria.values())), criteria, strict=True)
    return "\n\n".join(
        [
            "=== BEGIN MARK SCHEME ===",
            "**Rubric.** Give a line's points in full if it is right and justified, and half if it "
            "has a slip or no reasons. Charge for a slip once.",
            "\n".join(f"- **[{each:g}]** {text}" for each, text in rows),
            "**The book's solution.**" + " Other answers may be as good." * (kind == "Open"),
            *_solution(piece),
            "=== END MARK SCHEME ===",
        ]
    )


def _tagged(cells: Cells, tag: str) -> Cells:
    return [cell for cell in cells if tag in tags(cell)]


def _text(cell: NotebookNode) -> str:
    folded = unfold(cell.source)
    return unlink(folded[1] if folded else cell.source)


def _demands(piece: Cells) -> list[str]:
    """The sentences that ask for something, less those that only specify the checked function."""
    text = _KIND.split(_text(piece[0]))[-1]
    text = " ".join(PART_MARK.sub("", text).replace("$$", "$").split())
    sentences = re.split(r"(?:(?<=[.?])|(?<=\. \$))\s+(?=[A-Z])", text)
    coded = [n for n, s in enumerate(sentences) if re.search(r"\b[Rr]eturn\b", s)]
    after = min(coded, default=0) + 1 if _tagged(piece, "stub") else 0
    return [
        s for n, s in enumerate(sentences) if _REASONS.search(s) or (n >= after and _DOES.search(s))
    ]


def _solution(piece: Cells) -> list[str]:
    """The book's words, and any calculation beyond the checked function, with what it prints."""
    texts = []
    for cell in _tagged(piece, "solution"):
        if cell.cell_type == "markdown":
            texts.append(_text(cell))
            continue
        code = f"```python\n{cell.source}\n```"
        texts.append(f"<details><summary>Show the book's code</summary>\n\n{code}\n\n</details>")
        lines = "\n".join([printed(cell), *tabulated(cell)]).split("\n")
        if shown := "\n".join(line for line in lines if not line.startswith("✓")).strip("\n"):
            texts.append(f"```text\n{shown}\n```")
    return texts


class PlaceRubrics(NbGraderPreprocessor):
    """Move each rubric to the locked cell below its answer, which is restored for the marker."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        cells = {cell_name(cell): cell for cell in nb.cells}
        for name, cell in cells.items():
            below = cells.get(name.removesuffix(WORDS) + RUBRIC)
            if below and (scheme := _SCHEME.search(cell.source)):
                cell.source = cell.source.replace(scheme[0], "")
                below.source += f"\n\n{scheme[0].strip()}"
        return nb, resources
