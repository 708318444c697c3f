"""``python3 run.py homework``."""

import functools
import logging
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
from nbgrader.converters import Autograde, GenerateFeedback, NbGraderException
from nbgrader.exchange import ExchangeError

from spinquant_teaching import ROOT
from spinquant_teaching.course import classlist, course_file
from spinquant_teaching.course.chapters.chapter import Chapter
from spinquant_teaching.course.spreadsheet import as_csv
from spinquant_widgets.io.atomic import OWNER_ONLY, replace_file

from . import server_settings
from .assign.release import set_assignment
from .assign.to_hub import Release
from .collect import platforms
from .collect.from_hub import Collect
from .collect.submission import SECRET
from .collect.submitted_folder import collect_best
from .nbgrader_course import NbgraderCourse
from .report.feedback import write_fault_page
from .report.feedback_to_hub import ReleaseFeedback
from .report.final_mark import Result, Status
from .report.marks_table import marks_table, summary
from .report.read_results import results_of

_FOLDER = click.Path(file_okay=False, resolve_path=True, path_type=Path)
_HAS_EXCHANGE = sys.platform != "win32"
chapter_argument = click.argument("chapter")
student_option = click.option("--student", metavar="LOGIN", help="Only this student.")


@click.group()
def main() -> None:
    """Set, collect, mark and return homework. CHAPTER is a number, or an assignment's name."""


def command(name: str) -> Callable[[Callable[..., None]], click.Command]:
    """Add a command, whose function is given the opened course."""

    def add(function: Callable[..., None]) -> click.Command:
        @main.command(name)
        @click.option(
            "--data",
            type=_FOLDER,
            default=Path.home() / "spinquant-class",
            show_default=True,
            help="The class folder.",
        )
        @click.option("--nbgrader", type=_FOLDER, help="An nbgrader course kept somewhere else.")
        @functools.wraps(function)
        def run(data: Path, nbgrader: Path | None, **options: Any) -> None:
            try:
                classlist.read(data)  # which refuses a class that is not ours to open
                function(NbgraderCourse(data, nbgrader), **options)
            except (
                course_file.CourseError,
                NbGraderException,
                ExchangeError,
                OSError,
            ) as error:
                raise click.ClickException(str(error)) from error

        return run

    return add


@command("release")
@chapter_argument
def release(course: NbgraderCourse, chapter: str) -> None:
    """Give out a chapter's assignment, as the course file sets it.

    Run it again to correct the assignment or to move its date.
    """
    plan = course_file.load()
    name = course_file.chapter_named(chapter, plan.chapters)
    chosen = next((each for each in plan.assignments if each.chapter == name), None)
    if chosen is None:
        raise click.ClickException(f"{plan.file} sets nothing on {name}. Add an [[assignment]].")
    server_settings.prepare(course.data)
    remark = set_assignment(course, Chapter.read(ROOT / f"notebooks/{name}.ipynb"), chosen)
    course.enrol()
    if _HAS_EXCHANGE:
        course.run(Release, name, force=True)
    with course.gradebook() as book:
        known = book.find_assignment(name)
        if chosen.due:
            due = f"due {chosen.due:%a %d %b %Y, %H:%M %Z}"
        elif known.duedate:
            due = f"due {known.duedate} UTC"
        else:
            due = "with no due date"
        click.echo(f"Released {name}: {known.max_score:g} points, {due}. {remark}".strip())
    click.echo("On the hub, students find it under Nbgrader > Assignment List. Or give them")
    for file in (course.folder / "release" / name).glob("*.ipynb"):
        click.echo(f"  {file}")


@command("collect")
@chapter_argument
@click.option(
    "--from",
    "export",
    type=click.Path(exists=True, path_type=Path),
    help="A zip or a folder from a learning platform, in place of the hub.",
)
@click.option("--before-due", is_flag=True, help="On the hub, prefer work that was on time.")
def collect(course: NbgraderCourse, chapter: str, export: Path | None, before_due: bool) -> None:
    """Take in each student's latest work, and say whose is missing or wrong."""
    (name,) = course.assignments((chapter,))
    if not (students := course.students()):
        raise click.ClickException("The class is empty. Enrol it: run.py hub --roster FILE")
    course.enrol()
    if export:
        new = []
        timezone = course_file.load().timezone
        for login, offered in platforms.submissions_in(export, students, timezone, _warn):
            if collect_best(course.directory(), name, login, offered):
                new.append(login)
    else:
        new = course.run(Collect, name, before_duedate=before_due).collected
    _report(course, name, _results(course, name))
    click.echo(f"Collected new work from {len(new)} of {len(students)} students.")


@command("mark")
@chapter_argument
@student_option
@click.option("--again", is_flag=True, help="Also run what has been marked already.")
def mark(course: NbgraderCourse, chapter: str, student: str | None, again: bool) -> None:
    """Mark the code and the personal part. What was given by hand is kept."""
    (name,) = course.assignments((chapter,))
    failed = []
    for login, result in _results(course, name, student).items():
        can_be_run = course.student_folder("submitted", login, name).is_dir() and not result.fault
        needs_running = result.status is not Status.MARKED or _is_stale(course, name, login)
        if can_be_run and (needs_running or again):
            click.echo(f"Marking {login}", err=True)
            try:
                course.run(Autograde, name, login, force=True)
            except NbGraderException:
                failed.append(login)
    results = _results(course, name, student)
    _report(course, name, results)
    if waiting := sum(result.to_mark_by_hand for result in results.values()):
        click.echo(f"Answers to mark by hand, in Formgrader: {waiting}.")
    if failed:
        raise click.ClickException(f"Not marked, for the cause above: {', '.join(failed)}.")


@command("formgrader")
@click.argument("jupyter_options", nargs=-1, metavar="[-- JUPYTER OPTIONS]")
def formgrader(course: NbgraderCourse, jupyter_options: tuple[str, ...]) -> None:
    """Open Formgrader for marking by hand, without a hub."""
    from jupyter_server.serverapp import ServerApp

    course.assignments()
    server_settings.prepare(course.data)
    os.environ.update(
        server_settings.server_environment(course.data, classlist.TEACHER, lecturer=True)
    )
    os.environ["SPINQUANT_NBGRADER"] = str(course.folder)
    own = {"root_dir": course.folder, "default_url": "/formgrader", "open_browser": True}
    words = [f"--ServerApp.{name}={value}" for name, value in own.items()]
    ServerApp.launch_instance([*words, "--allow-root", *jupyter_options])


@command("return")
@chapter_argument
@student_option
@click.option("--unfinished", is_flag=True, help="Also return what awaits marking by hand.")
def give_back(course: NbgraderCourse, chapter: str, student: str | None, unfinished: bool) -> None:
    """Write each student's feedback page, and send it to them on the hub."""
    (name,) = course.assignments((chapter,))
    returned = 0
    for login, result in _results(course, name, student).items():
        has_marked_copy = course.student_folder("autograded", login, name).is_dir()
        if result.status is Status.MARKED and has_marked_copy:
            if result.to_mark_by_hand and not unfinished:
                click.echo(f"{login}: kept back, with {result.to_mark_by_hand} to mark by hand")
                continue
            course.run(GenerateFeedback, name, login, force=True)
        elif result.fault:
            write_fault_page(course.student_folder("feedback", login, name), name, result)
        else:
            if result.status is not Status.NOTHING_HANDED_IN:
                click.echo(f"{login}: kept back, as it has not been marked")
            continue
        has_handed_in_on_hub = (course.student_folder("submitted", login, name) / SECRET).exists()
        if has_handed_in_on_hub:
            course.run(ReleaseFeedback, name, login)
        returned += 1
    click.echo(f"Pages written: {returned}, in {course.folder / 'feedback'}.")
    click.echo("Those who handed in on the hub can fetch theirs from the Assignment List.")


@command("export")
@click.argument("chapters", nargs=-1)
@click.option(
    "--to",
    type=click.Path(dir_okay=False, resolve_path=True, path_type=Path),
    help="The file to write; marks.csv in the nbgrader course by default.",
)
def export_marks(course: NbgraderCourse, chapters: tuple[str, ...], to: Path | None) -> None:
    """Write a spreadsheet with a row for each student."""
    results = {name: _results(course, name) for name in course.assignments(chapters)}
    header, *rows = marks_table(course, results)
    to = to or course.folder / "marks.csv"
    replace_file(to, as_csv([header, *rows]), mode=OWNER_ONLY)
    click.echo(f"Wrote {len(rows)} students to {to}")
    everyone = [pair for by_login in results.values() for pair in by_login.items()]
    waiting = {login for login, result in everyone if result.to_mark_by_hand}
    unmarked = {login for login, result in everyone if result.status is Status.NOT_MARKED_YET}
    if waiting:
        click.echo(f"Marks are not final for {len(waiting)} of them: see 'to mark by hand'.")
    if unmarked:
        click.echo(f"For {len(unmarked)} of them, the total leaves out work not marked yet.")


def _warn(message: str) -> None:
    logging.getLogger("homework").warning(message)


def _is_stale(course: NbgraderCourse, name: str, login: str) -> bool:
    """Whether nbgrader's own test finds the work newer than its marks."""
    submitted = course.time_of(course.student_folder("submitted", login, name))
    marked = course.time_of(course.student_folder("autograded", login, name))
    return submitted is not None and marked is not None and submitted > marked


def _results(course: NbgraderCourse, name: str, student: str | None = None) -> dict[str, Result]:
    logins = [each.login for each in course.students()]
    if student and student not in logins:
        raise click.ClickException(f"No student has the login {student!r}.")
    return results_of(course, name, [student] if student else logins)


def _report(course: NbgraderCourse, name: str, results: dict[str, Result]) -> None:
    for line in summary(results, course.full_marks(name)):
        click.echo(line)
