"""Every check and quiz of the book, against the notebooks that use them."""

import ast
import re
import runpy
from collections import Counter
from functools import cache
from itertools import permutations
from pathlib import Path
from unittest import mock

import numpy as np
import pytest

import spinquant_widgets as sq
from spinquant_teaching.course.chapters.notebook import code_cells, read, tags
from spinquant_widgets.exercises import catalogue, quizzes

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
CHAPTERS = {f"ch{file.name[:2]}": file for file in sorted(NOTEBOOKS.glob("[0-9][0-9]-*.ipynb"))}

VAGUE = re.compile(r"not the right value|is too (large|small)\.|changes from trial")
#: Mistakes that may share a sentence, since nothing in their results tells them apart.
ALIKE = {("cool-palette", "almost coincide"), ("pixel-entropy", "0 × log 0")}
#: Its mean energies are within the check's margin at some seeds.
BORDERLINE = ("walkers", "heat-bath")
BUILT_ON_EARLIER_PARTS = {
    *("first-crossing", "noise-crossover", "ramp-loss", "all-energies"),
    *("relax", "rank-pixels", "cool-palette"),
}

pytestmark = pytest.mark.parametrize("chapter", CHAPTERS)


def sources(chapter, tag):
    return [cell.source for cell in code_cells(read(CHAPTERS[chapter])) if tag in tags(cell)]


def programs(chapter, tag):
    """For each check, the code of its exercise's cells with that tag, up to that check's call."""
    found, earlier = {}, []
    for cell in read(CHAPTERS[chapter]).cells:
        if "exercise" in tags(cell):
            earlier = []
        if cell.cell_type != "code" or tag not in tags(cell):
            continue
        tree = ast.parse(cell.source)
        while tree.body and "sq.check(" not in ast.unparse(tree.body[-1]):
            tree.body.pop()
        earlier = [*earlier, ast.unparse(tree)]
        found |= dict.fromkeys(re.findall(r"sq\.check\('([\w-]+)'", earlier[-1]), earlier)
    return found


def checked(name, cells):
    """What these cells hand to that check. As in an assignment, they start with `np` and `sq`."""
    names = {"np": np, "sq": sq}
    with mock.patch.object(sq.exercises, "check", return_value=False) as spy:
        for number, cell in enumerate(cells):
            exec(compile(cell, f"<cell {number}>", "exec"), names)
    return dict(call.args for call in spy.call_args_list)[name]


def functions(chapter, tag):
    return {name: checked(name, cells) for name, cells in programs(chapter, tag).items()}


@cache
def mistakes_of(chapter):
    """The rows of MISTAKES, and one more for each of the EDITS to the book's solutions."""
    mistakes, solutions = rows(chapter, "MISTAKES"), programs(chapter, "solution")
    for name, old, new, words in rows(chapter, "EDITS"):
        *earlier, last = solutions[name]
        assert old in last, f"{name}: the solution has no {old!r}"
        mistakes.append((name, checked(name, [*earlier, last.replace(old, new)]), words))
    return mistakes


@cache
def verdicts(chapter, seed):
    return [sq.check(name, mistake, rng=seed) for name, mistake, _ in mistakes_of(chapter)]


def advice_of(check):
    return [*check.rules, *check.slips, *check.symptoms]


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
    assert_each_check_has(3, mistakes_of(chapter), chapter)
    for seed in range(4):
        reports = zip(mistakes_of(chapter), verdicts(chapter, seed), strict=True)
        for (name, mistake, words), report in reports:
            verdict = report.message.lower()
            context = f"{where(mistake)}, {words}, seed {seed}: {report.message}"
            assert not report.passed or (seed and (name, words) == BORDERLINE), context
            check = catalogue.find(name)
            if seed == 0:
                assert all(phrase in verdict for phrase in phrases(words)), context
            # At other seeds the evidence may be too weak for more than a rule, but never misleads.
            for advice in advice_of(check) if seed == 0 else [*check.slips, *check.symptoms]:
                if advice.lower() in verdict:
                    assert any(phrase in advice.lower() for phrase in phrases(words)), context


def test_different_mistakes_get_different_sentences_and_none_a_vague_one(chapter):
    told = Counter()
    for (name, _, words), report in zip(mistakes_of(chapter), verdicts(chapter, 0), strict=True):
        sentences = tuple(re.findall("• (.*)", report.message))
        assert not VAGUE.search(sentences[0]), f"{words}: {report.message}"
        if (name, words) not in ALIKE:
            told[name, sentences] += 1
    assert [said for said, count in told.items() if count > 1] == []


def test_every_piece_of_advice_has_its_mistake(chapter):
    for check in checks(chapter):
        mistakes = [words for name, _, words in mistakes_of(chapter) if name == check.name]
        said = [phrase for words in mistakes for phrase in phrases(words)]
        for advice in advice_of(check):
            assert any(phrase in advice.lower() for phrase in said), f"{check.name}: {advice}"


def test_a_part_that_calls_an_unwritten_one_names_it(chapter):
    """Each solution, with any one of the earlier parts that it calls left as a stub."""
    stubs, solutions = programs(chapter, "stub"), programs(chapter, "solution")
    tried = set()
    for name, earlier in permutations(solutions, 2):
        *before, last = solutions[name]
        if solutions[earlier][-1] not in before:
            continue
        missing = checked(earlier, stubs[earlier]).__name__
        report = sq.check(name, checked(name, [*before, stubs[earlier][-1], last]))
        if not report.passed:
            tried.add(name)
            assert report.message.startswith(f"○ {name}: your function calls `{missing}`, which")
    assert tried == BUILT_ON_EARLIER_PARTS & set(solutions)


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
