"""Write every part of the kit, and the page that lists them."""

import shutil
from collections.abc import Callable, Sequence
from pathlib import Path

from spinquant_teaching.book.chromium import launch
from spinquant_teaching.course.chapters.chapter import Chapter, select, write_notebook
from spinquant_teaching.course.chapters.notebook import tags
from spinquant_teaching.course.course_file import load
from spinquant_teaching.homework.assign.release import set_assignment
from spinquant_teaching.homework.nbgrader_course import NbgraderCourse

from . import pdf
from .built import BUILD_IT, executed_chapter
from .errors import KitError
from .pages import render
from .slides import deck
from .worksheets import instructors_copy, worksheet

BOOK = "spinquant.pdf"
FILES = {
    "Slides": "slides/{0}.html",
    "Handout": "handouts/{0}.pdf",
    "Worksheet": "worksheets/{0}-worksheet.ipynb",
    "Instructor's copy": "instructor/{0}-instructor.ipynb",
    "Assignment": "nbgrader/release/{0}/{0}-assignment.ipynb",
}


def write_kit(root: Path, out: Path, wanted: Sequence[str], say: Callable[[str], None]) -> None:
    """Make the kit of the book built in `root`: the wanted chapters, or all and the whole PDF."""
    course = load(root)
    chapters = select(root / "notebooks", wanted or course.chapters)
    executed = [_executed(chapter, root) for chapter in chapters]
    pages = root / "_build" / "html"

    if (out / "nbgrader" / "submitted").exists():
        say(f"{out / 'nbgrader'} holds submissions, so its assignments are left as they are.")
    else:
        say("Assignments")
        homework, named = (
            NbgraderCourse(out.resolve()),
            {chapter.name: chapter for chapter in chapters},
        )
        for chosen in course.assignments:
            if chosen.chapter in named:
                set_assignment(homework, named[chosen.chapter], chosen, kit=True)
                given = out / FILES["Assignment"].format(chosen.chapter)
                shutil.copy(_old_address(given, named[chosen.chapter]), given)
    with launch() as browser:
        for chapter, run in zip(chapters, executed, strict=True):
            say(chapter.title)
            file = {label: out / path.format(chapter.name) for label, path in FILES.items()}
            write_notebook(worksheet(chapter), file["Worksheet"])
            write_notebook(instructors_copy(chapter), file["Instructor's copy"])
            for notebook in (file["Worksheet"], file["Instructor's copy"]):
                shutil.copy(notebook, _old_address(notebook, chapter))
            file["Slides"].parent.mkdir(exist_ok=True)
            file["Slides"].write_text(deck(run), encoding="utf-8")
            pdf.write_handout(browser, pages / f"notebooks/{chapter.name}.html", file["Handout"])
        if not wanted:
            say("The whole book")
            untaught = {chapter.name for chapter in select(root / "notebooks")} - {*course.chapters}
            order = [
                p for p in pdf.reading_order(root / "_toc.yml") if Path(p).name not in untaught
            ]
            pdf.write_book(browser, [pages / f"{name}.html" for name in order], out / BOOK)
    (out / "index.html").write_text(_index(select(root / "notebooks"), out), encoding="utf-8")


def _old_address(notebook: Path, chapter: Chapter) -> Path:
    """Where the first release wrote a notebook, and where its users' scripts still look."""
    return notebook.with_stem(chapter.name)


def _executed(chapter: Chapter, root: Path) -> Chapter:
    """The chapter as the book's build ran it, provided that it has not been edited since."""
    run = executed_chapter(root, chapter.name)
    then, now = ([(c.source, tags(c)) for c in x.notebook.cells] for x in (run, chapter))
    if then != now:
        raise KitError(f"the built book lacks today's {chapter.name}. {BUILD_IT}")
    return run


def _index(chapters: list[Chapter], out: Path) -> str:
    """List what the folder holds, from this run or an earlier one."""
    listed = {}
    for chapter in chapters:
        found = {}
        for label, pattern in FILES.items():
            path = Path(pattern.format(chapter.name))
            for address in (_old_address(path, chapter), path):
                if (out / address).exists():
                    found[label] = address.as_posix()
        if found:
            listed[chapter.title] = found
    return render("index.html", chapters=listed, book=BOOK if (out / BOOK).exists() else None)
