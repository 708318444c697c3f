"""Copy the course to a folder, and bring it up to date."""

import itertools
import os
import re
import secrets
from collections.abc import Callable, Collection, Iterator
from pathlib import Path

from ...io.atomic import write_atomically
from . import record
from .fingerprints import cell_digests, fingerprint

_PACKAGE = Path(__file__).resolve().parents[2]
# A wheel carries the course inside the package. In a checkout it lies beside it.
COURSE = _PACKAGE / "course" if (_PACKAGE / "course").is_dir() else _PACKAGE.parent


def copy_course(
    folder: Path,
    chapters: Collection[int | str] | None = None,
    *,
    tell: Callable[[str], object] = lambda news: None,
    source: Path | None = None,
) -> tuple[list[Path], list[Path]]:
    """Copy missing files, replace untouched ones, and put corrections beside the rest.

    ``chapters`` names the chapters to copy, as ``2`` or ``"02-maximum-entropy"``; the pages
    that are not chapters always go. ``tell`` is given a sentence for each correction. ``source``
    is another edition of the course. Return the files written, and the reader's own that were
    left alone.
    """
    source = source or COURSE
    originals = list(_originals(source, chapters))
    histories = record.read(folder)
    folder.mkdir(parents=True, exist_ok=True)
    written, kept = [], []
    for relative in originals:
        target, content = folder / relative, (source / relative).read_bytes()
        version = fingerprint(relative, content)
        history = histories.setdefault(relative.as_posix(), record.History())
        try:
            if not os.path.lexists(target):
                target.parent.mkdir(parents=True, exist_ok=True)
                write_atomically(target, content)
                written.append(target)
            elif _version(target) == version:
                pass
            elif (before := _replace_untouched(target, content, history)) is not None:
                old, new = cell_digests(before), cell_digests(content)
                history.added, history.dropped = sorted(new - old), sorted(old - new)
                written.append(target)
                tell(f"Corrected {target}.")
            else:
                kept.append(target)
                if history.versions[-1:] != [version] or _undone(target, history):
                    written.append(_put_beside(target, content, history))
                    history.added, history.dropped = [], []
                    tell(f"{target} has been corrected: see {written[-1].name} beside it.")
        except (FileExistsError, NotADirectoryError, PermissionError) as error:
            # The reader has put something in the way, and must still be able to start.
            tell(f"Could not write {target}: {error.strerror or error}")
        else:
            history.gave(version)
    record.write(folder, histories)
    return written, kept


def _originals(source: Path, chapters: Collection[int | str] | None) -> Iterator[Path]:
    paths = [path for part in ("notebooks", "book") for path in (source / part).rglob("*")]
    if not any(path.suffix == ".ipynb" for path in paths):
        raise FileNotFoundError(f"there are none in {source}. Install SpinQuant again.")
    taught = {int(str(chapter).partition("-")[0]) for chapter in chapters or ()}
    for relative in sorted(path.relative_to(source) for path in paths if path.is_file()):
        hidden = any(part.startswith((".", "__pycache__")) for part in relative.parts)
        chapter = re.fullmatch(r"notebooks/(\d+)-[^/]*\.ipynb", relative.as_posix())
        untaught = chapter and chapters is not None and int(chapter[1]) not in taught
        if not (hidden or untaught or relative.is_relative_to("notebooks/slides")):
            yield relative


def _read(path: Path) -> bytes:
    """The content of a file or of what it links to. A folder, a pipe or a dead link has none."""
    return path.read_bytes() if path.is_file() and os.access(path, os.R_OK) else b""


def _version(path: Path) -> str:
    return fingerprint(path, _read(path))


def _replace_untouched(path: Path, content: bytes, history: record.History) -> bytes | None:
    """Replace a file that is as it was copied, and return what it held."""
    before = _read(path)
    protected = path.is_symlink() or not os.access(path, os.W_OK)
    if protected or fingerprint(path, before) not in history.versions:
        return None
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        write_atomically(draft, content)
        if _read(path) != before:  # A running JupyterLab has just saved it.
            return None
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    return before


def _undone(path: Path, history: record.History) -> bool:
    """Whether a tab that was open during the last correction may have saved over it."""
    cells = cell_digests(_read(path))
    lacks_the_new = bool(history.added) and cells.isdisjoint(history.added)
    return lacks_the_new or not cells.isdisjoint(history.dropped)


def _put_beside(target: Path, content: bytes, history: record.History) -> Path:
    """Write NAME-corrected, or NAME-corrected-2 and so on if the reader has worked in that."""
    pattern = re.compile(rf"{re.escape(target.stem)}-corrected(?:-(\d+))?")
    others = (path for path in target.parent.iterdir() if path.suffix == target.suffix)
    taken = [int(match[1] or 1) for path in others if (match := pattern.fullmatch(path.stem))]
    for number in itertools.count(max([1, *taken])):  # The highest number is always the latest.
        path = target.with_stem(f"{target.stem}-corrected{f'-{number}' if number > 1 else ''}")
        if not os.path.lexists(path):
            write_atomically(path, content)
        if _read(path) == content or _replace_untouched(path, content, history) is not None:
            break
    return path
