import io
import json
import os
import re
import stat
import zipfile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell

from spinquant_teaching import ROOT
from spinquant_teaching.book.workbench.editors import editor_of, with_editors
from spinquant_teaching.course import classlist
from spinquant_teaching.course.chapters.chapter import Chapter, select
from spinquant_teaching.course.chapters.notebook import tags
from spinquant_teaching.course.course_file import Assignment
from spinquant_teaching.homework.assign.source_notebook import assignment
from spinquant_teaching.homework.collect import answers, submission, submitted_folder
from spinquant_teaching.homework.collect.unmarkable import why_unmarkable
from spinquant_teaching.homework.mark.rebuild import rebuild
from spinquant_teaching.kit.worksheets import instructors_copy, worksheet

CHAPTER = ROOT / "notebooks/02-maximum-entropy.ipynb"
WORDS = "ex-width-of-threshold-words"


def saying(term, words):
    return nbformat.writes(term.notebook({WORDS: words}))


def collected(term, login):
    files = submitted_folder.files_in(term.course / "submitted" / login / term.name)
    return answers.find_work(files, term.read("release"), term.name)[0].answers[WORDS].source


def test_a_wrong_file_is_named_and_gets_no_mark(term):
    other = term.notebook()
    other.metadata.spinquant.chapter = "03-stepping-back"
    term.submit("student1", worksheet(Chapter.read(CHAPTER)))
    term.submit("student2", CHAPTER.read_text(encoding="utf-8"), CHAPTER.name)
    term.submit("student3", saying(term, "cut short")[:900])
    term.submit("7005", other)
    term.submit("s.four@example.org", term.notebook())
    said = term.run("collect", 2)
    assert "Marking" not in term.run("mark", 2)
    rows = term.rows()
    reasons = {
        "student1": "is the worksheet",
        "student2": "02-maximum-entropy.ipynb is the chapter",
        "student3": "is damaged",
        "7005": "belongs to 03-stepping-back",
        "s.four@example.org": "has no answer in it",
    }
    assert set(rows) == set(reasons)
    for login, reason in reasons.items():
        assert reason in rows[login]["notes"] and reason in said
        assert rows[login]["mark"] == rows[login]["total"] == ""
    assert rows["student3"]["name"] == '\'=HYPERLINK("x")'
    assert rows["student1"]["name"] == "Éa Première"
    term.run("return", 2)
    assert "is the chapter" in term.feedback("student2")


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "is empty"),
        (b"%PDF-1.7", "is damaged"),
        (b"[" * 100_000, "is damaged"),
        (b'{"cells": [{"cell_type": "code", "source": 3}], "metadata": {}}', "is damaged"),
        (b'{"cells": [], "metadata": {}}', "some other notebook"),
        (b'{"cells": [], "metadata": {"spinquant": {"version": 2}}}', "newer SpinQuant"),
        (nbformat.writes(instructors_copy(Chapter.read(CHAPTER))).encode(), "instructor's copy"),
    ],
    ids=range(7),
)
def test_what_is_no_assignment(term, content, reason):
    assert reason in why_unmarkable({"a.ipynb": content}, term.course, term.name)


def test_two_different_notebooks_are_not_guessed_between(term):
    files = {"a.ipynb": saying(term, "one"), "b.ipynb": nbformat.writes(term.notebook())}
    files = {name: text.encode("utf-16") for name, text in files.items()}
    assert not why_unmarkable(files, term.course, term.name)
    files["b.ipynb"] = saying(term, "two").encode()
    assert "a.ipynb and b.ipynb hold different" in why_unmarkable(files, term.course, term.name)


def test_answers_are_found_among_moved_added_and_unlabelled_cells(term):
    notebook = term.notebook({WORDS: "mine", "pixel-entropy": "10"})
    helper = [cell.id for cell in notebook.cells].index("pixel-entropy-answer")
    notebook.cells.insert(helper, new_code_cell("def helper(): pass"))
    del notebook.cells[-1]
    for cell in notebook.cells:
        cell.metadata.clear()
    release = term.read("release")
    found = answers.find_work({"x.ipynb": json.dumps(notebook).encode()}, release, term.name)
    texts = [cell.source for cell in rebuild(release, found, False).cells]
    assert texts.pop(helper) == "def helper(): pass"
    assert texts == [cell.source for cell in term.notebook({WORDS: "mine"}).cells]


@pytest.mark.parametrize("with_solutions", [True, False])
def test_a_download_from_the_book_gives_its_stubs_and_answers_only(term, with_solutions):
    notebook, cells = nbformat.read(CHAPTER, 4), []
    notebook.metadata.spinquant = {"version": 1, "kind": "answers", "chapter": term.name}
    for cell in notebook.cells:
        if "stub" in tags(cell) and "pixel_entropy" in cell.source:
            cell.source = "def pixel_entropy(h, levels, T):\n    return 0"
        if with_solutions or "solution" not in tags(cell):
            cells.append(cell)
        if "### Exercise 2.1:" in cell.source:
            for new in (new_markdown_cell("A quarter."), new_code_cell("1 / 4")):
                cells.append(new)
                new.metadata.tags = ["answer"]
    notebook.cells = cells
    files = {"a.ipynb": notebook, "b.ipynb": term.notebook({"personal-answers": "own"})}
    files = {name: nbformat.writes(each).encode() for name, each in files.items()}
    release = term.read("release")
    rebuilt = rebuild(release, answers.find_work(files, release, term.name), False)
    given = {cell.source for cell in release.cells}
    assert [cell.source for cell in rebuilt.cells if cell.source not in given] == [
        "A quarter.",
        "1 / 4",
        "def pixel_entropy(h, levels, T):\n    return 0",
        "own",
    ]


def test_an_answer_from_the_book_brings_the_names_that_it_uses_but_no_solution():
    chapter = Chapter.read(CHAPTER)
    download = with_editors(chapter.notebook)
    download.metadata.spinquant = {"version": 1, "kind": "answers", "chapter": chapter.name}
    unset, answered = (
        next(c for c in download.cells if "stub" in tags(c) and f"def {name}(" in c.source)
        for name in ("pixel_entropy", "temperature_for")
    )
    unset.source = "table = []\ntable.append(20)\ndef helper():\n    return table[0] + given"
    answered.source = "def temperature_for():\n    return helper(), lambda: secret"
    place = download.cells.index(answered)
    download.cells[place:place] = [
        new_code_cell("given = secret = 0", metadata={"tags": ["solution"]}),
        new_code_cell("unused = 1 / 0", metadata={"tags": ["figure"]}),
    ]
    download.cells.insert(2, new_code_cell("given = 3"))
    number = next(
        re.search(r"Exercise ([\d.]*\d)", cells[0].source)[1]
        for cells in chapter.exercises()
        if any("stub" in tags(c) and "def temperature_for(" in c.source for c in cells)
    )
    release, names = assignment(chapter, Assignment(chapter.name, (number,))), {}
    found = answers.find_work({"a.ipynb": json.dumps(download).encode()}, release, chapter.name)
    for cell in rebuild(release, found, False).cells:
        if cell.cell_type == "code" and "sq.check" not in cell.source:
            exec(cell.source, names)
    assert names["temperature_for"]()[0] == 23 and "secret" not in names


@pytest.mark.parametrize("chapter", select(ROOT / "notebooks"), ids=lambda chapter: chapter.name)
def test_every_editor_of_the_books_pages_has_its_cell_in_the_assignment(chapter):
    download, typed = with_editors(chapter.notebook), []
    download.metadata.spinquant = {"version": 1, "kind": "answers", "chapter": chapter.name}
    for cell in download.cells:
        if {"stub", "answer"} & set(tags(cell)):
            checks = editor_of(cell).checks
            cell.source = f"{checks[0]}-answer" if checks else f"{len(typed)} -work"
            typed.append(cell.source)
    (found,) = answers.find_work(
        {"a.ipynb": json.dumps(download).encode()}, assignment(chapter), chapter.name
    )
    assert [cell.source for cell in found.answers.values()] == typed
    assert all(name.endswith(cell.source.split()[-1]) for name, cell in found.answers.items())


def test_the_last_sound_submission_counts_and_its_lateness_is_recorded(term):
    term.submit("student1", saying(term, "first"), time="2020-07-01 20:59:00 UTC")
    term.run("collect", 2)
    assert term.rows()["student1"]["late"] == "0.0"
    term.submit("student1", saying(term, "second"), time="2020-07-01 23:30:00 UTC")
    term.submit("student1", "damaged", time="2020-07-02 09:00:00 UTC")
    assert "from 1 of 5" in term.run("collect", 2)
    assert "from 0 of 5" in term.run("collect", 2)
    row = term.rows()["student1"]
    assert (collected(term, "student1"), row["late"]) == ("second", "2.5")
    assert row["notes"].count("another submission was passed over") == 1
    (earlier,) = term.course.glob("superseded/student1/*/*/*.ipynb")
    assert "first" in earlier.read_text(encoding="utf-8")
    term.run("collect", 2, "--before-due")
    assert (collected(term, "student1"), term.rows()["student1"]["late"]) == ("first", "0.0")


def test_links_pipes_and_odd_names_in_the_exchange_do_no_harm(term, caplog):
    private = term.data / "private.txt"
    private.write_text("PRIVATE")
    entry = term.submit("student1", saying(term, "mine"))
    (entry / "soft.txt").symlink_to(private)
    (entry / "hard.txt").hardlink_to(private)
    (entry / "folder").symlink_to(term.data)
    (entry / "page.html").write_text("<script></script>")
    os.mkfifo(entry / "pipe.txt")
    (term.inbound / entry.name.replace("student1", "student2")).symlink_to(entry)
    for name in (f"student3+{term.name}+never", f"..+{term.name}+2020-01-01+x", "x"):
        (term.inbound / name).mkdir()
    assert "soft.txt was left out" in term.run("collect", 2)
    assert [folder.name for folder in (term.course / "submitted").iterdir()] == ["student1"]
    files = submitted_folder.files_in(term.course / "submitted/student1" / term.name)
    assert list(files) == [f"{term.name}-assignment.ipynb"]
    assert caplog.text.count("in the exchange") == 3


EXPORTS = {
    "moodle": [
        "Ea Premiere_8812_assignsubmission_file_/student2.ipynb",
        "de Second Be_8813_assignsubmission_file_my work.ipynb",
    ],
    "canvas": ["premiereea_7005_991_work_1_2_b.ipynb", "desecondbe_LATE_44_992_work-1.ipynb"],
    "blackboard": [
        "Home_work 2_student1_attempt_2020-07-01-16-00-00_a.ipynb",
        "Home_work 2_7002_attempt_2020-07-01-18-00-00_a.ipynb",
    ],
    "plain": ["week 2/first@example.org/02-maximum-entropy.ipynb", "week 2/Student2_final.IPYNB"],
    "folders": ["all/student1/hw_2_1_final.ipynb", "student2/samename_11_22_a.ipynb"],
    "nested": [
        "Ea Premiere_8_assignsubmission_file_/student2/a.ipynb",
        "student2/student1/a.ipynb",
    ],
    "odd": ["../../student1/x.ipynb", "C:\\up\\..\\student2\\*?<>.ipynb"],
}


def pack(file, members):
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file


@pytest.mark.parametrize("platform", EXPORTS)
def test_a_platforms_export_is_matched_to_the_class(term, tmp_path, platform, caplog):
    first, second = EXPORTS[platform]
    members = {first: saying(term, "one"), second: saying(term, "two"), "__MACOSX/._x.ipynb": ""}
    if platform == "blackboard":
        members[first.replace("_a.ipynb", ".txt")] = "The receipt."
        members[first.replace("16-00", "09-00")] = saying(term, "an earlier attempt")
    export = pack(tmp_path / "export.zip", members)
    if platform == "plain":
        with zipfile.ZipFile(export) as archive:
            archive.extractall(export := tmp_path / "export")
    assert "from 2 of 5" in term.run("collect", 2, "--from", export)
    assert (collected(term, "student1"), collected(term, "student2")) == ("one", "two")
    assert not caplog.text
    row = term.rows()["student2"]
    assert row["late"] == ("1.0" if platform == "blackboard" else "")
    assert ("Canvas says that it was late" in row["notes"]) == (platform == "canvas")
    assert {path.name for path in tmp_path.iterdir()} <= {"class", "export", "export.zip"}


def test_what_is_doubtful_or_huge_in_an_export_is_reported(term, tmp_path, caplog, monkeypatch):
    monkeypatch.setattr(submission, "MOST_BYTES", 2**20)
    link = zipfile.ZipInfo("student3/link.ipynb")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    members = {
        "Same Name_1_assignsubmission_file_/a.ipynb": saying(term, "whose?"),
        "stranger.ipynb": saying(term, "nobody's"),
        "student1/own.zip": pack(io.BytesIO(), {"d/a.ipynb": saying(term, "packed")}).getvalue(),
        "student2/huge.ipynb": " " * 2**21,
        link: "../class/class.json",
    }
    said = term.run("collect", 2, "--from", pack(tmp_path / "export.zip", members))
    assert "could be 7005 or s.four@example.org" in caplog.text
    assert "'stranger.ipynb' fits no student" in caplog.text
    assert "huge.ipynb was left out (over 1 MB" in said and "link.ipynb was left out" in said
    assert collected(term, "student1") == "packed"
    assert "nor a zip" in term.run("collect", 2, "--from", term.plan, status=1)


def test_work_sent_by_other_means_is_not_undone_by_the_next_collection(term, tmp_path):
    term.submit("student1", saying(term, "on the hub"))
    term.run("collect", 2)
    export = pack(tmp_path / "post.zip", {"student1.ipynb": saying(term, "by post")})
    term.run("collect", 2, "--from", export)
    term.run("collect", 2)
    assert collected(term, "student1") == "by post"


def test_only_later_work_on_the_hub_replaces_what_was_sent_by_other_means(term, tmp_path):
    term.submit("student1", saying(term, "older"))
    export = pack(tmp_path / "post.zip", {"student1.ipynb": saying(term, "by post")})
    term.run("collect", 2, "--from", export)
    assert "not older work on the hub" in term.run("collect", 2)
    assert collected(term, "student1") == "by post"
    term.submit("student1", saying(term, "newer"))
    assert "later work on the hub has replaced" in term.run("collect", 2)
    assert collected(term, "student1") == "newer"


def test_those_who_handed_in_nothing_share_one_sentence(term):
    students = {f"student{n}": classlist.Student(f"student{n}") for n in (10, 2, 1, 9)}
    classlist.save(term.data, classlist.Class(["teacher"], students))
    term.submit("student9", saying(term, "mine"))
    assert term.run("collect", 2).splitlines()[1:-1] == [
        "Nothing handed in by 3: student1, student2, student10."
    ]


def test_a_newer_record_is_refused(term):
    folder = term.course / "submitted/student1" / term.name
    folder.mkdir(parents=True)
    (folder / "collected.json").write_text('{"version": 2}')
    assert "newer SpinQuant" in term.run("export", status=1)
