"""An nbgrader course, opened for the class that takes it."""

import logging
import os
import re
import sysconfig
from datetime import datetime
from pathlib import Path
from typing import Any

import click
from nbgrader.api import Gradebook
from nbgrader.auth import Authenticator
from nbgrader.coursedir import CourseDirectory
from traitlets.config import Config

from spinquant_teaching.course import classlist
from spinquant_teaching.course.classlist import Student
from spinquant_teaching.course.course_file import chapter_named

from . import nbgrader_settings


class NbgraderCourse:
    """The course in `folder`, which is the class's own unless another is named."""

    def __init__(self, data: Path, folder: Path | None = None) -> None:
        self.data, self.folder = data, folder or data / "nbgrader"
        self.config = Config()
        nbgrader_settings.configure_course(self.config, data, self.folder)
        # nbgrader looks for alembic on the PATH, and the environment may not be activated.
        if (scripts := sysconfig.get_path("scripts")) not in os.get_exec_path():
            os.environ["PATH"] = os.pathsep.join([scripts, *os.get_exec_path()])

    def directory(self, assignment: str = "", student: str = "*") -> CourseDirectory:
        """The course as nbgrader sees it."""
        return CourseDirectory(config=self.config, assignment_id=assignment, student_id=student)

    def gradebook(self) -> Gradebook:
        directory = self.directory()
        return Gradebook(directory.db_url, directory.course_id)

    def student_folder(self, step: str, login: str, assignment: str) -> Path:
        """Where a student's work is at one step: submitted, autograded or feedback."""
        return self.folder / step / login / assignment

    def time_of(self, folder: Path) -> datetime | None:
        """When the work in such a folder was handed in, in UTC, if that is known."""
        return self.directory().get_existing_timestamp(str(folder))

    def full_marks(self, assignment: str) -> float:
        with self.gradebook() as book:
            return book.find_assignment(assignment).max_score

    def run(self, step: Any, assignment: str, student: str = "*", **options: Any) -> Any:
        """Run one of nbgrader's converters or exchanges, and return it."""
        log = logging.getLogger(f"homework.{step.__name__}")
        if hasattr(step, "authenticator"):
            options["authenticator"] = Authenticator(config=self.config)
        else:  # a converter warns of each hidden test that it puts back
            log.setLevel(logging.ERROR)
        directory = self.directory(assignment, student)
        running = step(coursedir=directory, config=self.config.copy(), log=log, **options)
        running.start()
        return running

    def assignments(self, wanted: tuple[str, ...] = ()) -> list[str]:
        """Those that have been set: all, or the ones given by chapter or by name."""
        names = []
        if self.folder.is_dir() and any(
            any(self.folder.glob(f"{top}/*")) for top in ("source", "release")
        ):
            with self.gradebook() as book:
                names = sorted(assignment.name for assignment in book.assignments)
        if not names:
            raise click.ClickException(
                f"No homework has been set in {self.folder}. Release some first, or name another "
                "class with --data."
            )
        return [chapter_named(word, names) for word in wanted] or names

    def students(self) -> list[Student]:
        """Those on the class list, and anybody else who has work or marks here."""
        everyone = {student.login: student for student in classlist.students(self.data)}
        enrolled = bool(everyone)
        with self.gradebook() as book:
            for row in book.students:
                if row.submissions or not enrolled:
                    name = " ".join(filter(None, [row.first_name, row.last_name]))
                    everyone.setdefault(row.id, Student(row.id, name, row.email or ""))
        for folder in self.folder.glob("submitted/[!.]*/"):
            everyone.setdefault(folder.name, Student(folder.name))
        return [everyone[login] for login in sorted(everyone, key=_naturally)]

    def enrol(self) -> None:
        """Give Formgrader the names that it lacks.

        A name goes whole into the surname, which Formgrader always shows as text if it is alone.
        """
        with self.gradebook() as book:
            for student in classlist.students(self.data):
                row = book.update_or_create_student(student.login)
                if not row.first_name:
                    row.last_name = student.name or row.last_name
                row.email = student.email or row.email
            book.db.commit()


def _naturally(login: str) -> tuple[list[str | int], str]:
    """So that student2 comes before student10."""
    pieces = re.split(r"(\d+)", login)
    return [int(piece) if n % 2 else piece for n, piece in enumerate(pieces)], login
