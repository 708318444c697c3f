import json

import nbformat
import pytest

from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.chapter import Chapter, select, unlink
from spinquant_teaching.course.chapters.notebook import tags
from spinquant_teaching.course.course_file import CourseError
from spinquant_teaching.kit.pages import MARKDOWN
from spinquant_teaching.kit.worksheets import instructors_copy, worksheet

FILES = sorted((ROOT / "notebooks").glob("[0-9][0-9]-*.ipynb"))


def test_no_solution_leaks_through_source_output_or_metadata(sample):
    sample.notebook.metadata.widgets = {"state": "SECRET"}
    for cell in sample.notebook.cells:
        cell.metadata.note = "SECRET"
        if cell.cell_type == "code":
            cell.outputs = [nbformat.v4.new_output("stream", text="SECRET")]
    sheet = worksheet(sample)
    nbformat.validate(sheet)
    assert "SECRET" not in json.dumps(sheet)
    sources = [cell.source for cell in sheet.cells]
    exercise, part = [i for i, source in enumerate(sources) if "Your answer" in source]
    assert "Count the states" in sources[exercise - 1]
    assert sources[part - 1] == "**(c)** Explain (0.1)."


@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_a_worksheet_is_its_chapter_without_the_solutions(file):
    chapter = Chapter.read(file)
    sheet = worksheet(chapter)
    left_out, cells = {"solution", "book-only"}, chapter.notebook.cells
    kept = [unlink(c.source) for c in cells if not left_out.intersection(tags(c))]
    assert [unlink(c.source) for c in sheet.cells if "*Your answer" not in c.source] == kept
    assert not any(cell.get("outputs") for cell in sheet.cells)
    assert "<summary>Solution" not in json.dumps(sheet), "a solution lacks its tag"


def test_the_instructors_copy_shows_every_answer(sample):
    text = "\n\n".join(cell.source for cell in instructors_copy(sample).cells)
    assert text.count("SECRET") == 4
    assert "<details open><summary>Solution" in text
    assert "<details open><summary>Answer" in text
    assert "<strong>T* = 0, since T* minimises the plain error.</strong>" in MARKDOWN.render(text)


@pytest.mark.parametrize("make", [worksheet, instructors_copy])
def test_a_notebook_of_the_kit_has_the_notebooks_version_of_the_text(sample, make):
    for tag in ("book-only", "notebook-only"):
        sample.notebook.cells.append(nbformat.v4.new_markdown_cell(tag, metadata={"tags": [tag]}))
    assert [c.source for c in make(sample).cells if "-only" in c.source] == ["notebook-only"]


def test_the_instructors_copy_of_a_stored_chapter_has_plain_solutions_and_their_results():
    cells = instructors_copy(Chapter.read(FILES[0])).cells
    solution = next(c for c in cells if c.cell_type == "code" and "solution" in tags(c))
    assert solution.source.startswith("def ")
    assert set(solution.metadata) == {"tags"}
    assert solution.outputs[0].text.startswith("✓")


def test_only_links_into_the_book_are_dropped():
    text = "$[0, 1]$ [A (1957)](../book/b.md#a), [B](02-b.ipynb), [C](https://example.org/c.md)"
    assert unlink(text) == "$[0, 1]$ A (1957), B, [C](https://example.org/c.md)"


def test_chapters_are_chosen_by_number_name_or_file(sample, tmp_path):
    for name in ("01-a", "02-b", "03-c", "welcome"):
        nbformat.write(sample.notebook, tmp_path / f"{name}.ipynb")
    assert [c.name for c in select(tmp_path)] == ["01-a", "02-b", "03-c"]
    assert [c.name for c in select(tmp_path, ["x/03-c.ipynb", "1", "01-a"])] == ["01-a", "03-c"]
    with pytest.raises(CourseError, match="no chapter '7'; choose from 01-a"):
        select(tmp_path, ["7"])
