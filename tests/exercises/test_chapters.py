"""Every check and quiz of the book, against the notebooks that use them."""

import ast
import re
import runpy
from collections import Counter
from pathlib import Path
from unittest import mock

import numpy as np
import pytest

import spinquant_widgets as sq
from spinquant_teaching.course.chapters.notebook import code_cells, read, tags
from spinquant_widgets.exercises import catalogue, quizzes

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
CHAPTERS = {f"ch{file.name[:2]}": file for file in sorted(NOTEBOOKS.glob("[0-9][0-9]-*.ipynb"))}

pytestmark = pytest.mark.parametrize("chapter", CHAPTERS)


def sources(chapter, tag):
    return [cell.source for cell in code_cells(read(CHAPTERS[chapter])) if tag in tags(cell)]


def functions(chapter, tag):
    """What the cells with that tag hand to sq.check, each run up to its last check.

    As in an assignment, they have `np`, `sq` and the names of their own exercise, and no others.
    """
    found, shared = {}, {}
    for cell in read(CHAPTERS[chapter]).cells:
        if "exercise" in tags(cell):
            shared = {"np": np, "sq": sq}
        if cell.cell_type != "code" or tag not in tags(cell):
            continue
        tree = ast.parse(cell.source)
        while tree.body and "sq.check(" not in ast.unparse(tree.body[-1]):
            tree.body.pop()
        with mock.patch.object(sq.exercises, "check", return_value=False) as spy:
            exec(compile(tree, f"<{tag}>", "exec"), shared)
        found |= dict(call.args for call in spy.call_args_list)
    return found


def checks(chapter):
    modules = [module for module in catalogue.modules() if module.startswith(chapter)]
    return [check for module in modules for check in catalogue.checks_in(module)]


def names(chapter):
    return sorted(check.name for check in checks(chapter))


def rows(chapter, table):
    files = sorted(Path(__file__).with_name("mistakes").glob(f"{chapter}*.py"))
    return [row for file in files for row in runpy.run_path(file).get(table, [])]


def assert_each_check_has(least, table, chapter):
    counts = Counter(name for name, *_ in table)
    assert sorted(counts) == names(chapter)
    assert not [name for name, count in counts.items() if count < least], f"fewer than {least}"


def phrases(words):
    return [phrase.lower() for phrase in ([words] if isinstance(words, str) else words)]


def where(function):
    code = getattr(function, "__code__", None)
    return f"{function.__name__}, line {code.co_firstlineno}" if code else repr(function)


def test_checks_have_unique_names_and_several_cases(chapter):
    for check in checks(chapter):
        assert re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", check.name)
        assert catalogue.find(check.name) is check, f"{check.name} is taken by another check"
        assert len(list(check.cases(np.random.default_rng(0)))) >= 3


def test_every_stub_is_rejected_as_unwritten(chapter):
    assert all("sq.check(" in source for source in sources(chapter, "stub"))
    stubs = functions(chapter, "stub")
    assert sorted(stubs) == names(chapter)
    for name, stub in stubs.items():
        report = sq.check(name, stub)
        assert report.score == 0
        assert "not written yet" in report.message


def test_every_solution_passes_at_several_seeds(chapter):
    solutions = functions(chapter, "solution")
    assert sorted(solutions) == names(chapter)
    for name, solution in solutions.items():
        for seed in range(4):
            report = sq.check(name, solution, rng=seed)
            assert report.passed, f"seed {seed}: {report.message}"


def test_every_check_has_other_right_answers_and_they_pass(chapter):
    right = rows(chapter, "RIGHT")
    assert_each_check_has(2, right, chapter)
    for name, answer in right:
        for seed in range(4):
            report = sq.check(name, answer, rng=seed)
            assert report.passed, f"{where(answer)}, seed {seed}: {report.message}"


def test_every_typical_mistake_gets_its_advice_and_no_other(chapter):
    mistakes = rows(chapter, "MISTAKES")
    assert_each_check_has(3, mistakes, chapter)
    for name, mistake, words in mistakes:
        check = catalogue.find(name)
        for seed in range(4):
            report = sq.check(name, mistake, rng=seed)
            verdict, context = report.message.lower(), f"{where(mistake)}: {report.message}"
            assert not report.passed, context
            if seed == 0:
                assert all(phrase in verdict for phrase in phrases(words)), context
            for advice in [*check.rules, *check.slips]:
                if advice.lower() in verdict:
                    assert any(phrase in advice.lower() for phrase in phrases(words)), context


def test_every_piece_of_advice_has_its_mistake(chapter):
    mistakes = rows(chapter, "MISTAKES")
    for check in checks(chapter):
        said = [p for name, _, words in mistakes if name == check.name for p in phrases(words)]
        for advice in [*check.rules, *check.slips]:
            assert any(phrase in advice.lower() for phrase in said), f"{check.name}: {advice}"


def test_the_quiz_is_shown_and_well_formed(chapter):
    number = chapter[2:]
    assert [source.strip() for source in sources(chapter, "quiz")] == [f'sq.quiz("{number}")']
    questions = sq.quiz(number).questions
    assert len(questions) >= 3
    places = Counter([choice.correct for choice in q.choices].index(True) for q in questions)
    assert len(places) > 1, "the correct choice is always in the same place"
    assert all(choice.feedback.strip() for q in questions for choice in q.choices)
    text = (quizzes.QUESTIONS / f"{number}.toml").read_text(encoding="utf-8")
    assert not re.search(r"\$|\\\\[a-zA-Z]", text), "write Unicode maths, not LaTeX"
