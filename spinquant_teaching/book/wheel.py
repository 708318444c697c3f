"""The wheel that the book carries, for its notebooks to install on Colab."""

import shutil
import tomllib
from pathlib import Path
from typing import Any

from hatchling.builders.wheel import WheelBuilder

from spinquant_teaching import ROOT

#: Downloaded notebooks hold the wheel's address, so it is also served under each of these versions.
OFFERED_VERSIONS = ("0.1.0", "0.3.0")

#: What Colab lacks, up to the last versions known to need nothing newer than it has. The first
#: set-up cell asks for the `widgets` extra and lets pip upgrade anything; only these hold it back.
#: They lapse when Colab moves to a newer Python, for which those versions may have no wheels.
FIRST_SETUP_CAPS = [
    f"{cap}; python_version <= '3.13'"
    for cap in ("imagecodecs<=2026.11.11", "jedi<=0.20.2", "pillow-heif<=1.8.1")
]


def wheel_name(version: str | None = None) -> str:
    """Return the name of the wheel's file, for this version unless another is given."""
    return f"spinquant_widgets-{version or _settings()['project']['version']}-py3-none-any.whl"


def write_wheels(folder: Path, *, with_chapters: bool) -> Path:
    """Fill a folder with the wheel, under each of its names. Return it under the present one."""
    settings = _settings()
    extras = settings["project"]["optional-dependencies"]
    extras["colab"] = extras["widgets"]  # today's set-up cell has no need of the caps
    extras["widgets"] = [*extras["widgets"], *FIRST_SETUP_CAPS]
    if not with_chapters:
        settings["tool"]["hatch"]["build"]["targets"]["wheel"]["only-include"].remove("notebooks")
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    builder = WheelBuilder(str(ROOT), config=settings)
    wheel = Path(next(builder.build(directory=str(folder), versions=["standard"])))
    for name in set(map(wheel_name, OFFERED_VERSIONS)) - {wheel.name}:
        shutil.copyfile(wheel, folder / name)
    return wheel


def _settings() -> dict[str, Any]:
    return tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
