"""What one student handed in at one time, and which of its files are collected."""

import hashlib
import re
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path

#: Other kinds are left behind. A web page, for one, would run its scripts in Formgrader.
KINDS = (".ipynb", ".pdf", ".png", ".jpg", ".jpeg", ".heic", ".py", ".txt", ".csv", ".npy", ".npz")
MOST_BYTES, MOST_FILES = 50 * 2**20, 50
#: The files that nbgrader keeps beside a student's own.
TIME, SECRET = "timestamp.txt", "submission_secret.txt"
LEFT_OUT = " was left out "


@dataclass
class Submission:
    """The files, and what the lecturer should know about them."""

    files: dict[str, bytes] = field(default_factory=dict)
    time: datetime | None = None
    #: What nbgrader's exchange files the feedback under.
    secret: str = ""
    notes: list[str] = field(default_factory=list)
    #: The notebooks' names as the student had them, which the exchange needs too.
    notebooks: list[str] = field(default_factory=list)

    @property
    def from_hub(self) -> bool:
        """Whether it came through the exchange, and not from a platform by ``--from``."""
        return bool(self.secret)

    def room_for(self, name: str, size: int) -> bool:
        """Whether to read this file. If not, a note says why."""
        if name.startswith(".") or name in (TIME, SECRET):
            return False
        too_many = len(self.files) >= MOST_FILES
        too_large = size + sum(map(len, self.files.values())) > MOST_BYTES
        if not name.lower().endswith(KINDS):
            self.leave_out(name, "not a kind of file that is collected")
        elif too_many or too_large:
            self.leave_out(name, f"over {MOST_BYTES >> 20} MB or {MOST_FILES} files in all")
        else:
            return True
        return False

    def add(self, name: str, content: bytes) -> None:
        """Keep a file, under a name that is plain on every system and is not yet taken."""
        stem, suffix = _plain(Path(name).stem), Path(name).suffix.lower()
        while f"{stem}{suffix}".lower() in (TIME, SECRET, *map(str.lower, self.files)):
            stem += "_"
        self.files[stem + suffix] = content
        if suffix == ".ipynb" and name.isprintable():
            self.notebooks.append(Path(name).stem)

    def leave_out(self, name: str, reason: str) -> None:
        """Note a file that is not collected. A few notes are enough."""
        if len(self.notes) < 5:
            self.notes.append(f"{_plain(name)}{LEFT_OUT}({reason})")

    def digest(self) -> str:
        """The same for the same files."""
        parts = [(n, hashlib.sha256(content).hexdigest()) for n, content in self.files.items()]
        return hashlib.sha256(repr(sorted(parts)).encode()).hexdigest()


def _plain(name: str) -> str:
    return re.sub(r"[^\w .()-]", "_", name)[:50].strip(" .") or "_"
