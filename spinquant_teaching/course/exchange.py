"""The folders of nbgrader's exchange, through which work passes on a hub.

A student's server must be able to write in the exchange. It needs nothing else of the class folder.
"""

from pathlib import Path

COURSE_ID = "spinquant"


def exchange_folder(data: Path) -> Path:
    """The exchange of the class in `data`."""
    return data / "exchange"


def make_exchange(data: Path) -> None:
    """Make the exchange and the nbgrader course's folder, or put their permissions right."""
    course = exchange_folder(data) / COURSE_ID
    modes = {
        data / "nbgrader": 0o700,
        exchange_folder(data): 0o755,
        course: 0o755,
        course / "outbound": 0o755,
        # Names in these two are secrets, so they cannot be listed. Nor can another's be removed.
        course / "inbound": 0o1733,
        course / "feedback": 0o711,
    }
    for folder, mode in modes.items():
        folder.mkdir(parents=True, exist_ok=True)
        folder.chmod(mode)
