"""Write a file completely or not at all."""

import os
import secrets
import stat
from pathlib import Path

#: Permissions for `replace_file`.
OWNER_ONLY, READABLE_BY_ALL = 0o600, 0o644


def check_writable(path: Path) -> None:
    """Refuse a path to which no file can be saved."""
    if path.is_dir():
        raise IsADirectoryError(f"{path} is a folder. Add a file name to it.")
    if not path.parent.is_dir():
        raise FileNotFoundError(f"{path} was not saved: there is no folder {path.parent}.")
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(f"{path} is read-only. Save under another name.")


def write_atomically(path: Path, content: bytes) -> None:
    """Write beside `path`, then swap the new file in. A link is followed; permissions are kept."""
    check_writable(path)
    if path.exists() and not path.is_file():  # A pipe or a device must not be replaced.
        path.write_bytes(content)
        return
    target = path.resolve()
    try:
        mode = stat.S_IMODE(target.stat().st_mode) if target.exists() else None
        replace_file(target, content, mode=mode)
    except OSError as error:
        raise type(error)(f"{path} was not saved: {error.strerror or error}.") from error


def replace_file(path: Path, content: bytes, *, mode: int | None = None) -> None:
    """Put a whole new file at `path`, in place of any file or link, or leave that as it was.

    With a `mode`, the file has exactly those permissions, and no more while it is being written.
    """
    draft = path.with_name(f".{secrets.token_hex(8)}.part")

    def create(name: str, flags: int) -> int:
        return os.open(name, flags, 0o666 if mode is None else mode & 0o777)

    try:
        with open(draft, "xb", opener=create) as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if mode is not None:
            draft.chmod(mode)
        draft.replace(path)
    except OSError as error:
        error.filename = str(path)  # the draft's name would mean nothing to anybody
        raise
    finally:
        if os.path.lexists(draft):
            draft.unlink()
