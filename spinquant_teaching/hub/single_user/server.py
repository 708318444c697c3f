"""The program that the hub starts as each person: their Jupyter server.

Whatever touches their home is done here, with their rights, and never by the hub.
"""

import os
import signal
import sys
import threading
from pathlib import Path

from spinquant_teaching import ROOT

from .chapter_copies import copy_chapters

CHAPTERS = "SPINQUANT_CHAPTERS"  # the variable in which the hub names those that are taught
SOLUTIONS = "SPINQUANT_SOLUTIONS"  # and the one that is empty if their solutions are withheld


def import_jupyter() -> None:
    """Import the server, less a grammar of web addresses that is slow to build, and not used."""
    sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]
    import jupyterhub.singleuser  # noqa: F401


def _stop_with_the_hub(main_thread: int) -> None:
    """The hub holds our input open. It closes when the hub wants us to stop, or has died."""
    os.read(0, 1)
    signal.pthread_kill(main_thread, signal.SIGTERM)  # only that wakes an idle server


def _hide_checkout_from_kernels() -> None:
    """The hub put the checkout on PYTHONPATH, so that this program would be found.

    Python looks there before a notebook's own folder, so our run.py would hide a student's.
    """
    folders = os.environ.pop("PYTHONPATH", "").split(os.pathsep)
    others = [folder for folder in folders if folder and folder != str(ROOT)]
    if others:
        os.environ["PYTHONPATH"] = os.pathsep.join(others)


def main() -> None:
    """Copy the chapters into the home, and serve."""
    threading.Thread(target=_stop_with_the_hub, args=[threading.get_ident()], daemon=True).start()
    try:
        chapters, solutions = os.environ.pop(CHAPTERS).split(), bool(os.environ.pop(SOLUTIONS))
        copy_chapters(Path.home(), chapters, solutions)
    except Exception as error:  # only with a server can they put it right
        print(f"Not every chapter was copied: {error}", file=sys.stderr)
    _hide_checkout_from_kernels()
    import_jupyter()
    from jupyterhub.singleuser import main as serve
    from nbgrader.apps.baseapp import NbGrader

    NbGrader.load_cwd_config = False  # or the server would run a home's nbgrader_config.py
    serve()


if __name__ == "__main__":
    main()
