"""Concept questions, as HTML that needs neither a kernel nor a script."""

from __future__ import annotations

import html
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path

from ..plots import stills

QUESTIONS = Path(__file__).with_name("questions")
# Without the data attribute, JupyterLab takes the arrow keys for itself.
_RADIO = '<input type="radio" name="choice" data-lm-suppress-shortcuts="true">'


@dataclass(frozen=True)
class Choice:
    """One answer, and what to say to whoever picks it."""

    text: str
    feedback: str
    correct: bool = False


@dataclass(frozen=True)
class Question:
    """A question with exactly one correct choice."""

    prompt: str
    choices: tuple[Choice, ...]

    def __post_init__(self) -> None:
        if len(self.choices) < 2 or sum(choice.correct for choice in self.choices) != 1:
            raise ValueError(f"{self.prompt!r} needs two or more choices, exactly one correct")


@dataclass(frozen=True, repr=False)
class Quiz:
    """A chapter's concept questions. It shows itself as a cell's last expression."""

    questions: tuple[Question, ...]

    def __repr__(self) -> str:
        lines = []
        for number, question in enumerate(self.questions, start=1):
            lines.append(f"{number}. {question.prompt}")
            lines += [f"   ○ {choice.text}" for choice in question.choices]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        style = Path(__file__).with_name("quiz.css").read_text(encoding="utf-8")
        forms = "".join(_form(n, question) for n, question in enumerate(self.questions, start=1))
        return (
            '<div class="sq-quiz tex2jax_ignore mathjax_ignore">'
            f"<style>{style}</style>{forms}</div>"
        )

    def _repr_mimebundle_(self, **kwargs: object) -> dict[str, str]:
        if stills.building_book():
            return {}
        note = stills.note("To answer these questions, run the cells down to this one.")
        return {"text/html": self._repr_html_() + stills.if_untrusted(note)}


def quiz(chapter: str | int) -> Quiz:
    """A chapter's concept questions, with feedback on every choice.

    Parameters
    ----------
    chapter : str or int
        The number of the chapter: ``"02"`` or ``2``.

    Returns
    -------
    Quiz
        Make it the last expression of a cell to answer the questions.

    Raises
    ------
    ValueError
        If that chapter has no questions.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> questions = sq.quiz("02")
    """
    files = {file.stem: file for file in sorted(QUESTIONS.glob("*.toml"))}
    file = files.get(str(chapter).zfill(2))
    if file is None:
        raise ValueError(f"There is no quiz {chapter!r}. The quizzes are: {', '.join(files)}.")
    return read_quiz(file)


def read_quiz(file: Path) -> Quiz:
    """The quiz in a TOML file."""
    try:
        tables = tomllib.loads(file.read_text(encoding="utf-8"))["question"]
        choices = [tuple(Choice(**choice) for choice in table.pop("choice")) for table in tables]
        return Quiz(tuple(Question(**t, choices=c) for t, c in zip(tables, choices, strict=True)))
    except KeyError as error:
        raise ValueError(f"{file.name}: a table {error} is missing") from error
    except (TypeError, ValueError) as error:
        raise ValueError(f"{file.name}: {error}") from error


def _form(number: int, question: Question) -> str:
    """A form of its own keeps each group of radio buttons apart, with no need for ids."""
    choices = "".join(
        f'<div class="sq-choice {"sq-right" if choice.correct else "sq-wrong"}">'
        f"<label>{_RADIO}<span>{_text(choice.text)}</span></label>"
        '<div aria-live="polite"><div class="sq-feedback" style="display:none">'
        f"<strong>{'✓ Right.' if choice.correct else '✗ Not quite.'}</strong> "
        f"{_text(choice.feedback)}</div></div></div>"
        for choice in question.choices
    )
    legend = f"<legend>{number}. {_text(question.prompt)}</legend>"
    return f'<form method="dialog" autocomplete="off"><fieldset>{legend}{choices}</fieldset></form>'


def _text(text: str) -> str:
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", html.escape(text.strip()))
