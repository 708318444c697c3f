"""``python3 run.py hub``: a JupyterHub for a class."""

from pathlib import Path
from typing import Any

import click

from spinquant_teaching.course import classlist

from .login import accounts
from .server_flags import server_options


def _logins(context: click.Context, option: click.Option, names: tuple[str, ...]) -> Any:
    for name in names:
        if not classlist.LOGIN.fullmatch(name):
            raise click.UsageError(f"{name!r} cannot be a name. {classlist.LOGIN_RULE}")
    return names


def _names(flag: str, parameter: str, purpose: str) -> Any:
    text = f"{purpose}, and stop. May be repeated."
    return click.option(flag, parameter, metavar="NAME", multiple=True, callback=_logins, help=text)


@click.command()
@click.option(
    "--roster",
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    help="Enrol the newcomers on this class list (CSV or .xlsx), write their passwords, and stop.",
)
@click.option(
    "--login-column",
    metavar="COLUMN",
    help="With --roster: a heading, a position from 1, or username, email, number or name.",
)
@click.option("--encoding", help="With --roster: the file's, if the guess is wrong.")
@_names("--add", "names", "Print a new password for this student")
@_names("--lecturer", "lecturers", "Print a new password for this lecturer or assistant")
@_names("--remove", "leavers", "Close this account, keep its files")
@click.option(
    "--data",
    type=click.Path(file_okay=False, resolve_path=True, path_type=Path),
    default=Path.home() / "spinquant-class",
    show_default=True,
    help="Where accounts and students' work are kept.",
)
@server_options
def main(
    roster: Path | None,
    login_column: str | None,
    encoding: str | None,
    names: tuple[str, ...],
    lecturers: tuple[str, ...],
    leavers: tuple[str, ...],
    data: Path,
    ip: str,
    port: int,
    **options: Any,
) -> None:
    """Start a JupyterHub that gives each student a copy of the chapters."""
    if (login_column or encoding) and not roster:
        raise click.UsageError("--login-column and --encoding go with --roster FILE.")
    tasks = [roster, leavers, names or lecturers]
    if sum(map(bool, tasks)) > 1:
        raise click.UsageError("Use --roster, --remove, and --add or --lecturer, one at a time.")
    try:
        if roster:
            _enrol(data, roster, login_column, encoding)
        elif leavers:
            accounts.remove(data, leavers)
            click.echo(f"Removed {', '.join(leavers)}. No files were deleted.")
        elif names or lecturers:
            _print_passwords(data, names, lecturers)
        elif not classlist.read(data).lecturers:
            password = accounts.add(data, classlist.TEACHER)
            click.echo(f"First account: {classlist.TEACHER}, password {password}")
    except OSError as error:
        raise click.ClickException(f"{error.filename or data}: {error.strerror}.") from None
    if not any(tasks):
        from .settings import serve

        serve(data, ip, port, **options)


def _enrol(data: Path, roster: Path, login_column: str | None, encoding: str | None) -> None:
    from .roster.enrolment import enrol

    for sentence in enrol(data, roster, login_column, encoding):
        click.echo(sentence)


def _print_passwords(data: Path, students: tuple[str, ...], lecturers: tuple[str, ...]) -> None:
    for name in (*lecturers, *students):
        click.echo(f"{name}\t{accounts.add(data, name, lecturer=name in lecturers)}")


main()
