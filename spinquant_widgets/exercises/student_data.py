"""The picture and the numbers that each student is given for the personal part of an assignment.

Marks depend on these, so what a login is given must never change. Hence `RandomState`, whose stream
NumPy has frozen.
"""

import hashlib
import os
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.random import RandomState

from ..io.sample_images import sample_image


def personal_data(chapter: int, login: str = "") -> SimpleNamespace:
    """Your own picture and parameters, for the personal part of a chapter's assignment.

    Parameters
    ----------
    chapter : int
        The chapter's number, from 1 to 10.
    login : str
        Your login, as it stands on the class list. On the class's hub, leave it out.

    Returns
    -------
    SimpleNamespace
        With ``.login``, and the attributes that the assignment names. They are the same each time.

    Raises
    ------
    ValueError
        If there is no such chapter, or no login.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> mine = sq.personal_data(2, "student1")
    >>> mine.picture.shape, len(mine.levels)
    ((64, 64), 4)
    """
    if chapter not in _CHAPTERS:
        raise ValueError(f"The chapter must be a number from 1 to 10, not {chapter!r}.")
    login = (str(login).strip() or os.environ.get("SPINQUANT_LOGIN", "")).lower()
    if not login:
        raise ValueError(f'Give your login on the class list: sq.personal_data({chapter}, "login")')
    # A spreadsheet drops the zeros before a student number, and so may a student.
    key = f"{chapter:d} {login.lstrip('0') if login.isdigit() else login}"
    rng = RandomState(np.frombuffer(hashlib.sha256(key.encode()).digest(), "<u4"))
    return SimpleNamespace(login=login, **_CHAPTERS[chapter](rng))


def _number(rng: RandomState, low: float, high: float) -> float:
    return round(rng.uniform(low, high), 3)


def _picture(rng: RandomState, grey: bool = True) -> np.ndarray:
    """A square of a photograph, shrunk to 64 × 64 and given a tone curve of its own."""
    names = ("astronaut", "coffee", "camera") if grey else ("astronaut", "coffee")
    photograph = sample_image(names[rng.randint(len(names))], grey)
    top, left = (rng.randint(side - 255) for side in photograph.shape[:2])
    square = photograph[top : top + 256, left : left + 256]
    small = square.reshape(64, 4, 64, 4, *square.shape[2:]).mean(axis=(1, 3))
    return ((small - small.min()) / np.ptp(small)) ** rng.uniform(0.7, 1.4)


def _magnet(rng: RandomState, side: int, cold: float, hot: float) -> dict[str, Any]:
    patch = rng.uniform(0.3, 0.7, (side, side)).round(3)
    return {"patch": patch, "J": _number(rng, 0.15, 0.4), "T": _number(rng, cold, hot)}


def _inks(rng: RandomState) -> dict[str, Any]:
    primaries = rng.uniform(0, 0.08, (3, 3)) + np.diag(rng.uniform(0.65, 0.9, 3))
    shares = rng.uniform(0.17, 0.32, 3)
    colours = np.vstack([np.zeros(3), primaries])
    return {"colours": colours.round(3), "target": (shares @ primaries).round(3)}


def _diffusion(rng: RandomState) -> dict[str, Any]:
    weights = rng.uniform([4, 1, 3, 0.5], [9, 5, 7, 3])
    return {
        "picture": _picture(rng),
        "shares": weights / weights.sum(),
        "sigma": _number(rng, 1, 2.5),
        "h": rng.uniform(0.1, 0.45),
        "side": rng.randint(5, 13),
    }


_CHAPTERS: dict[int, Callable[[RandomState], dict[str, Any]]] = {
    1: lambda rng: {
        "picture": _picture(rng),
        "a": _number(rng, 0.3, 0.9),
        "patch": (rng.uniform(0.2, 0.45) + rng.uniform(0, 0.35, (4, 4))).round(3),
    },
    2: lambda rng: {
        "picture": _picture(rng),
        "levels": np.array([0, _number(rng, 0.15, 0.4), _number(rng, 0.55, 0.85), 1]),
        "S": _number(rng, 0.5, 1.25),
    },
    3: lambda rng: {"picture": _picture(rng), "k0": _number(rng, 0.03, 0.2)},
    4: lambda rng: {
        "picture": _picture(rng),
        "T": _number(rng, 0.05, 0.25),
        "price": _number(rng, 1.5, 6),
    },
    5: lambda rng: _magnet(rng, 4, 0.1, 0.3),
    6: lambda rng: _magnet(rng, 3, 0.15, 0.5),
    7: lambda rng: {
        "dots": (_picture(rng) > rng.random_sample((64, 64))).astype(int),
        "side": rng.randint(3, 9),
    },
    8: _inks,
    9: _diffusion,
    10: lambda rng: {"picture": _picture(rng, grey=False), "fraction": _number(rng, 0.3, 0.7)},
}
