"""A small chapter with every kind of cell, built as a book and made into a kit, once."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from nbformat import v4

from spinquant_teaching.book.authoring import preview
from spinquant_teaching.course.chapters.chapter import Chapter, notebook_of, write_notebook
from spinquant_teaching.course.chapters.concealing import concealed
from spinquant_widgets.exercises import quizzes

SAMPLE = Path(__file__).with_name("sample")

SETUP = f"""\
from pathlib import Path

import numpy as np

import spinquant_widgets as sq
from spinquant_widgets.exercises import checks, quizzes

checks.__path__[:] = [{str(SAMPLE)!r}]
quizzes.QUESTIONS = Path({str(SAMPLE)!r})"""

FIGURE = """\
fig, ax = sq.plots.figure()
ax.plot([0, 1, 2], [0, 1, 4])
sq.plots.show(fig, caption="A parabola.", alt="A rising curve.")"""

ROW = """\
row = {name: image for name in "ABCDE"}
sq.plots.pictures(row, caption="Five pictures.", alt="Five cameramen.", zoom=2)"""


WEIGHTS = r"""The weights are

<a id="eq-weights"></a>

$$
\begin{aligned} p(c) &= \frac{e^{-E_c/T}}{Z} \\ Z &= \sum_c e^{-E_c/T} \end{aligned} \tag{0.1}
$$"""

QUESTION = """\
**Question.** What do the weights add up to?

<details><summary>Answer</summary>

Unity, whatever $T$ is.

</details>"""


def text(source, *tags):
    return v4.new_markdown_cell(source, metadata={"tags": list(tags)})


def code(source, *tags):
    return v4.new_code_cell(source, metadata={"tags": list(tags)})


def folded(source, tag):
    return text(f"<details><summary>{tag.title()}</summary>\n\n{source}\n\n</details>", tag)


def task(letter, name, body):
    frame = f'def {name}(weights):\n    {{}}\n\n\nsq.check("sample-{name}", {name})'
    return [
        text(f"**({letter})** Write `{name}`.", "part"),
        code(frame.format("raise NotImplementedError"), "stub"),
        folded("Add them up.", "hint"),
        code(frame.format(f"{body}  # SECRET"), "solution"),
    ]


def sample_cells():
    points = "\n".join(f"{n}. Point {n} is about $T^{{*}}$ and $a<b$." for n in range(1, 19))
    return [
        text("# 0. A sample\n\nWhy *heat*? See [below](00-sample.ipynb#heat)."),
        code(SETUP, "setup"),
        text("**Goals.** Learn:\n\n- what $T$ is\n- what $Z$ is", "objectives"),
        text("## Heat\n\nThis paragraph is for the page alone."),
        text(WEIGHTS, "slide"),
        text(QUESTION, "question"),
        code('image = sq.sample_image("camera")[::4, ::4]\nprint(image.shape)', "slide"),
        text("What will $T = 0$ give?", "predict"),
        code('sq.TemperatureExplorer(image, "bw")', "explorer"),
        code(f"# Figure 0.1\n{FIGURE}", "figure"),
        code(f"# Figure 0.2\n{ROW}", "figure"),
        text("## Exercises"),
        text("### Exercise 0.1: By hand\n\n*Pencil.* Find $Z$.", "exercise"),
        folded("Count the states.", "hint"),
        folded("It is the SECRET sum.", "solution"),
        text('<a id="ex-sum"></a>\n\n### Exercise 0.2: Sums\n\n*Investigation.* Go.', "exercise"),
        *task("a", "shares", "return weights / weights.sum()"),
        text("Now go on."),
        *task("b", "total", "return weights[0] / shares(weights)[0]"),
        text("**(c)** Explain [(0.1)](#eq-weights).", "part"),
        folded("It is SECRET.", "solution"),
        code('sq.quiz("00")', "quiz"),
        text(f"## Summary\n\n{points}", "summary"),
    ]


@pytest.fixture
def sample(monkeypatch):
    monkeypatch.setattr(quizzes, "QUESTIONS", SAMPLE)
    return Chapter("00-sample", notebook_of(sample_cells()))


@pytest.fixture(scope="session")
def kit(tmp_path_factory):
    """The folder of the kit, inside that of a book of the sample chapter and one more page."""
    root = tmp_path_factory.mktemp("book")
    source = root / "notebooks" / "00-sample.ipynb"
    write_notebook(concealed(notebook_of(sample_cells())), source)
    page, _ = preview.build(source, root)
    shutil.copy(page, page.with_name("again.html"))
    (root / "_toc.yml").write_text("root: notebooks/00-sample\nentries: [{file: notebooks/again}]")
    # A process of its own, since a thread can drive only one Playwright.
    script = (
        f"{SETUP}\nfrom spinquant_teaching.kit.contents import write_kit\n"
        f"write_kit(Path({str(root)!r}), Path({str(root / 'kit')!r}), [], print)"
    )
    subprocess.run([sys.executable, "-c", script], cwd=preview.ROOT, check=True)
    return root / "kit"
