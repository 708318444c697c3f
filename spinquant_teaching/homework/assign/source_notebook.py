"""A chapter's exercises as the source of an nbgrader assignment."""

import ast
from collections.abc import Iterator
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from spinquant_teaching.course.chapters.chapter import Chapter, bare, notebook_of
from spinquant_teaching.course.chapters.exercise_labels import exercise_number, part_label
from spinquant_teaching.course.chapters.notebook import chapter_number, parts, tags
from spinquant_teaching.course.course_file import PERSONAL, Assignment, CourseError
from spinquant_teaching.homework.personal import cells as personal
from spinquant_teaching.homework.released_notebook import (
    FUNCTION,
    RUBRIC,
    WORDS,
    WORKING,
)

from . import rubric

#: The usual worth of a check, and of the personal part. `rubric.worth` has that of written work.
POINTS, PERSONAL_POINTS = 10, 20
#: Marking draws other inputs than a student's own check, so remembered answers earn nothing.
MARKING_SEED = 3
_ROOM = "### BEGIN SOLUTION\n### END SOLUTION"

INSTRUCTIONS = """\
Run the first cell. Then write each function, and run the check below it as often as you like: it
shows the points that you would get. Marking tries other inputs of the same kind. Write other
answers in the cells left for them, where `$...$` makes a formula and you can paste a photograph of
your working. You may add cells. Equations and figures are cited by their numbers in the chapter.
Before you hand in, restart the kernel, run all cells and save."""


def assignment(chapter: Chapter, chosen: Assignment | None = None) -> NotebookNode:
    """The lecturer's version, from which nbgrader removes solutions, hidden tests and rubrics."""
    chosen = chosen or Assignment(chapter.name)
    due = f"**Due {chosen.due:%A %d %B %Y, %H:%M %Z}.** " if chosen.due else ""
    heading = f"# Assignment: {chapter.title}\n\n{due}{INSTRUCTIONS}"
    cells = [_role(new_markdown_cell(heading), "heading", locked=True)]
    cells += [_role(bare(cell), "setup", locked=True) for cell in chapter.tagged("setup")]
    for exercise in chapter.exercises():
        number = exercise_number(exercise[0])
        if chosen.exercises is None or number in chosen.exercises:
            cells += _exercise(exercise, chosen.points.get(number), chapter.name)
    own = chapter_number(chapter.name)
    if own in personal.QUESTIONS and PERSONAL in (chosen.exercises or [PERSONAL]):
        cells += _personal(own, chosen.points.get(PERSONAL, PERSONAL_POINTS))
    notebook = notebook_of(cells, "assignment", chapter.name)
    for cell in notebook.cells:  # a second label, for editors that drop a cell's metadata
        cell.id = cell.metadata.nbgrader.grade_id
    return notebook


def split_checks(source: str) -> tuple[str, dict[str, str]]:
    """The code before a cell's last check, and the function that it hands to each check."""
    lines = source.splitlines()
    code: list[str] = []
    functions = {}
    start = 0
    for statement in ast.parse(source).body:
        for node in ast.walk(statement):
            if isinstance(node, ast.Call) and ast.unparse(node.func) == "sq.check":
                functions[ast.literal_eval(node.args[0])] = ast.unparse(node.args[1])
                code += lines[start : statement.lineno - 1]
                start = statement.end_lineno or statement.lineno
    return "\n".join(code).strip(), functions


def _exercise(
    exercise: list[NotebookNode], total: float | None, chapter: str
) -> list[NotebookNode]:
    """Its text, a test for each check, and a cell and a rubric for each written answer."""
    kind, pieces = rubric.kind_of(exercise), parts(exercise)
    solutions, usual = _solutions(exercise), _usual_points(exercise, kind)
    total = total or sum(usual.values())
    points = dict(zip(usual, rubric.share(total, list(usual.values())), strict=True))

    cells: list[NotebookNode] = []
    for piece in pieces:
        part, start = part_label(exercise[0], piece[0]), len(cells)
        for cell in piece:
            if "stub" in tags(cell):
                cells += _code(cell.source, solutions, points, chapter)
            elif not {"solution", "figure", "explorer"}.intersection(tags(cell)):
                cells.append(_role(bare(cell), f"{part}-text-{len(cells)}", locked=True))
        if part in points:
            cells += _written(piece, part, kind, points[part])
        for cell in cells[start:]:
            cell.metadata.spinquant = {"place": part}
    cells[0].source += f"\n\n*{total:g} points.*"
    return cells


def _solutions(exercise: list[NotebookNode]) -> dict[str, tuple[str, str]]:
    """For each check, the solution's code and the name of the function that it hands over."""
    solutions = {}
    for cell in exercise:
        if "solution" in tags(cell) and cell.cell_type == "code" and "sq.check(" in cell.source:
            code, functions = split_checks(cell.source)
            solutions.update({name: (code, function) for name, function in functions.items()})
    return solutions


def _usual_points(exercise: list[NotebookNode], kind: str) -> dict[str, int]:
    """The worth of each check, by its name, and of each written answer, by its part's label."""
    stubs = [cell for cell in exercise if "stub" in tags(cell)]
    points = {name: POINTS for stub in stubs for name in split_checks(stub.source)[1]}
    pieces = parts(exercise)
    for piece in pieces[1:] or pieces:
        if by_hand := rubric.worth(piece, kind):
            points[part_label(exercise[0], piece[0])] = by_hand
    return points


def _written(
    piece: list[NotebookNode], part: str, kind: str, points: float
) -> Iterator[NotebookNode]:
    if kind != "Pencil" or "`sq." in piece[0].source:  # as the book's page then has an editor
        room = new_code_cell(f"# Your calculations and plots, if any\n{_ROOM}")
        yield _role(room, part + WORKING, solution=True)
    # As the model answer, a rubric is removed by any nbgrader. `PlaceRubrics` moves it down.
    model = new_markdown_cell(_ROOM.replace("\n", f"\n{rubric.rubric(piece, kind, points)}\n"))
    yield _role(model, part + WORDS, solution=True, grade=True, points=points)
    worth = new_markdown_cell(f"*This answer is marked by hand, out of {points:g}.*")
    yield _role(worth, part + RUBRIC, locked=True)


def _code(
    stub: str, solutions: dict[str, tuple[str, str]], points: dict[str, float], chapter: str
) -> list[NotebookNode]:
    """The cell to fill in, where the solution overrides the stub, and a test for each check."""
    code, functions = split_checks(stub)
    if not functions or not set(functions) <= set(solutions):
        raise CourseError(f"{chapter}: this stub needs an sq.check that a solution shares:\n{stub}")
    answer = list(dict.fromkeys(solutions[name][0] for name in functions))
    tests = []
    for name, function in functions.items():
        if solutions[name][1] != function:
            answer.append(f"{function} = {solutions[name][1]}")
        call = f'round({points[name]:g} * sq.check("{name}", {function}'
        test = (
            f"{call}).score, 2)\n"
            f"### BEGIN HIDDEN TESTS\n{call}, rng={MARKING_SEED}).score, 2)\n### END HIDDEN TESTS"
        )
        tests.append(_role(new_code_cell(test), name, grade=True, locked=True, points=points[name]))
    source = "\n".join([code, "### BEGIN SOLUTION", *answer, "### END SOLUTION"])
    return [_role(new_code_cell(source), next(iter(functions)) + FUNCTION, solution=True), *tests]


def _personal(chapter: int, points: float) -> Iterator[NotebookNode]:
    yield _role(new_markdown_cell(personal.question(chapter, points)), PERSONAL, locked=True)
    yield _role(
        new_code_cell(f"{personal.working(chapter)}\n{_ROOM}"), personal.WORK, solution=True
    )
    answers = new_code_cell(f"{personal.blanks(chapter)}\n{_ROOM}")
    answers.metadata.spinquant = {"personal": chapter}
    yield _role(answers, personal.ANSWERS, solution=True, grade=True, points=points)


def _role(cell: NotebookNode, identifier: str, **role: Any) -> NotebookNode:
    """Tell nbgrader what a cell is for."""
    plain = dict.fromkeys(("grade", "locked", "solution", "task"), False)
    cell.metadata.nbgrader = {"schema_version": 3, "grade_id": identifier, **plain, **role}
    return cell
