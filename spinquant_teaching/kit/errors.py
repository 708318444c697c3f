"""What stops the kit."""

from collections.abc import Iterator
from contextlib import contextmanager

import click

from spinquant_teaching.book.chromium import ChromiumNotFoundError
from spinquant_teaching.course.course_file import CourseError


class KitError(Exception):
    """The kit cannot be made; the message gives the cause and the fix."""


@contextmanager
def without_traceback() -> Iterator[None]:
    """End a command with the message alone, if the fault is one that its user can mend."""
    try:
        yield
    except (KitError, CourseError, ChromiumNotFoundError, OSError) as error:
        raise click.ClickException(str(error)) from error
