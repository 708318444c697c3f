"""The program that the hub starts as each person: their Jupyter server.

Whatever touches their home is done here, with their rights, and never by the hub.
"""

import os
import signal
import sys
import threading
from pathlib import Path

from .chapter_copies import hand_out

CHAPTERS = "SPINQUANT_HAND_OUT"  # the variable in which the hub names those that are taught
SOLUTIONS = "SPINQUANT_SOLUTIONS"  # and the one that is empty if their solutions are withheld


def import_jupyter() -> None:
    """Import the server, less a grammar of web addresses that is slow to build, and not used."""
    sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]
    import jupyterhub.singleuser  # noqa: F401


def _stop_with_the_hub(main_thread: int) -> None:
    """The hub holds our input open. It closes when the hub wants us to stop, or has died."""
    os.read(0, 1)
    signal.pthread_kill(main_thread, signal.SIGTERM)  # only that wakes an idle server


def main() -> None:
    """Hand out the chapters, and serve."""
    threading.Thread(target=_stop_with_the_hub, args=[threading.get_ident()], daemon=True).start()
    try:
        hand_out(Path.home(), os.environ.pop(CHAPTERS).split(), bool(os.environ.pop(SOLUTIONS)))
    except Exception as error:  # only with a server can they put it right
        print(f"Not every chapter was handed out: {error}", file=sys.stderr)
    import_jupyter()
    from jupyterhub.singleuser import main as serve
    from nbgrader.apps.baseapp import NbGrader

    NbGrader.load_cwd_config = False  # or the server would run a home's nbgrader_config.py
    serve()


if __name__ == "__main__":
    main()
