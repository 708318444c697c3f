import re
import shutil
from contextlib import nullcontext

import pytest
from pypdf import PdfReader

from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.chapter import write_notebook
from spinquant_teaching.kit import contents as making
from spinquant_teaching.kit import pdf
from spinquant_teaching.kit.errors import KitError

pytestmark = [pytest.mark.browser, pytest.mark.slow]


def words(reader):
    return " ".join(" ".join(page.extract_text() for page in reader.pages).split())


def links(reader):
    return [link.get_object() for page in reader.pages for link in page.annotations or []]


def test_the_index_links_to_every_file(kit):
    files = re.findall(r'<a href="([^"]+)"', (kit / "index.html").read_text(encoding="utf-8"))
    assert len(files) == 6
    assert all((kit / file).is_file() for file in files)


def test_each_notebook_has_a_name_of_its_own_and_its_first_address(kit):
    kinds = {"worksheets": "worksheet", "instructor": "instructor"}
    for folder, kind in (kinds | {"nbgrader/release/00-sample": "assignment"}).items():
        new = kit / folder / f"00-sample-{kind}.ipynb"
        assert new.read_bytes() == new.with_stem("00-sample").read_bytes()
        assert f"{folder}/{new.name}" in (kit / "index.html").read_text(encoding="utf-8")


def test_a_handout_has_maths_stills_and_hints_but_no_solution(kit):
    handout = PdfReader(kit / "handouts" / "00-sample.pdf")
    text = words(handout)
    assert "Count the states" in text
    assert "Unity, whatever" in text
    assert "Thermal map" in text
    assert "(0.1)" in text.replace(" ", "")
    assert "SECRET" not in text
    assert "\\frac" not in text
    assert not any("file:" in str(link.get("/A")) for link in links(handout))


def test_the_book_has_solutions_bookmarks_and_running_numbers(kit):
    book = PdfReader(kit / "spinquant.pdf")
    assert words(book).count("SECRET") == 8
    tops = [entry for entry in book.outline if not isinstance(entry, list)]
    assert [entry.title for entry in tops] == ["0. A sample"] * 2
    first, second = map(book.get_destination_page_number, tops)
    assert (first, second) == (1, 1 + (len(book.pages) - 1) // 2)
    assert book.pages[0].extract_text().split()[-1] == str(second) == book.page_labels[second]
    assert book.pages[-1].extract_text().startswith(f"{len(book.pages) - 1}SpinQuant")
    contents = [link.get_object()["/Dest"][0] for link in book.pages[0].annotations]
    assert [book.get_page_number(page.get_object()) for page in contents] == [first, second]
    assert not any("file:" in str(link.get("/A")) for link in links(book))


def test_marks_survive_another_run(kit, sample, browser, tmp_path, monkeypatch):
    course = shutil.copytree(kit / "nbgrader", tmp_path / "nbgrader")
    (course / "submitted").mkdir()
    (course / "gradebook.db").write_text("marks")
    monkeypatch.setattr(making, "launch", lambda: nullcontext(browser))
    said = []
    making.write_kit(kit.parent, tmp_path, ["0"], said.append)
    assert (course / "gradebook.db").read_text() == "marks"
    assert "holds submissions" in said[0]
    assert not (tmp_path / "spinquant.pdf").exists()


def test_a_stale_book_is_refused(sample, tmp_path):
    write_notebook(sample.notebook, tmp_path / "_build/jupyter_execute/notebooks/00-sample.ipynb")
    sample.notebook.cells[0].source += " Edited."
    write_notebook(sample.notebook, tmp_path / "notebooks/00-sample.ipynb")
    with pytest.raises(KitError, match=r"run\.py book"):
        making.write_kit(tmp_path, tmp_path / "kit", [], print)
    assert not (tmp_path / "kit").exists()


def test_the_book_is_printed_in_the_order_of_its_contents():
    listed = re.findall(r"(?:root|file): (\S+)", (ROOT / "_toc.yml").read_text(encoding="utf-8"))
    listed.remove("book/playground")
    assert pdf.reading_order(ROOT / "_toc.yml") == listed
