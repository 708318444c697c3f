"""Numbers of equations, figures and exercises, and the links that cite them."""

import random
import re

import pytest
from nbformat import v4

from spinquant_teaching import ROOT
from spinquant_teaching.book.authoring.cross_references import (
    described,
    faults,
    mend,
    page_names,
    pages_in,
    typed_numbers,
)
from spinquant_teaching.book.authoring.renumber import UNLINKED, renumber
from spinquant_teaching.course.chapters.notebook import read

NAME = "notebooks/05-page.ipynb"


def equation(label, tag=""):
    return f'<a id="eq-{label}"></a>\n\n$$\n{label} = 1{tag}\n$$'


def page(*more):
    return [
        v4.new_markdown_cell(equation("a", r" \tag{5.1}") + '\n\n<a id="fig-a"></a>'),
        v4.new_code_cell("# Figure 5.1\nshow()", metadata={"tags": ["figure"]}),
        v4.new_markdown_cell(
            '<a id="ex-a"></a>\n\n### Exercise 5.1: A', metadata={"tags": ["exercise"]}
        ),
        *(v4.new_markdown_cell(cell) if isinstance(cell, str) else cell for cell in more),
    ]


def nowhere(_name):
    return []


@pytest.mark.parametrize("name", page_names(ROOT))
def test_the_books_numbers_are_right(name):
    pages = pages_in(ROOT)
    assert list(described(name, faults(name, pages(name), pages))) == []


def test_quizzes_and_checks_cite_no_number():
    paths = [path for pattern in UNLINKED for path in ROOT.glob(pattern)]
    assert paths
    assert [n for path in paths for n in typed_numbers(path.read_text(encoding="utf-8"))] == []


@pytest.mark.parametrize(
    ("typed", "right"),
    [
        ("[(5.2)](#eq-a)", "[(5.1)](#eq-a)"),
        ("[](#fig-a) [](#eq-a)", "[Figure 5.1](#fig-a) [(5.1)](#eq-a)"),
        ("[Exercise ?(b)](05-page.ipynb#ex-a)", "[Exercise 5.1(b)](05-page.ipynb#ex-a)"),
        ("Exercises [4.4](#ex-a)", "Exercises [5.1](#ex-a)"),
        ("[$x$ in (?)](#eq-a)", "[$x$ in (5.1)](#eq-a)"),
        (equation("b"), equation("b", r" \tag{5.2}")),
        (r"$$x \qquad (5.2)$$", r"$$x \tag{5.2}$$"),
        (r"$$x \tag{5.3}$$", r"$$x \tag{5.2}$$"),
        (v4.new_code_cell("f()  # (5.9) eq-a"), "f()  # (5.1) eq-a"),
        (v4.new_code_cell("f()", metadata={"tags": ["figure"]}), "# Figure 5.2\nf()"),
        (
            v4.new_markdown_cell("### Exercise 5.1: B", metadata={"tags": ["exercise"]}),
            "### Exercise 5.2: B",
        ),
    ],
)
def test_a_wrong_number_is_found_and_mended(typed, right):
    cells = page(typed)
    assert faults(NAME, cells, nowhere)
    assert mend(NAME, cells, nowhere) == []
    assert cells[-1].source == right
    assert faults(NAME, cells, nowhere) == []


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ("By (5.1), so.", "(5.1) is typed"),
        ("(Exercise 5.1)", "Exercise 5.1 is typed"),
        ("See figure\n5.1.", "is typed"),
        ("[Exercise 2.2](02-other.ipynb)", "is typed"),
        ("[(5.1)](#eq-b)", "nothing labelled eq-b"),
        ("[(2.1)](02-absent.ipynb#eq-a)", "02-absent.ipynb has nothing"),
        ("[Figure 5.1](#eq-a)", "which is (5.1)"),
        ('<a id="ex-a"></a>', "used twice"),
        ('<a id="eq-b"></a> Words.\n\n$$x$$', "labels nothing"),
        ('<a id="fig-b"></a>', "labels nothing"),
        (v4.new_code_cell("f()  # by (5.1)"), "label after it"),
    ],
)
def test_what_cannot_be_mended_is_named(typed, complaint):
    (fault,) = mend(NAME, page(typed), nowhere)
    assert complaint in fault.message


def test_values_code_and_other_books_are_left_alone():
    text = "$(1.5)$, (0.3), `f (1.5)`, Gaussian(1.5), Figure 5, Exercise $8.1$, [why?](#eq-a)"
    assert faults(NAME, page(text, "```\n$$x \\tag{9.9}$$ (5.3)\n```"), nowhere) == []


@pytest.mark.parametrize("seed", range(3))
def test_links_from_other_pages_follow_shuffled_equations(tmp_path, write_notebook, seed):
    labels = list("abcdefghijkl")
    for folder in ("book", "notebooks"):
        (tmp_path / folder).mkdir()
    citing = tmp_path / "book" / "notes.md"
    citing.write_text(" ".join(f"[](../{NAME}#eq-{label})" for label in labels))
    for _ in range(2):
        random.Random(seed).shuffle(labels)
        write_notebook(tmp_path / NAME, ("md", "\n\n".join(map(equation, labels))))
        assert renumber(tmp_path) == (["book/notes.md", NAME], [])
        expected = {(f"5.{place}", label) for place, label in enumerate(labels, 1)}
        assert set(re.findall(r"\[\((\S+)\)\]\S+#eq-(\w)", citing.read_text())) == expected
        tagged = re.findall(r"(\w) = 1 \\tag\{(.+)\}", read(tmp_path / NAME).cells[0].source)
        assert {pair[::-1] for pair in tagged} == expected
    assert renumber(tmp_path) == ([], [])
