"""Time run.py's first start, in a fresh clone with empty caches. For Linux and macOS.

python3 benchmarks/first_start.py lab       until JupyterLab answers
python3 benchmarks/first_start.py book      until the book is served
python3 benchmarks/first_start.py install   as book, but stop when the build starts
"""

import argparse
import contextlib
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

ROOT = Path(__file__).resolve().parents[1]
INSTALLED = re.compile("==> (Building the book|Starting JupyterLab)")
ADDRESS = re.compile(r"http://127\.0\.0\.1:\d+/\S*")
FOLDERS = ("PIP_CACHE_DIR", "XDG_CACHE_HOME", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR")


def megabytes(folder: Path) -> float:
    """The space that a folder takes on disk."""
    return sum(path.lstat().st_blocks for path in folder.rglob("*")) * 512 / 1e6


def cpu_seconds() -> float:
    """The processor time of the programs that have ended."""
    return os.times().children_user + os.times().children_system


def wait_for(address: str) -> None:
    """Return once the page answers. JupyterLab prints its address a little before it listens."""
    for _ in range(300):
        with contextlib.suppress(OSError):
            build_opener(ProxyHandler({})).open(address, timeout=60).close()
            return
        time.sleep(0.2)
    sys.exit(f"{address} did not answer.")


def measure(goal: str, folder: Path) -> str:
    """Clone into `folder`, start run.py there, and describe what reaching `goal` took."""
    clone, caches = folder / "clone", folder / "caches"
    subprocess.run(["git", "clone", "-q", ROOT, clone], check=True)
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    variables |= {name: str(caches / name) for name in FOLDERS}
    arguments = ["lab", "--no-browser", "--ip=127.0.0.1"] if goal == "lab" else []
    start, cpu, installed = time.monotonic(), cpu_seconds(), 0.0
    with subprocess.Popen(
        [sys.executable, "run.py", *arguments],
        cwd=clone,
        env=variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ) as process:
        try:
            for line in process.stdout or ():
                print(f"{time.monotonic() - start:6.1f} {line}", end="", file=sys.stderr)
                if INSTALLED.match(line):
                    installed = time.monotonic() - start
                    if goal == "install":
                        time.sleep(0.2)  # run.py can then pass the signal on to the build.
                        break
                elif installed and (address := ADDRESS.search(line)):
                    wait_for(address[0])
                    break
            else:
                sys.exit("run.py stopped before it was ready; the cause is above.")
            ready = time.monotonic() - start
        finally:
            process.terminate()
            process.communicate()
    packages = len(list(clone.glob(".venv/lib/*/site-packages/*.dist-info")))
    return (
        f"{goal}: installed after {installed:.0f} s, ready after {ready:.0f} s, "
        f"CPU {cpu_seconds() - cpu:.0f} s; {packages} packages, "
        f".venv {megabytes(clone / '.venv'):.0f} MB, caches {megabytes(caches):.0f} MB"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("goal", choices=("lab", "book", "install"))
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="work here, and leave it")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as temporary:
        print(measure(options.goal, (options.keep or Path(temporary)).resolve()))
