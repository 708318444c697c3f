"""A Python with Colab's packages and a real pip, and the wheel that the book carries."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from spinquant_teaching.book.wheel import write_wheels

HERE = Path(__file__).parent
#: What Colab does not have. IPython asks for jedi, and Colab leaves it out all the same.
ABSENT = ("spinquant-widgets", "imagecodecs", "jedi", "pillow-heif")


class Runtime:
    """One of Colab's machines."""

    def __init__(self, folder, variables):
        self.python = folder / "bin/python"
        self.variables = variables | {"PYTHONPATH": str(HERE)}

    def uv_pip(self, action, *arguments):
        command = [sys.executable, "-m", "uv", "-q", "pip", action, "--python", self.python]
        return subprocess.check_output([*command, *arguments], env=self.variables, text=True)

    def packages(self):
        return set(self.uv_pip("list", "--format=freeze").split())

    def run(self, cell, folder, **variables):
        """Run a cell in a new process, which starts in `folder`."""
        return subprocess.run(
            [self.python, "-c", f"import google.colab\n{cell}"],
            cwd=folder,
            env=self.variables | variables,
            capture_output=True,
            text=True,
        )


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    return write_wheels(tmp_path_factory.mktemp("wheels"), with_chapters=False)


@pytest.fixture(scope="session")
def new_runtime(tmp_path_factory, uv_environment):
    base = os.environ.get("SPINQUANT_COLAB_PYTHON") or shutil.which("python3.13")
    if not base or sys.platform != "linux":
        pytest.skip("needs Linux, and SPINQUANT_COLAB_PYTHON set to a Python 3.13")

    def new_runtime():
        folder = tmp_path_factory.mktemp("colab")
        command = [sys.executable, "-m", "uv", "-q", "venv", "--python", base, folder]
        subprocess.check_call(command, env=uv_environment)
        runtime = Runtime(folder, uv_environment)
        runtime.uv_pip("install", "pip", "-r", HERE / "requirements.txt")
        runtime.uv_pip("uninstall", *ABSENT)
        return runtime

    return new_runtime
