"""The three cells of a personal part: the question, the working and the answers."""

from .questions import QUESTIONS

WORK, ANSWERS = "personal-work", "personal-answers"


def question(chapter: int, points: float) -> str:
    """The question, in Markdown."""
    asked = QUESTIONS[chapter]
    wanted = [f"- `{name}`: {' '.join(text.split())}" for name, text in asked.wanted.items()]
    return "\n\n".join(
        [
            f"### For you alone: {asked.title[0].lower()}{asked.title[1:]}",
            " ".join(asked.setting.split()),
            "\n".join(wanted),
            f"*{points:g} points, shared equally.* The data in `mine` are made from your login, so "
            "nobody else has your answers. Work them out in the next cell, and type the numbers "
            "into the one after it. Each must be right to one part in a thousand.",
        ]
    )


def working(chapter: int) -> str:
    """The start of the cell in which a student calculates."""
    return (
        "# On the class's hub, leave the login empty. Elsewhere, type yours between the quotes.\n"
        f'mine = sq.personal_data({chapter}, login="")\n'
        'print("The data of", mine.login)'
    )


def blanks(chapter: int) -> str:
    """The cell in which a student types the numbers."""
    lines = [f'    "{name}": None,' for name in QUESTIONS[chapter].wanted]
    advice = (
        "# Replace each None by a number of at least four figures: not a variable or a formula."
    )
    return "\n".join([advice, "answers = {", *lines, "}"])
