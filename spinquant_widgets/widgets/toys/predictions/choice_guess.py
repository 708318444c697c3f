"""A prediction made by choosing."""

from collections.abc import Sequence
from typing import Any

from .guess import Guess


class ChoiceGuess(Guess):
    """Ask the reader to commit to one of a few outcomes, and only then say which happens.

    Parameters
    ----------
    question : str
    choices : list of str
        Two or more, all in plain text.
    answer : str
        The one that happens. Work it out in the cell, so that it cannot drift.
    because : str
        Shown with the answer.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.ChoiceGuess("Heat makes the error…", ["rise", "fall"], answer="rise", because="Noise.")
    <ChoiceGuess>
    """

    script = "choice_guess.js"

    def __init__(self, question: str, choices: Sequence[str], *, answer: str, because: str) -> None:
        if isinstance(choices, str) or not 2 <= len(set(choices)) == len(choices):
            raise ValueError("choices must be a list of two or more different texts.")
        if answer not in choices:
            raise ValueError(f"The answer {answer!r} must be one of the choices: {list(choices)}.")
        self.alt, self._choices = question, list(choices)
        self._answer, self._because = self._choices.index(answer), because

    def _data(self) -> dict[str, Any]:
        return {
            "question": self.alt,
            "choices": self._choices,
            "answer": self._answer,
            "because": self._because,
        }
