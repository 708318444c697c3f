"""``collected.json``: where the work in a student's folder came from, and the notes on it."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

import click

from .submission import LEFT_OUT

RECORD, VERSION = "collected.json", 1
#: From each key of the file to its field.
_FIELDS = {
    "digest": "digest",
    "exchanged": "hub_digest",
    "notes": "notes",
    "notebooks": "hub_notebooks",
    "posted": "platform_time",
}


@dataclass(frozen=True)
class CollectionRecord:
    """It is empty if the folder was filled by hand, or by nbgrader's own commands."""

    #: Of the files in the folder.
    digest: str = ""
    #: Of the last work collected from the hub, even if other work has replaced that.
    hub_digest: str = ""
    notes: list[str] = field(default_factory=list)
    #: The names of the notebooks last collected from the hub, which its feedback is filed under.
    hub_notebooks: list[str] = field(default_factory=list)
    #: For work from a platform: when it was handed in, or else collected, in seconds since 1970.
    platform_time: float | None = None

    @property
    def collected_by_us(self) -> bool:
        """Whether our commands filled the folder."""
        return bool(self.digest)

    @property
    def from_hub(self) -> bool:
        """Whether the work in the folder came through the exchange."""
        return self.collected_by_us and self.digest == self.hub_digest

    @property
    def lacks_a_file(self) -> bool:
        """Whether a file was left out, which may have held an answer."""
        return any(LEFT_OUT in note for note in self.notes)

    @classmethod
    def read(cls, folder: Path) -> "CollectionRecord":
        """The record in a student's folder."""
        if not (folder / RECORD).exists():
            return cls()
        try:
            stored = json.loads((folder / RECORD).read_bytes())
            if stored.pop("version") > VERSION:
                raise click.ClickException(f"{folder} is from a newer SpinQuant. Update this one.")
            return cls(**{_FIELDS[key]: value for key, value in stored.items()})
        except (ValueError, LookupError, TypeError, AttributeError):
            raise click.ClickException(f"{folder / RECORD} is damaged. Delete it.") from None

    def write(self, folder: Path) -> None:
        """Keep it in a student's folder."""
        values = asdict(self)
        stored = {"version": VERSION, **{key: values[name] for key, name in _FIELDS.items()}}
        (folder / RECORD).write_text(json.dumps(stored), "ascii")
