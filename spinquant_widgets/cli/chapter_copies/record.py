"""What a folder has been given, kept in a versioned file inside it."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

import click

from ...io.atomic import write_atomically

NAME = ".spinquant-handout.json"  # readers' folders already hold it under this name
FORMAT = 1
# Version 0.1.0 kept no record. These are the fingerprints of the files that it copied.
_UNRECORDED = Path(__file__).with_name("0.1.0.json")


@dataclass
class History:
    """What has been copied under one name."""

    versions: list[str] = field(default_factory=list)  # fingerprints, the latest last
    # The cells that came and went when the file was last replaced, to tell if that is undone.
    added: list[str] = field(default_factory=list)
    dropped: list[str] = field(default_factory=list)

    def gave(self, version: str) -> None:
        """Make this the latest version."""
        self.versions = [*(old for old in self.versions if old != version), version]


def read(folder: Path) -> dict[str, History]:
    """The history of each file. Without one, a file that differs is taken to be the reader's."""
    try:
        stored = json.loads((folder / NAME).read_bytes())
        if stored["format"] > FORMAT:
            raise click.ClickException(
                f"{folder} was filled by a newer SpinQuant (its record has format "
                f"{stored['format']}). Update SpinQuant. Nothing was changed."
            )
        return {
            name: History(**{key: list(items) for key, items in history.items()})
            for name, history in stored["files"].items()
        }
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        released = json.loads(_UNRECORDED.read_bytes())
        return {name: History([version]) for name, version in released.items()}


def write(folder: Path, histories: dict[str, History]) -> None:
    """Keep the record, if it has changed."""
    files = {name: asdict(history) for name, history in histories.items()}
    content, path = json.dumps({"format": FORMAT, "files": files}).encode(), folder / NAME
    if path.is_symlink():
        path.unlink()
    if not path.is_file() or path.read_bytes() != content:
        write_atomically(path, content)
