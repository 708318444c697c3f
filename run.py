#!/usr/bin/env python3
"""SpinQuant, an interactive textbook. Needs Python 3.11 or newer.

  python3 run.py           build the book, serve it on this computer and print its address
  python3 run.py lab       open the chapters in JupyterLab
  python3 run.py book      run every chapter and write the book to _build/html
  python3 run.py teach     write worksheets, assignments, slides and PDFs
  python3 run.py hub       start a JupyterHub for a class
  python3 run.py homework  release|collect|mark|formgrader|return|export
  python3 run.py pyodide   fetch the Python that runs in the book's pages
  python3 run.py test      run every check; with --quick, those that need no browser or server

Each command first installs what it needs in .venv (see docs/installing.md).
Further arguments go to the tool behind the command: python3 run.py lab --no-browser
"""

from __future__ import annotations  # An old Python must get as far as being told that it is old.

import contextlib
import functools
import hashlib
import http.server
import os
import re
import shutil
import signal
import subprocess
import sys
import webbrowser
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
SCRIPTS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = SCRIPTS / ("python.exe" if os.name == "nt" else "python")
SITE = ROOT / "_build" / "html"
PYODIDE = ROOT / "_build" / "pyodide"
PORT = 8000
LAB_SETTINGS = ROOT / "spinquant_widgets" / "cli" / "jupyter"
# The extras of pyproject.toml that each command needs.
EXTRAS: dict[str, set[str]] = {
    "serve": {"book"},
    "book": {"book"},
    "lab": {"lab"},
    "teach": {"teach"},
    "hub": {"hub"},
    "homework": {"hub"},
    "pyodide": set(),
    "test": {"lab", "book", "teach", "hub", "dask", "test"},
}


def say(message: str) -> None:
    """Announce a step."""
    print(f"==> {message}", flush=True)


def call(*command: str, reader: Callable[[str], None] | None = None, folder: Path = ROOT) -> int:
    """Run a command as if .venv were activated, and return its exit status.

    What it prints goes line by line to `reader`, if there is one.
    """
    path = os.pathsep.join([str(SCRIPTS), os.environ.get("PATH", "")])
    variables = {**os.environ, "PATH": path}
    # Containers often set this. Our pip compiles nothing, so every import would, every time.
    variables.pop("PYTHONDONTWRITEBYTECODE", None)
    process = subprocess.Popen(
        command,
        cwd=folder,
        env=variables,
        stdout=subprocess.PIPE if reader else None,
        stderr=subprocess.STDOUT if reader else None,
        errors="replace",
    )
    previous = signal.signal(signal.SIGTERM, lambda *_: process.terminate())
    try:
        while True:
            # The command gets Ctrl-C too, and may need a moment to stop what it started.
            with contextlib.suppress(KeyboardInterrupt):
                if reader and process.stdout:
                    for line in process.stdout:
                        reader(line)
                    process.stdout.close()
                    reader = None
                return process.wait()
    finally:
        signal.signal(signal.SIGTERM, previous)


def require(status: int, failure: str) -> None:
    """Stop, with a last line that says which step failed."""
    if status:
        sys.exit(f"run.py: {failure}")


def module(*arguments: str) -> int:
    """Run ``python -m`` in .venv."""
    return call(str(PYTHON), "-m", *arguments)


class Progress:
    """Turn pip's many lines into a count of packages, and keep the rest in case it fails."""

    def __init__(self) -> None:
        self.packages: set[str] = set()
        self.rest: list[str] = []

    def read(self, line: str) -> None:
        """Take one line of pip's output."""
        if wheel := re.match(r"\s*(?:Downloading|Using cached|Processing) (.+?)\.whl(.*)", line):
            name = re.split(r"[/\\]", wheel[1])[-1].split("-")[0]
            self.packages.add(name)
            size = re.search(r" \([\d.]+ \w+\)", wheel[2])
            step = "checking" if wheel[2].startswith(".metadata") else "fetching"
            self.show(f"{len(self.packages)} found; {step} {name}{size[0] if size else ''}")
        elif line.startswith("Installing collected packages"):
            self.show(f"unpacking {line.count(',') + 1} packages")
        elif "Retrying" in line:
            self.show("no answer from the package index; trying again")
            self.rest.append(line)
        elif not line.lstrip().startswith(("Collecting", "Requirement already satisfied")):
            self.rest.append(line)

    def show(self, status: str) -> None:
        """Write over the last status on a terminal, and below it in a log."""
        if sys.stdout.isatty():
            width = shutil.get_terminal_size().columns - 1
            print(f"    {status}"[:width].ljust(width), end="\r", flush=True)
        elif status:
            print(f"    {status}", flush=True)

    def lacks_wheels(self) -> bool:
        """Whether pip reached the index, and found no set of wheels that would do."""
        said = "".join(self.rest)
        unmet = "ResolutionImpossible" in said or "No matching distribution" in said
        return unmet and "Retrying" not in said


def pip_install(extras: set[str]) -> None:
    """Install wheels only: the versions in constraints.txt if they can be had, or else any."""
    # Python compiles a module when it is first imported, and most of them never are.
    options = ("--only-binary=:all:", "--no-compile", "--progress-bar=off")
    command = (str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check", *options)
    for pins in (("-c", "constraints.txt"), ()):
        progress = Progress()
        status = call(*command, *pins, "-e", f".[{','.join(sorted(extras))}]", reader=progress.read)
        progress.show("")
        if status == 0:
            return
        if not progress.lacks_wheels():
            advice = "Check the network and run this again: it carries on from where it stopped."
            break
        if pins:
            say("The tested versions are not all to be had for this Python and computer.")
            say("Taking the newest that are ready-built instead. These are untested.")
    else:
        advice = (
            "A package named above has no wheel for this Python and computer. "
            "Delete .venv, and run this with a 64-bit Python 3.11, 3.12 or 3.13."
        )
    print("".join(progress.rest[-30:]), end="", file=sys.stderr)
    sys.exit(f"run.py: the installation failed. {advice}")


def forget_half_installed() -> None:
    """Make pip install again whatever it was stopped in: it writes INSTALLER nearly last."""
    for packages in ("lib/*/site-packages", "Lib/site-packages"):
        for record in list(VENV.glob(f"{packages}/*.dist-info")):
            if not (record / "INSTALLER").exists():
                shutil.rmtree(record)


def install(extras: set[str]) -> None:
    """Make .venv, and add to it those of `extras` that it lacks."""
    lists = [(ROOT / name).read_bytes() for name in ("constraints.txt", "pyproject.toml")]
    wanted = hashlib.sha256(b"\0".join([*lists, bytes(ROOT)])).hexdigest()
    stamp = VENV / "spinquant-installed"  # That digest, then the extras installed under it.
    usable = PYTHON.exists() and shutil.which("pip", path=SCRIPTS)
    words = stamp.read_text("ascii", "replace").split() if usable and stamp.is_file() else []
    present = set(words[1:]) if words[:1] == [wanted] else set()
    if extras <= present:
        return
    if not present:
        stamp.unlink(missing_ok=True)
    forget_half_installed()
    if not usable:
        say("Making a virtual environment in .venv")
        require(
            call(sys.executable, "-m", "venv", str(VENV)),
            "could not make .venv. On Debian or Ubuntu: sudo apt-get install python3-venv",
        )
    say(f"Installing in .venv what is needed for: {', '.join(sorted(extras - present))}")
    pip_install(extras | present)  # Naming the earlier extras keeps pip from breaking them.
    stamp.write_text(" ".join([wanted, *sorted(extras | present)]), "ascii")


def book(*arguments: str) -> None:
    """Build the book; a warning is a failure."""
    say("Building the book (chapters run again only if they or the library changed)")
    command = [str(SCRIPTS / "jupyter-book"), "build", ".", "--warningiserror", "--keep-going"]
    require(call(*command, *arguments), "the book did not build; the cause is above.")


class QuietHandler(http.server.SimpleHTTPRequestHandler):
    """Serve files without a line for each."""

    # Browsers refuse these under any other type, and Windows's registry often gives another.
    extensions_map = {  # noqa: RUF012
        **http.server.SimpleHTTPRequestHandler.extensions_map,
        ".css": "text/css",
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".svg": "image/svg+xml",
        ".wasm": "application/wasm",
    }

    def log_message(self, format: str, *args: object) -> None:
        """Say nothing."""


def make_server(folder: Path, port: int) -> http.server.HTTPServer:
    """Return a server for this computer alone, on `port` or else any free one."""
    handler = functools.partial(QuietHandler, directory=str(folder))
    try:
        return http.server.ThreadingHTTPServer(("127.0.0.1", port), handler)
    except OSError:
        return http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler)


def serve() -> None:
    """Build the book and serve it until Ctrl-C."""
    book()
    with make_server(SITE, PORT) as server, contextlib.suppress(KeyboardInterrupt):
        address = f"http://127.0.0.1:{server.server_port}/"
        say(f"The book is at {address} (Ctrl-C stops it)")
        has_screen = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & set(os.environ)
        if has_screen and sys.stdout.isatty():
            webbrowser.open(address)
        server.serve_forever()


def lab(*arguments: str) -> None:
    """Open JupyterLab at the welcome page."""
    say("Starting JupyterLab (Ctrl-C twice stops it)")
    folders = filter(None, [os.environ.get("JUPYTER_CONFIG_PATH"), str(LAB_SETTINGS)])
    os.environ["JUPYTER_CONFIG_PATH"] = os.pathsep.join(folders)
    # A folder named in the user's configuration would hide the chapters. One named here stands.
    names_folder = any(
        re.match(r"--(notebook-dir|\w+\.(root|notebook)_dir)", word) or (ROOT / word).exists()
        for word in arguments
    )
    folder = [] if names_folder else [f"--ServerApp.root_dir={ROOT}"]
    # JupyterLab refuses the root user, whom containers often have as their only one.
    as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    sys.exit(module("jupyterlab", *folder, *as_root, *arguments))


def teach(*arguments: str) -> None:
    """Write the teaching kit, from a fresh build of the book."""
    if "--help" not in arguments:
        book()
        say("Writing the teaching kit")
    sys.exit(module("spinquant_teaching.kit", *arguments))


def hub(*arguments: str) -> None:
    """Run the class server."""
    sys.exit(module("spinquant_teaching.hub", *arguments))


def homework(*arguments: str) -> None:
    """Set, collect, mark and return homework. Files are named from where the lecturer is."""
    sys.exit(
        call(str(PYTHON), "-P", "-m", "spinquant_teaching.homework", *arguments, folder=Path.cwd())
    )


def pyodide(*arguments: str) -> None:
    """Fetch Pyodide, for the tests or for a book that needs no network."""
    from spinquant_teaching.book.workbench import fetch_pyodide

    fetch_pyodide.main(list(arguments), PYODIDE)


def use_fetched_pyodide() -> None:
    """Have the tests use what `pyodide` fetched, unless another folder is named."""
    if os.environ.get("SPINQUANT_PYODIDE"):
        return
    if PYODIDE.is_dir():
        os.environ["SPINQUANT_PYODIDE"] = str(PYODIDE)
    else:
        say("Python in the book's pages goes untested until you run: python3 run.py pyodide")


def check_javascript() -> None:
    """Check the types, style and format of all the JavaScript. Only CI insists on Node.js."""
    npm = shutil.which("npm")
    if npm is None:
        require("CI" in os.environ, "npm is missing. Install Node.js 20 or newer.")
        say("Not checking the JavaScript: that needs npm, which comes with Node.js")
        return
    say("Checking the JavaScript")
    quiet = ("--no-package-lock", "--no-audit", "--no-fund", "--loglevel=error")
    require(call(npm, "install", *quiet), "npm could not install the JavaScript checkers.")
    require(call(npm, "run", "--silent", "check"), "the JavaScript checks failed.")


def test(*arguments: str) -> None:
    """Run every check, the quickest first. ``--quick`` needs no browser, server or built book."""
    say("Checking style and types")
    require(module("ruff", "check"), "ruff found faults.")
    require(module("ruff", "format", "--check"), "some files need: ruff format")
    require(module("mypy"), "mypy found faults.")
    what = ["tests", "spinquant_widgets", "--doctest-modules"]
    cores = os.cpu_count() or 1
    if "--quick" in arguments:
        say("Running the quick tests and the docstrings' examples")
        workers = cores
    else:
        check_javascript()
        require(module("spinquant_teaching.book.chromium"), "the browser tests need Chromium.")
        use_fetched_pyodide()
        book()
        say("Running the tests, the docstrings' examples and the notebooks")
        what += ["notebooks", "--nbval-lax"]
        workers = cores + 1  # Many tests wait for a server, so one more keeps the cores busy.
    # A notebook's cells share a kernel, so a file must stay with one worker.
    # The files go out in the order that tests/plugins/order.py gives them.
    sharing = ("-n", str(min(workers, 4)), "--dist", "loadfile", "--no-loadscope-reorder")
    sys.exit(module("pytest", *what, *sharing, *arguments))


COMMANDS = {
    command.__name__: command for command in (lab, book, teach, hub, test, homework, pyodide)
}


def main(arguments: list[str]) -> None:
    """Install what is needed, then run the command."""
    if arguments[:1] in (["-h"], ["--help"], ["help"]):
        print(__doc__)
    elif arguments and arguments[0] not in COMMANDS:
        sys.exit(f"run.py: there is no command {arguments[0]!r}.\n\n{__doc__}")
    elif sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"run.py: needs Python 3.11 or newer, not {sys.version.split()[0]}.")
    else:
        command = COMMANDS[arguments[0]] if arguments else serve
        install(EXTRAS[command.__name__])
        command(*arguments[1:])


if __name__ == "__main__":
    main(sys.argv[1:])
