"""``python3 run.py homework``."""

import functools
import html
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
from .collect import from_hub, platforms, submitted
from .nbgrader_course import Office
from .report.results import Standing, standing, table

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
                function(Office(data, nbgrader), **options)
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
def release(office: Office, chapter: str) -> None:
    """Give out a chapter's assignment, as the course file sets it.

    Run it again to correct the assignment or to move its date.
    """
    plan = course_file.load()
    name = course_file.chapter_named(chapter, plan.chapters)
    chosen = next((each for each in plan.assignments if each.chapter == name), None)
    if chosen is None:
        raise click.ClickException(f"{plan.file} sets nothing on {name}. Add an [[assignment]].")
    server_settings.prepare(office.data)
    remark = set_assignment(office, Chapter.read(ROOT / f"notebooks/{name}.ipynb"), chosen)
    office.enrol()
    if _HAS_EXCHANGE:
        office.run(from_hub.Release, name, force=True)
    with office.gradebook() as book:
        known = book.find_assignment(name)
        due = chosen.due and f"due {chosen.due:%a %d %b %Y, %H:%M %Z}"
        due = due or (known.duedate and f"due {known.duedate} UTC") or "with no due date"
        click.echo(f"Released {name}: {known.max_score:g} points, {due}. {remark}".strip())
    click.echo("On the hub, students find it under Nbgrader > Assignment List. Or give them")
    for file in (office.folder / "release" / name).glob("*.ipynb"):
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
def collect(office: Office, chapter: str, export: Path | None, before_due: bool) -> None:
    """Take in each student's latest work, and say whose is missing or wrong."""
    (name,) = office.assignments((chapter,))
    if not (students := office.students()):
        raise click.ClickException("The class is empty. Enrol it: run.py hub --roster FILE")
    office.enrol()
    if export:
        found = platforms.deliveries(export, students, course_file.load().timezone, _warn)
        new = [who for who, work in found if submitted.take(office.directory(), name, who, work)]
    else:
        new = office.run(from_hub.Collect, name, before_duedate=before_due).collected
    _report(office, name, _standings(office, name))
    click.echo(f"Collected new work from {len(new)} of {len(students)} students.")


@command("mark")
@chapter_argument
@student_option
@click.option("--again", is_flag=True, help="Also run what has been marked already.")
def mark(office: Office, chapter: str, student: str | None, again: bool) -> None:
    """Mark the code and the personal part. What was given by hand is kept."""
    (name,) = office.assignments((chapter,))
    failed = []
    for login, result in _standings(office, name, student).items():
        ready = (office.folder / "submitted" / login / name).is_dir() and not result.fault
        if ready and (again or result.mark is None or _is_stale(office, name, login)):
            click.echo(f"Marking {login}", err=True)
            try:
                office.run(Autograde, name, login, force=True)
            except NbGraderException:
                failed.append(login)
    results = _standings(office, name, student)
    _report(office, name, results)
    if waiting := sum(result.by_hand for result in results.values()):
        click.echo(f"Answers to mark by hand, in Formgrader: {waiting}.")
    if failed:
        raise click.ClickException(f"Not marked, for the cause above: {', '.join(failed)}.")


@command("formgrader")
@click.argument("jupyter_options", nargs=-1, metavar="[-- JUPYTER OPTIONS]")
def formgrader(office: Office, jupyter_options: tuple[str, ...]) -> None:
    """Open Formgrader for marking by hand, without a hub."""
    from jupyter_server.serverapp import ServerApp

    office.assignments()
    server_settings.prepare(office.data)
    os.environ.update(
        server_settings.server_environment(office.data, classlist.TEACHER, lecturer=True)
    )
    os.environ["SPINQUANT_NBGRADER"] = str(office.folder)
    own = {"root_dir": office.folder, "default_url": "/formgrader", "open_browser": True}
    words = [f"--ServerApp.{name}={value}" for name, value in own.items()]
    ServerApp.launch_instance([*words, "--allow-root", *jupyter_options])


@command("return")
@chapter_argument
@student_option
@click.option("--unfinished", is_flag=True, help="Also return what awaits marking by hand.")
def give_back(office: Office, chapter: str, student: str | None, unfinished: bool) -> None:
    """Write each student's feedback page, and send it to them on the hub."""
    (name,) = office.assignments((chapter,))
    returned = 0
    for login, result in _standings(office, name, student).items():
        if (office.folder / "autograded" / login / name).is_dir() and result.mark is not None:
            if result.by_hand and not unfinished:
                click.echo(f"{login}: kept back, with {result.by_hand} to mark by hand")
                continue
            office.run(GenerateFeedback, name, login, force=True)
        elif result.fault:
            page = office.folder / "feedback" / login / name / "not-marked.html"
            page.parent.mkdir(parents=True, exist_ok=True)
            words = (
                f"Your work on {name} could not be marked: {result.fault}. Please hand in again."
            )
            page.write_text(
                f'<!doctype html><meta charset="utf-8"><p>{html.escape(words)}', "utf-8"
            )
        else:
            if result.handed_in:
                click.echo(f"{login}: kept back, as it has not been marked")
            continue
        if (office.folder / "submitted" / login / name / submitted.SECRET).exists():
            office.run(from_hub.ReleaseFeedback, name, login)
        returned += 1
    click.echo(f"Pages written: {returned}, in {office.folder / 'feedback'}.")
    click.echo("Those who handed in on the hub can fetch theirs from the Assignment List.")


@command("export")
@click.argument("chapters", nargs=-1)
@click.option(
    "--to",
    type=click.Path(dir_okay=False, resolve_path=True, path_type=Path),
    help="The file to write; marks.csv in the nbgrader course by default.",
)
def export_marks(office: Office, chapters: tuple[str, ...], to: Path | None) -> None:
    """Write a spreadsheet with a row for each student."""
    header, *rows = table(office, office.assignments(chapters))
    replace_file(to := to or office.folder / "marks.csv", as_csv([header, *rows]), mode=OWNER_ONLY)
    click.echo(f"Wrote {len(rows)} students to {to}")
    columns = [place for place, title in enumerate(header) if str(title).endswith("by hand")]
    if waiting := sum(any(row[place] for place in columns) for row in rows):
        click.echo(f"Marks are not final for {waiting} of them: see 'to mark by hand'.")


def _warn(message: str) -> None:
    logging.getLogger("homework").warning(message)


def _is_stale(office: Office, name: str, login: str) -> bool:
    """Whether nbgrader's own test finds the work newer than its marks."""
    stamp = office.directory().get_existing_timestamp
    new, old = (
        stamp(str(office.folder / top / login / name)) for top in ("submitted", "autograded")
    )
    return bool(new and old and new > old)


def _standings(office: Office, name: str, student: str | None = None) -> dict[str, Standing]:
    logins = [each.login for each in office.students()]
    if student and student not in logins:
        raise click.ClickException(f"No student has the login {student!r}.")
    with office.gradebook() as book:
        return {
            who: standing(office, book, name, who) for who in ([student] if student else logins)
        }


def _report(office: Office, name: str, results: dict[str, Standing]) -> None:
    with office.gradebook() as book:
        most = book.find_assignment(name).max_score
    present = {login: result for login, result in results.items() if result.handed_in}
    width = max(map(len, present), default=0)
    for login, result in present.items():
        words = [] if result.mark is None else [f"{result.mark:g} of {most:g}"]
        words += [f"{result.by_hand} to mark by hand"] * bool(result.by_hand)
        words += [f"{result.hours_late or 0:g} hours late"] * bool(result.hours_late)
        click.echo(f"{login:{width}}  {'; '.join(words + result.notes)}")
    if absent := [login for login in results if login not in present]:
        click.echo(f"Nothing handed in by {len(absent)}: {', '.join(absent)}.")
