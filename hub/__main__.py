"""``python3 run.py hub``: a JupyterHub for a class."""

import os
import sys
from pathlib import Path

import click

from . import accounts, classlist
from .settings import settings


@click.command()
@click.option(
    "--add",
    "names",
    metavar="NAME",
    multiple=True,
    help="Print a new password for this student, and stop. May be repeated.",
)
@click.option(
    "--data",
    type=click.Path(file_okay=False, resolve_path=True, path_type=Path),
    default=Path.home() / "spinquant-class",
    show_default=True,
    help="Where accounts and students' work are kept.",
)
@click.option("--ip", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", default=8000, show_default=True)
def main(names: tuple[str, ...], data: Path, ip: str, port: int) -> None:
    """Start a JupyterHub that gives each student a copy of the chapters."""
    for name in names:
        if not classlist.LOGIN.fullmatch(name):
            raise click.UsageError(f"{name!r} cannot be a name. {classlist.LOGIN_RULE}")
    for name in names:
        click.echo(f"{name}\t{accounts.add(data, name)}")
    if names:
        return
    if not classlist.read(data).lecturers:
        click.echo(f"First account: teacher, password {accounts.add(data, 'teacher')}")

    from jupyterhub.app import JupyterHub

    os.chdir(data)  # the hub keeps its database and secrets in the current folder
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    click.echo(f"The hub will be at http://{ip}:{port}/ (Ctrl-C stops it)")
    JupyterHub.instance(config=settings(data, ip, port))
    JupyterHub.launch_instance([])


main()
