"""``python -m hub.server``: one person's Jupyter server, which the hub starts as that person.

Whatever touches their home is done here, with their rights, and never by the hub.
"""

import os
import signal
import sys
import threading
from pathlib import Path

from spinquant_widgets.cli.handout.copying import copy_course

CHAPTERS = "SPINQUANT_HAND_OUT"  # the variable in which the hub names those that are taught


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
        copy_course(Path.home(), os.environ.pop(CHAPTERS).split(), tell=print)
    except Exception as error:  # only with a server can they put it right
        print(f"Not every chapter was handed out: {error}", file=sys.stderr)
    import_jupyter()
    from jupyterhub.singleuser import main as serve

    serve()


if __name__ == "__main__":
    main()
