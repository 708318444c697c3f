"""Warnings that point at the line of the caller's own code."""

import inspect
import warnings
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]


def warn_caller(
    message: str, category: type[Warning] = UserWarning, *, outside: Path = _PACKAGE
) -> None:
    """Issue a warning from the first caller whose file is ``outside`` a folder."""
    here = inspect.currentframe()
    frame, level = here and here.f_back, 2
    while frame and frame.f_back and Path(frame.f_code.co_filename).is_relative_to(outside):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
