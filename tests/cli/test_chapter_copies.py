"""Corrections reach a reader's folder, and never cost the reader any work."""

import json
import os
import zipfile
from pathlib import Path

import click
import nbformat
import pytest
from nbformat import v4

from spinquant_widgets.cli.chapter_copies import copying, record
from spinquant_widgets.cli.lab import copy_course

ROOT = Path(__file__).parents[2]
CHAPTER = "notebooks/01-first.ipynb"
posix = pytest.mark.skipif(os.name == "nt", reason="needs symbolic links")


@pytest.fixture
def publish(tmp_path, monkeypatch):
    """Make a small course, whose first chapter says this."""
    course = tmp_path / "course"
    (course / "notebooks/slides").mkdir(parents=True)
    monkeypatch.setattr(copying, "COURSE", course)

    def publish(words):
        text = v4.new_markdown_cell(f"# Title\n{words}", id="text")  # an edit keeps the id
        cells = [text, v4.new_code_cell("1 + 1", id="code")]
        nbformat.write(v4.new_notebook(cells=cells), course / CHAPTER)
        return (course / CHAPTER).read_bytes()

    for name in ("02-second.ipynb", "welcome.ipynb", "slides/01-first.ipynb"):
        nbformat.write(v4.new_notebook(), course / "notebooks" / name)
    return publish


@pytest.fixture
def mine(publish, tmp_path):
    """The reader's copy of the first chapter."""
    publish("first")
    copy_course(tmp_path / "home")
    return tmp_path / "home" / CHAPTER


def update(mine):
    return [path.name for path in copy_course(mine.parents[1])[0]]


def change(path, how=lambda book: book.cells.append(v4.new_code_cell("my_work = 1"))):
    book = nbformat.read(path, 4)
    how(book)
    path.write_text(json.dumps(book))
    return path.read_bytes()


def beside(mine, ending=""):
    return mine.with_name(f"01-first-corrected{ending}.ipynb")


def test_an_untouched_chapter_is_replaced_each_time(publish, mine):
    for words in ("second", "third", "first"):
        corrected = publish(words)
        assert update(mine) == [mine.name] and mine.read_bytes() == corrected
        assert update(mine) == []


def test_a_copy_whose_cells_have_other_ids_is_still_untouched(publish, mine):
    change(mine, lambda book: book.cells[0].update(id="another"))
    corrected = publish("second")
    assert update(mine) == [mine.name] and mine.read_bytes() == corrected


WORK = {
    "text": lambda book: book.cells[0].update(source="Mine"),
    "a deleted cell": lambda book: book.cells.pop(),
    "order": lambda book: book.cells.reverse(),
    "output": lambda book: book.cells[1].outputs.append(v4.new_output("stream", text="2")),
    "picture": lambda book: book.cells[0].update(attachments={"a.png": {"image/png": "AA=="}}),
    "tag": lambda book: book.cells[1].metadata.update(tags=["revise"]),
    "widgets": lambda book: book.metadata.update(widgets={"state": {"upload": "AA=="}}),
}


@pytest.mark.parametrize("work", WORK)
def test_work_stays_and_the_correction_comes_beside_it_once(work, publish, mine):
    own = change(mine, WORK[work])
    assert update(mine) == []
    corrected = publish("second")
    assert update(mine) == [beside(mine).name] and beside(mine).read_bytes() == corrected
    beside(mine).unlink()
    assert update(mine) == [] and mine.read_bytes() == own


def test_later_corrections_lose_no_edit_to_either_copy(publish, mine):
    own = change(mine)
    publish("second")
    update(mine)
    third = publish("third")
    assert update(mine) == [beside(mine).name] and beside(mine).read_bytes() == third
    more, fourth = change(beside(mine)), publish("fourth")
    assert update(mine) == [beside(mine, "-2").name]
    assert [p.read_bytes() for p in (mine, beside(mine), beside(mine, "-2"))] == [own, more, fourth]


def test_a_tab_that_saves_over_a_correction_gets_it_again(publish, mine):
    in_the_tab, corrected = mine.read_bytes(), publish("second")
    update(mine)
    change(mine)
    assert update(mine) == []  # an edit of the corrected text
    mine.write_bytes(in_the_tab)
    own = change(mine)
    assert update(mine) == [beside(mine).name] and update(mine) == []
    assert (mine.read_bytes(), beside(mine).read_bytes()) == (own, corrected)


def test_a_save_during_the_correction_is_kept(publish, mine, monkeypatch):
    def write_slowly(path, content, write=copying.write_atomically):
        write(path, content)
        mine.write_text("saved just now")

    monkeypatch.setattr(copying, "write_atomically", write_slowly)
    corrected = publish("second")
    update(mine)
    assert mine.read_text() == "saved just now" and beside(mine).read_bytes() == corrected


@posix
def test_nothing_is_written_through_a_link(publish, mine, tmp_path):
    elsewhere = mine.rename(tmp_path / "elsewhere.ipynb")
    own, corrected = elsewhere.read_bytes(), publish("second")
    mine.symlink_to(elsewhere)
    beside(mine).symlink_to(tmp_path / "nowhere")
    kept = (mine.parents[1] / record.NAME).rename(tmp_path / "record")
    before = kept.read_bytes()
    (mine.parents[1] / record.NAME).symlink_to(kept)
    update(mine)
    assert mine.is_symlink() and (elsewhere.read_bytes(), kept.read_bytes()) == (own, before)
    assert beside(mine, "-2").read_bytes() == corrected and not (tmp_path / "nowhere").exists()


def test_a_file_in_place_of_a_folder_is_reported_and_kept(publish, tmp_path):
    (tmp_path / "notebooks").write_text("mine")
    news = []
    assert copy_course(tmp_path, tell=news.append) == ([], [])
    assert "Could not write" in news[0] and (tmp_path / "notebooks").read_text() == "mine"


def test_a_damaged_record_costs_no_work_and_a_newer_one_is_refused(publish, mine):
    file, own = mine.parents[1] / record.NAME, change(mine)
    publish("second")
    file.write_text('{"format": 2}')
    with pytest.raises(click.ClickException, match="newer SpinQuant"):
        update(mine)
    file.write_text("{")
    assert update(mine) == [beside(mine).name] and mine.read_bytes() == own


@pytest.mark.parametrize("chapters", [[2], ["02-second"]])
def test_only_the_chapters_taught_are_copied_and_no_slides(chapters, publish, mine, tmp_path):
    written, _ = copy_course(tmp_path / "other", chapters)
    assert [path.name for path in written] == ["02-second.ipynb", "welcome.ipynb"]
    copy_course(mine.parents[1], chapters)
    assert mine.exists() and not (mine.parent / "slides").exists()


def test_a_folder_from_the_first_release_is_brought_up_to_date(tmp_path):
    zipfile.ZipFile(ROOT / "tests/hub/class-0.1.0.zip").extractall(tmp_path)
    home = tmp_path / "students/student1"
    paper = home / "notebooks/the-paper-reproduced.ipynb"
    own = change(paper)
    assert copy_course(home)[1] == [paper] and paper.read_bytes() == own
    for name in ("notebooks/welcome.ipynb", "book/primer.md"):
        assert (home / name).read_bytes() == (ROOT / name).read_bytes()
    (correction,) = home.rglob("*-corrected*")
    assert correction.read_bytes() == (ROOT / paper.relative_to(home)).read_bytes()
