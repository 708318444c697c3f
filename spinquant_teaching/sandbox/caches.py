"""Give each server and marking kernel its own copy of the code compiled for the class."""

import shutil
from pathlib import Path

COMPILED = "compiled"  # in the class folder


def fill_cache(data: Path, folder: Path) -> None:
    """Make a new folder a copy of the class's cache. Numba uses none in which it cannot write."""
    if (data / COMPILED).is_dir():
        shutil.copytree(data / COMPILED, folder)


def cache_variables(folder: Path) -> dict[str, str]:
    """The environment of a program that is to keep its caches in this folder."""
    return {"XDG_CACHE_HOME": str(folder), "NUMBA_CACHE_DIR": str(folder / "numba")}
