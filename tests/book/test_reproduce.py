"""The command that runs the reproduction page on the paper's pictures, and what it recorded."""

import nbformat
import numpy as np
import pytest
from click.testing import CliRunner
from PIL import Image

from spinquant_teaching.book.authoring import reproduce
from spinquant_teaching.course.chapters.notebook import read

NAMES = sorted(set(reproduce.FILES.values()))


def flattened(numbers):
    if isinstance(numbers, dict):
        numbers = list(numbers.values())
    if isinstance(numbers, list):
        return [number for part in numbers for number in flattened(part)]
    return [numbers]


@pytest.mark.slow
def test_the_recorded_numbers_are_what_the_page_measures(paper_images):
    page = read(reproduce.PAGE)
    _, measured = reproduce.run_on(paper_images, page)
    advice = "python -m spinquant_teaching reproduce FOLDER --record"
    assert flattened(reproduce.recorded(page)) == pytest.approx(flattened(measured), 1e-3), advice


@pytest.mark.slow
def test_recording_rewrites_theirs_and_keeps_no_picture(tmp_path, write_notebook, monkeypatch):
    for n, name in enumerate(NAMES):
        Image.fromarray(np.full((4, 4), 51 * n, np.uint8)).save(tmp_path / f"{name}.png")
    page = write_notebook(
        tmp_path / "page.ipynb",
        ("md", "# Title"),
        ("py", "import numpy as np\nimport spinquant_widgets as sq", "setup"),
        ("py", "pictures = {'smooth': np.ones(1)}\ndetail = 1\nsets = []"),
        ("py", "ours = [pictures['smooth'].mean()]\ntheirs = [\n    9,\n]\nprint(*theirs, *ours)"),
    )
    monkeypatch.setattr(reproduce, "PAGE", page)
    arguments = [str(tmp_path), "--out", str(tmp_path / "out.html")]
    before = page.read_bytes()
    assert CliRunner().invoke(reproduce.main, arguments).exit_code == 0
    assert page.read_bytes() == before
    result = CliRunner().invoke(reproduce.main, [*arguments, "--record"])
    assert result.exit_code == 0, result.output
    assert nbformat.read(page, 4).cells[-1].outputs[0].text == "0.6 1.0\n"
    assert "peppers" not in page.read_text(encoding="utf-8")


def test_a_missing_or_unreadable_picture_is_named(tmp_path):
    (tmp_path / "man.png").touch()
    result = CliRunner().invoke(reproduce.main, [str(tmp_path)])
    assert result.exit_code == 2
    assert "lacks bridge, mandrill, peppers" in result.output
    for name in NAMES:
        (tmp_path / f"{name}.png").write_text("not a picture")
    result = CliRunner().invoke(reproduce.main, [str(tmp_path)])
    assert result.exit_code == 2
    assert "peppers.png" in result.output
