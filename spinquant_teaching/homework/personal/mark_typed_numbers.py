"""Mark the numbers that a student typed. No code of theirs is run, so none can reach the key."""

import math
import re
from dataclasses import dataclass

from .answer_key import key

TOLERANCE = 1e-3
_NUMBER = re.compile(r"(?:np\.float64\()?([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\)?,?")


@dataclass(frozen=True)
class Verdict:
    """The share that is right, a word for the student, and the key, which is for the marker.

    It is `doubtful` if marks may have been lost to a slip that a person should look at.
    """

    share: float
    comment: str
    key: dict[str, float]
    doubtful: bool


def judge(chapter: int, login: str, answers: str, working: str) -> Verdict:
    """Compare the cell of answers with the key of the login that the work was collected under."""
    expected = key(chapter, login)
    code = re.sub("#.*", "", answers).replace("−", "-")
    said, right, doubtful = [], 0, False
    for name, value in expected.items():
        entry = re.search(rf"""["']{name}["']\s*:([^\n"'}}]*)""", code)
        typed = entry[1].strip() if entry else ""
        if typed.rstrip(",") == "None":
            outcome = "was not answered"
        elif not (number := _NUMBER.fullmatch(typed[:100])):
            outcome, doubtful = "is not typed as a number", True
        elif math.isclose(float(number[1]), value, rel_tol=TOLERANCE):
            outcome, right = "is right", right + 1
        else:
            outcome = "is not right"
        said.append(f"{name} {outcome}")
    comment = f"For the data of {login}: {'; '.join(said)}."
    if right < len(expected) and (other := _other_login(login, working)):
        comment, doubtful = f"{comment} The working uses the data of {other}.", True
    return Verdict(right / len(expected), comment, expected, doubtful)


def _other_login(login: str, working: str) -> str | None:
    typed = re.search(r"""personal_data\(\d+, *(?:login *= *)?["']([\w.@+-]{1,64})["']""", working)
    return typed[1] if typed and typed[1].lower().lstrip("0") != login.lstrip("0") else None
