"""Fetch the pinned files of Pyodide, which is the Python of the book's pages.

Run it again after an interruption: it carries on from where it stopped.
"""

# run.py imports this before anything is installed, so it uses only the standard library.
import argparse
import http.client
import os
import shutil
import ssl
import sys
from http import HTTPStatus
from pathlib import Path
from urllib.error import HTTPError, URLError
from urllib.request import Request, urlopen

from .distribution import OFFICIAL, SETTING, DistributionError, pinned, sha256

PATIENCE = 60  # seconds of silence from the server
_RETRY = "Check the network and run this again: it carries on from where it stopped."


def fetch(folder: Path, address: str) -> None:
    """Get each pinned file that `folder` lacks, or has in another version."""
    wanted = pinned()
    sizes = {name: size for files in wanted["parts"].values() for name, size in files.items()}
    folder.mkdir(parents=True, exist_ok=True)
    for name, digest in wanted["sha256"].items():
        file = folder / name
        if not (file.is_file() and sha256(file) == digest):
            print(f"    fetching {name} ({sizes[name] / 1e6:.2f} MB)", flush=True)
            fetch_file(f"{address.rstrip('/')}/{name}", file, sizes[name], digest)


def fetch_file(url: str, file: Path, size: int, digest: str) -> None:
    """Download beside `file`, and take that name only once the hash is right."""
    partial = file.with_name(f"{file.name}.part")
    partial.touch()
    if partial.stat().st_size < size:
        _download_the_rest(url, partial)
    if sha256(partial) != digest:
        partial.unlink()
        raise DistributionError(
            f"{url} is not the file that the book pins: its SHA-256 hash differs, so it was "
            "thrown away. Run this again. If it differs again, name another source with --from."
        )
    partial.replace(file)


def _download_the_rest(url: str, partial: Path) -> None:
    start = partial.stat().st_size
    request = Request(url, headers={"Range": f"bytes={start}-"} if start else {})
    try:
        with urlopen(request, timeout=PATIENCE) as reply:
            resumes = reply.status == HTTPStatus.PARTIAL_CONTENT  # or the server starts afresh
            with partial.open("ab" if resumes else "wb") as output:
                shutil.copyfileobj(reply, output)
            if reply.length:  # bytes that were announced, and never came
                raise DistributionError(f"{url} broke off. {_RETRY}")
    except HTTPError as error:
        raise DistributionError(
            f"{url} answered {error.code} ({error.reason}). "
            "Run this again later, or name another source with --from."
        ) from None
    except URLError as error:
        raise DistributionError(f"{url} did not answer ({error.reason}). {_RETRY}") from None
    except (ConnectionError, TimeoutError, ssl.SSLError, http.client.HTTPException) as error:
        raise DistributionError(f"{url} broke off ({error}). {_RETRY}") from None


def main(arguments: list[str], usual_folder: Path) -> None:
    """``python3 run.py pyodide``."""
    version = pinned()["version"]
    parser = argparse.ArgumentParser(prog="python3 run.py pyodide", description=__doc__)
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=os.environ.get(SETTING) or usual_folder,
        help=f"where to put them (default: {SETTING}, or else _build/pyodide)",
    )
    parser.add_argument(
        "--from",
        dest="address",
        default=OFFICIAL.format(version=version),
        help="a mirror of the official distribution (default: %(default)s)",
    )
    given = parser.parse_args(arguments)
    if not given.address.startswith(("http://", "https://")):
        parser.error(f"--from needs an address that starts with https://, not {given.address!r}")
    folder = given.folder.expanduser().resolve()
    try:
        fetch(folder, given.address)
    except DistributionError as error:
        sys.exit(f"run.py: {error}")
    except OSError as error:
        sys.exit(f"run.py: cannot write in {folder}: {error.strerror}. Name another folder.")
    print(f"Pyodide {version} is ready. To build it into the book, set {SETTING}={folder}")
