"""nbgrader's configuration."""

import os
from pathlib import Path

from traitlets.config import Config

from .exchange import COURSE_ID


def configure_formgrader(c: Config) -> None:
    """Point a lecturer's server at the class's course, through a link in their home."""
    exchange = Path(os.environ["SPINQUANT_EXCHANGE"])
    link = Path.home() / "marking"
    if not os.path.lexists(link):
        link.symlink_to(exchange.with_name("nbgrader"))
    c.CourseDirectory.root = str(link)
    c.CourseDirectory.course_id = COURSE_ID
    c.Exchange.root = str(exchange)
