"""Outputs of executed notebooks, kept until the code, the library or a package changes."""

import hashlib
import importlib.metadata
import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from spinquant_teaching.course.chapters.notebook import code_cells


def _digest(parts: Iterable[bytes]) -> str:
    return hashlib.sha256(b"\0".join(parts)).hexdigest()


def fingerprint(library: Path) -> str:
    """Digest every file of the library, and the version of every installed package."""
    files = [
        str(path.relative_to(library)).encode() + path.read_bytes()
        for path in sorted(library.rglob("*"))
        if path.is_file() and "__pycache__" not in path.parts
    ]
    packages = sorted(f"{d.name} {d.version}".encode() for d in importlib.metadata.distributions())
    return _digest([*files, *packages])


@dataclass(frozen=True)
class OutputCache:
    """One file of outputs per page. With `any_library`, only the page's own code counts."""

    folder: Path
    library: str
    any_library: bool = False

    def store(self, name: str, executed: NotebookNode) -> None:
        """Keep the outputs of an executed notebook."""
        entry = {
            "code": _code(executed),
            "library": self.library,
            "cells": code_cells(executed),
        }
        path = self.folder / f"{name}.json"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(entry), encoding="utf-8")

    def restore(self, name: str, notebook: NotebookNode) -> bool:
        """Put the kept outputs into `notebook` if they are still valid, and say if they were."""
        try:
            entry = json.loads((self.folder / f"{name}.json").read_text(encoding="utf-8"))
        except (FileNotFoundError, json.JSONDecodeError):
            return False
        same_library = self.any_library or entry["library"] == self.library
        if entry["code"] != _code(notebook) or not same_library:
            return False
        for cell, kept in zip(code_cells(notebook), entry["cells"], strict=True):
            cell.outputs = nbformat.from_dict(kept["outputs"])
            cell.execution_count = kept["execution_count"]
        return True


def _code(notebook: NotebookNode) -> str:
    return _digest(cell.source.encode() for cell in code_cells(notebook))
