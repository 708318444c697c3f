"""``spinquant lab``."""

import os
from pathlib import Path

import click

from .chapter_copies.copying import copy_course
from .terminal import require, say

# Open the welcome page, with no marking menus and no news. run.py and binder/start name it too.
SETTINGS = Path(__file__).resolve().with_name("jupyter")


@click.command()
@click.argument("folder", default="spinquant", type=click.Path(file_okay=False, path_type=Path))
@click.argument("jupyter_options", nargs=-1, metavar="[-- JUPYTER OPTIONS]")
@click.option("--copy-only", is_flag=True, help="Do not start JupyterLab.")
def lab(folder: Path, jupyter_options: tuple[str, ...], copy_only: bool) -> None:
    """Copy the chapters to FOLDER, and open them in JupyterLab.

    FOLDER is ./spinquant by default. A file that you have changed or run is never replaced: if it
    has been corrected since, the correction is put beside it. Delete or rename a file to get a
    fresh copy.

    \b
    spinquant lab
    spinquant lab physics -- --port 8899 --no-browser
    """
    if str(folder).startswith("-"):
        raise click.UsageError(
            "Name a folder before JupyterLab's options: spinquant lab FOLDER -- ..."
        )
    if copy_only and jupyter_options:
        raise click.UsageError("--copy-only starts no JupyterLab to take " + jupyter_options[0])
    if not copy_only:
        require("jupyterlab", "lab", "spinquant lab")
    try:
        copied, edited = copy_course(folder, tell=say)
    except OSError as error:
        raise click.ClickException(
            f"The chapters could not be copied to {folder}: {error}"
        ) from None
    say(f"Copied {len(copied)} files to {folder}." if copied else f"{folder} has every chapter.")
    for path in edited:
        say(f"Kept your own {path}.")
    if not copy_only:
        from jupyterlab.labapp import LabApp

        folders = filter(None, [os.environ.get("JUPYTER_CONFIG_PATH"), str(SETTINGS)])
        os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(folders)
        LabApp.launch_instance([f"--ServerApp.root_dir={folder.resolve()}", *jupyter_options])
