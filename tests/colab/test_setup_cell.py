"""The set-up cell under a real pip, among Colab's packages."""

import os
import shutil
import subprocess
import threading
import zipfile
from pathlib import Path

import pytest

from run import make_server
from spinquant_teaching import ROOT
from spinquant_teaching.book.wheel import wheel_name
from spinquant_teaching.course.chapters.notebook import SETUP

pytestmark = pytest.mark.slow

RELEASED_SETUP = Path(__file__).with_name("released_setup_cell.txt").read_text("utf-8")
#: Colab has loaded Pillow before any cell runs. Afterwards, each added package must work with it.
BEFORE = "import PIL.Image\n"
AFTER = """
import imagecodecs, pillow_heif
pillow_heif.from_pillow(PIL.Image.new("RGB", (64, 64), "white")).save("white.heic")
assert sq.load_image("white.heic").min() > 0.98
assert sq.load_image(imagecodecs.png_encode(np.full((2, 2, 3), 65535, np.uint16))).min() == 1
"""


def made_up_wheel(folder, name, version, needs):
    folder.mkdir(exist_ok=True)
    metadata = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\nRequires-Dist: {needs}\n"
    files = {"METADATA": metadata, "WHEEL": "Wheel-Version: 1.0\nTag: py3-none-any\n", "RECORD": ""}
    with zipfile.ZipFile(folder / f"{name}-{version}-py3-none-any.whl", "w") as wheel:
        for file, text in files.items():
            wheel.writestr(f"{name}-{version}.dist-info/{file}", text)


@pytest.fixture
def next_releases(tmp_path):
    """Show pip a new release of each package that Colab lacks. Each needs an upgrade."""
    folder = tmp_path / "next"
    for lacked, had in {"pillow_heif": "pillow", "imagecodecs": "numpy", "jedi": "parso"}.items():
        made_up_wheel(folder, lacked, "9999", f"{had}>=9999")
        made_up_wheel(folder, had, "9999", "pip")
    return {"PIP_FIND_LINKS": f"{folder} {os.environ.get('PIP_FIND_LINKS', '')}"}


@pytest.fixture
def chosen(tmp_path):
    (tmp_path / "chosen").mkdir()
    return tmp_path / "chosen"


def test_a_renamed_wheel_installs_and_nothing_is_upgraded(
    new_runtime, wheel, chosen, next_releases, tmp_path
):
    colab = new_runtime()
    before = colab.packages()
    shutil.copy(wheel, chosen / f"{wheel.stem} (1).whl")
    twice = f"{BEFORE}{SETUP}\n{SETUP}{AFTER}"
    done = colab.run(twice, tmp_path, CHOSEN_FILES=chosen, **next_releases)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.count("Upload the library") == 1
    assert before < colab.packages()


def test_a_released_notebook_finds_its_wheel_and_upgrades_nothing(
    new_runtime, wheel, next_releases, tmp_path
):
    colab = new_runtime()
    before = colab.packages()
    with make_server(wheel.parent, 0) as book:
        threading.Thread(target=book.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{book.server_port}/{wheel_name('0.1.0')}"
        cell = RELEASED_SETUP.replace('wheel_url = ""', f'wheel_url = "{address}"')
        done = colab.run(BEFORE + cell + AFTER, tmp_path, **next_releases)
        book.shutdown()
    assert done.returncode == 0, done.stdout + done.stderr
    assert before < colab.packages()


@pytest.fixture(scope="module")
def untouched(new_runtime):
    return new_runtime()


def test_pip_left_to_itself_would_take_the_next_release(untouched, next_releases):
    command = [untouched.python, "-m", "pip", "install", "--dry-run", "pillow-heif"]
    said = subprocess.check_output(command, env=untouched.variables | next_releases, text=True)
    assert "pillow-9999" in said.splitlines()[-1]


@pytest.mark.parametrize("fault", ["needs a newer Pillow", "is cut short"])
def test_a_wheel_that_cannot_be_installed_is_explained(untouched, fault, wheel, chosen, tmp_path):
    if fault == "is cut short":
        (chosen / wheel.name).write_bytes(wheel.read_bytes()[:-100])
    else:
        made_up_wheel(chosen, "spinquant_widgets", "9", "pillow>=12")
    before = untouched.packages()
    done = untouched.run(SETUP, tmp_path, CHOSEN_FILES=chosen)
    assert ("is invalid" if fault == "is cut short" else "pillow==11.3.0") in done.stdout
    assert "from the book again" in done.stderr.splitlines()[-1]
    assert untouched.packages() == before


def test_the_caps_are_on_the_books_wheel_alone(wheel):
    with zipfile.ZipFile(wheel) as files:
        (metadata,) = (files.read(n) for n in files.namelist() if n.endswith("/METADATA"))
    capped = [line for line in metadata.decode().splitlines() if "pillow-heif<" in line]
    assert capped and not [line for line in capped if "'colab'" in line]
    assert "pillow-heif<" not in (ROOT / "pyproject.toml").read_text("utf-8")
