"""Everybody's results, as the rows of a spreadsheet and as lines for the terminal."""

from collections.abc import Iterator, Mapping

from spinquant_teaching.homework.nbgrader_course import NbgraderCourse

from .final_mark import Result, Status


def marks_table(
    course: NbgraderCourse, results: Mapping[str, Mapping[str, Result]]
) -> Iterator[list[object]]:
    """A header, and a row for each student. `results` goes by assignment, and then by login."""
    header: list[object] = ["login", "name", "email", "number"]
    for name in results:
        header.append(f"{name} (out of {course.full_marks(name):g})")
        header += [f"{name}: {column}" for column in ("to mark by hand", "hours late", "notes")]
    yield [*header, "total"]
    for student in course.students():
        row: list[object] = [student.login, student.name, student.email, student.number]
        own = [by_login[student.login] for by_login in results.values()]
        for result in own:
            waiting = result.to_mark_by_hand if result.status is Status.MARKED else None
            row += [result.mark, waiting, result.hours_late, "; ".join(result.notes)]
        marks = [result.mark for result in own if result.mark is not None]
        total = round(sum(marks), 2) if marks else None
        yield [*row, total]


def summary(results: Mapping[str, Result], full_marks: float) -> Iterator[str]:
    """A line for each student who handed in, and one for all who did not."""
    absent = [who for who, result in results.items() if result.status is Status.NOTHING_HANDED_IN]
    present = {login: result for login, result in results.items() if login not in absent}
    width = max(map(len, present), default=0)
    for login, result in present.items():
        words = []
        if result.mark is not None:
            words.append(f"{result.mark:g} of {full_marks:g}")
        if result.to_mark_by_hand:
            words.append(f"{result.to_mark_by_hand} to mark by hand")
        if result.hours_late:
            words.append(f"{result.hours_late:g} hours late")
        yield f"{login:{width}}  {'; '.join(words + result.notes)}"
    if absent:
        yield f"Nothing handed in by {len(absent)}: {', '.join(absent)}."
