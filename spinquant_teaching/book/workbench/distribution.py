"""The files of Pyodide that the pages ask for, and where they come from.

Run with a folder as its argument, this module pins the version that is in that folder.
"""

import hashlib
import json
import os
import re
import shutil
import sys
from pathlib import Path
from typing import Any

SETTING = "SPINQUANT_PYODIDE"
PINNED = Path(__file__).with_suffix(".json")
OFFICIAL = "https://cdn.jsdelivr.net/pyodide/v{version}/full/"
_CORE = (
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
)


class DistributionError(Exception):
    """The folder is not the Pyodide that the book needs."""


def pinned() -> dict[str, Any]:
    """Return the version, the size of each file of each part, and each file's hash."""
    return json.loads(PINNED.read_text(encoding="utf-8"))


def sha256(file: Path) -> str:
    """Return a file's hash, as `pinned` has it."""
    return hashlib.sha256(file.read_bytes()).hexdigest()


def describe(folder: Path) -> dict[str, Any]:
    """Return what `pinned` does, for the distribution in a folder."""
    packages = json.loads((folder / "pyodide-lock.json").read_text(encoding="utf-8"))["packages"]

    def wheels(name: str) -> set[str]:
        package = packages[name.lower().replace("_", "-")]
        return {package["file_name"]}.union(*map(wheels, package["depends"]))

    parts = {"numpy": {*_CORE, *wheels("numpy")}}
    parts |= {name: wheels(name) - parts["numpy"] for name in ("scipy", "pillow", "matplotlib")}
    version = re.search(r'="(\d+\.\d+\.\d+)"', (folder / _CORE[0]).read_text(encoding="utf-8"))
    return {
        "version": version and version[1],
        "parts": {
            part: {name: (folder / name).stat().st_size for name in sorted(names)}
            for part, names in parts.items()
        },
        "sha256": {name: sha256(folder / name) for name in sorted(set().union(*parts.values()))},
    }


def provide(target: Path) -> str:
    """Copy the folder of `SETTING` to `target`, if one is set. Return where Python will be.

    That is an address, or else the name of `target`.
    """
    wanted = pinned()
    shutil.rmtree(target, ignore_errors=True)
    if not (chosen := os.environ.get(SETTING)):
        return OFFICIAL.format(version=wanted["version"])
    folder = Path(chosen).expanduser()
    advice = (
        f"Fetch Pyodide {wanted['version']} with `python3 run.py pyodide {chosen}`, or unset it."
    )
    try:
        found = describe(folder)
    except (OSError, ValueError, KeyError) as error:
        lack = f"it lacks {Path(error.filename).name}" if hasattr(error, "filename") else error
        raise DistributionError(f"{SETTING} is {chosen}, but {lack}. {advice}") from None
    if found["version"] != wanted["version"]:
        raise DistributionError(f"{SETTING} holds version {found['version']}. {advice}")
    target.mkdir(parents=True)
    for name in found["sha256"]:
        shutil.copyfile(folder / name, target / name)
    return f"{target.name}/"


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    PINNED.write_text(json.dumps(describe(Path(sys.argv[1])), indent=2) + "\n", encoding="utf-8")
