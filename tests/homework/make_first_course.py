"""Make course-0.1.0.zip, an nbgrader course as commit 861843e writes and marks it.

Run it from a checkout of that commit, with that checkout first on PYTHONPATH.
"""

import shutil
import tempfile
from pathlib import Path

import nbformat
from nbgrader.api import Gradebook
from publishing.teach.assignments import nbgrader, write_course
from publishing.teach.chapters import Chapter, write_notebook
from publishing.teach.worksheets import worksheet

NAME = "02-maximum-entropy"
chapter = Chapter.read(Path(f"notebooks/{NAME}.ipynb"))

with tempfile.TemporaryDirectory() as temporary:
    course = Path(temporary)
    write_course([chapter], course)

    def hand_in(login, notebook):
        write_notebook(notebook, course / "submitted" / login / NAME / f"{NAME}.ipynb")

    def solved(count):
        source, given = (
            nbformat.read(course / top / NAME / f"{NAME}.ipynb", 4) for top in ("source", "release")
        )
        for right, cell in zip(source.cells, given.cells, strict=True):
            if cell.metadata.get("nbgrader", {}).get("solution") and count:
                cell.source, count = right.source, count - 1
        return given

    hand_in("student1", solved(2))
    hand_in("student2", solved(1))
    hand_in("student3", worksheet(chapter))
    nbgrader(course, "autograde", NAME)
    hand_in("student4", solved(1))
    with Gradebook(f"sqlite:///{course}/gradebook.db", "spinquant") as book:
        book.find_grade("temperature-for", NAME, NAME, "student2").manual_score = 4
        comment = book.find_comment("temperature-for-answer", NAME, NAME, "student2")
        comment.manual_comment = "Seen on paper."
        book.db.commit()
    shutil.make_archive(str(Path(__file__).with_name("course-0.1.0")), "zip", course)
