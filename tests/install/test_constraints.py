"""constraints.txt pins everything, to versions that have wheels wherever the book is promised."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PINS = [
    line
    for line in (ROOT / "constraints.txt").read_text("utf-8").splitlines()
    if not line.startswith("#")
]


def test_it_holds_names_and_versions_only():
    assert not [line for line in PINS if not re.fullmatch(r"[\w.-]+==[\w.]+( ; [^/@]+)?", line)]
    assert "://" not in (ROOT / "constraints.txt").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("python", "system"),
    [("3.13", "x86_64-manylinux_2_28"), ("3.12", "aarch64-apple-darwin"), ("3.11", "windows")],
)
def test_every_extra_resolves_to_pinned_wheels(python, system, uv_environment):
    command = [sys.executable, "-m", "uv", "pip", "compile", "pyproject.toml", "--all-extras"]
    command += ["-c", "constraints.txt", "--only-binary=:all:", "--no-annotate", "--no-header"]
    command += ["--python-version", python, "--python-platform", system]
    variables = uv_environment | {"MACOSX_DEPLOYMENT_TARGET": "14.0"}
    done = subprocess.run(command, cwd=ROOT, env=variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    chosen = set(done.stdout.split())
    assert any(pin.startswith("numba==") for pin in chosen)
    unpinned = chosen - {line.split()[0] for line in PINS}
    assert not unpinned, "run the command at the top of constraints.txt"
