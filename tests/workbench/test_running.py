"""One reader's Python, through all that can go wrong in a run. The tests share it, in order."""

import shutil

import pytest
from playwright.sync_api import expect

import spinquant_widgets as sq
from benchmarks.reader import Card
from spinquant_teaching.book.audit import NARROW, Visit
from spinquant_teaching.book.workbench import distribution
from spinquant_teaching.book.workbench.editors import editor_of
from spinquant_teaching.course.chapters.canonical import printed
from tests.book import engines
from tests.workbench.conftest import ENTROPY, KEY, SECOND, SOLUTION, STUB, cells_of, open_chapter

pytestmark = [pytest.mark.site, pytest.mark.browser]
MARKUP = '<img src=x onerror="window.ran = 1"><b id="made">$x$</b>'


@pytest.fixture(scope="module")
def page(browser, book, pyodide):
    with browser.new_context(reduced_motion="reduce") as context:
        opened = open_chapter(context, book)
        yield opened
        assert opened.faults == []


@pytest.fixture
def card(page):
    return Card(page, ENTROPY.name)


def fetched(page, *words):
    return [word for word in words if any(f"/{word}" in url for url in page.requests)]


def test_the_first_run_fetches_python_alone_and_shows_its_size(page, card, pyodide):
    assert fetched(page, "pyodide", "library.zip", f"{SECOND}.notebook") == []
    held = []
    page.route("**/pyodide.asm.wasm", lambda route: held.append(route))
    card.start(SOLUTION)
    base = distribution.pinned()["parts"]["numpy"]
    size = sum((pyodide / name).stat().st_size for name in [*base, "../library.zip"])
    expect(card.status).to_have_text(f"Fetching Python ({size / 1e6:.0f} MB)…")
    bar = card.root.locator("progress")
    expect(bar).to_have_js_property("value", size - base["pyodide.asm.wasm"], timeout=60_000)
    expect(bar).to_have_js_property("max", size)
    held[0].continue_()
    assert card.finish().startswith("✓ pixel-entropy")
    assert fetched(page, "numpy", "scipy", "matplotlib", "pillow") == ["numpy"]


def test_a_wrong_answer_gets_the_verdict_of_a_notebook_and_loses_its_tick(card, capsys):
    wrong = STUB.replace("raise NotImplementedError", "return 0.25")
    exec(wrong, {"sq": sq})
    assert card.run(wrong) == capsys.readouterr().out.strip()
    assert card.status.inner_text() == "✗ Not right yet."
    assert card.root.get_attribute("data-passed") is None


def test_a_syntax_error_is_shown_at_its_line_and_has_not_passed(card):
    card.run(SOLUTION)
    card.write("x = 1\nif x\n    pass")
    assert card.status.inner_text() == "Edited since this passed. Run it again."
    shown = card.run()
    assert card.root.get_attribute("data-passed") is None
    assert 'File "Exercise 2.3", line 2' in shown
    assert shown.endswith("SyntaxError: expected ':'")


def test_a_tick_comes_without_sq_check_and_belongs_to_its_code(page, card):
    def ticks():
        """Whether the card shows one, and whether the chapter counts one."""
        counted = page.inner_text(".sq-progress b").startswith("1 of")
        return "✓" in card.root.inner_text(), counted

    right = SOLUTION[: SOLUTION.index("sq.check")]
    assert card.run(right).startswith("✓ pixel-entropy")
    assert ticks() == (True, True)
    card.editor.press("#")
    assert ticks() == (False, False)
    card.editor.press("Backspace")
    assert ticks() == (True, True)
    assert card.run("def pixel_entropy(*given):\n    return 0").startswith("✗ pixel-entropy")
    assert ticks() == (False, False)
    assert "counts only when the code runs to its end" in card.run(f"{SOLUTION}\n1 / 0")
    assert ticks() == (False, False)
    card.start(f"{SOLUTION}\nwhile True:\n    pass")
    expect(card.output).to_contain_text("✓", timeout=60_000)
    card.button("Stop").click()
    expect(card.status).to_have_text("Stopped.")
    assert ticks() == (False, False)
    card.start(f"import time\ntime.sleep(2)\n{SOLUTION}")
    card.write("typed_meanwhile = 1")
    card.finish()
    assert ticks() == (False, False)


def test_a_tick_goes_when_an_earlier_editor_that_it_used_changes(page, card):
    cell = next(cell for cell in cells_of(SECOND) if "def thermal_map" in cell.source)
    program = Card(page, editor_of(cell).name)
    card.run(f"thermal_map\n{SOLUTION}")
    Card(page, "answer 2.5").write("unrelated = 1")
    assert card.status.inner_text() == "✓ Passed."
    program.write("def thermal_map(): ...")
    stale = "Program ‘thermal_map’ has changed since this passed. Run it again."
    assert (card.status.inner_text(), card.output.inner_text().count("✓")) == (stale, 0)
    assert page.inner_text(".sq-progress b").startswith("0 of")
    second = open_chapter(page.context, page.url.partition("/notebooks/")[0])
    assert Card(second, ENTROPY.name).status.inner_text() == stale
    second.close()
    program.button("Start over").click()
    assert card.status.inner_text() == "✓ Passed."
    assert page.inner_text(".sq-progress b").startswith("1 of")


def test_a_notebooks_own_syntax_is_ignored_explained_and_answered(card):
    shown = card.run(
        "%matplotlib inline\n!pip install pandas\nsq.thermal?\nfor k in [7]:\n    %time x = (k\n"
        f'%len("abcd"))\nprint(f"""{{x\n!r}}\n%who""")\n%timeit -n 3 x + 1\n{SOLUTION}\n'
        ">>> pixel_entropy??\nhelp(sq)"
    )
    parts = ["Line 2 is left out", "thermal(image", "Wall time", "3\n%who", "per loop"]
    assert [part for part in [*parts, "def pixel_entropy", "Module"] if part not in shown] == []
    assert (shown.count("left out:"), card.status.inner_text()) == (1, "✓ Passed.")
    assert '"Exercise 2.3", line 3' in card.run("%config a\n!ls\n%timeit 1 / 0")


def test_a_traceback_has_only_the_readers_lines(card):
    shown = card.run("def grey():\n    return sq.palette('no such')\nprint('before')\ngrey()")
    assert shown.startswith("before\n")
    assert [line.strip() for line in shown.splitlines() if "File" in line] == [
        'File "Exercise 2.3", line 4',
        'File "Exercise 2.3", line 2, in grey',
    ]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("import pandas", "open it in JupyterLab"),
        ("sq.TemperatureExplorer()", "need a notebook"),
        ("plt.plot()", "import matplotlib.pyplot as plt"),
        ("input()", "Write the value in the code"),
        ("raise SystemExit(3)", "SystemExit: 3"),
        ("[np.empty(2**27) for _ in range(9)]", "MemoryError"),
    ],
)
def test_what_the_page_cannot_do_is_explained(card, code, words):
    assert words in card.run(code)


def test_markup_in_any_output_stays_text(page, card):
    shown = card.run(
        f"from spinquant_widgets.plots.markup import Shown\ntext = {MARKUP!r}\nprint(text)\n"
        "class Rich:\n    _repr_html_ = __repr__ = lambda self: text\n"
        "display(Rich(), sq.plots.table({'a': [text]}))\n"
        "display(Shown(f'<svg onload=\"window.ran = 1\"></svg><div class=sq-cell>{text}</div>'))\n"
        "raise ValueError(text)"
    )
    assert shown.count(MARKUP) == 4
    assert card.output.locator("b, svg, img:not([src^='data:image/'])").count() == 0
    assert page.evaluate("window.ran") is None
    assert fetched(page, "notebooks/x") == []


def test_endless_output_is_cut_off_and_stop_ends_it_even_offline(page, card):
    card.start("while True:\n    print('again')")
    expect(card.output).to_contain_text("the rest is cut off", timeout=60_000)
    assert card.output.inner_text().count("again") == 500
    other = Card(page, "answer 2.5")
    other.start("print('queued')")
    expect(other.status).to_have_text("Waiting for Exercise 2.3…")
    other.button("Stop").click()
    expect(other.status).to_have_text("Stopped.")
    expect(card.status).to_have_text("Running…")
    page.context.set_offline(True)
    card.button("Stop").press("Enter")
    expect(card.status).to_have_text("Stopped.")
    expect(card.button("Run")).to_be_focused()
    assert card.run("print('x' * 10**6)\n" + SOLUTION).endswith("trials.")
    assert card.status.inner_text() == "✓ Passed."
    page.context.set_offline(False)


def test_a_program_prints_what_the_book_does_and_later_cells_see_its_edits(page, card):
    cell = next(cell for cell in cells_of(SECOND) if "def thermal_map" in cell.source)
    program = Card(page, editor_of(cell).name)
    assert program.run() == printed(cell)
    program.write("def thermal_map():\n    return 1 / 0")
    shown = card.run("thermal_map()")
    assert shown.startswith("Uses your code from: Program ‘thermal_map’.")
    assert 'File "Program ‘thermal_map’", line 2, in thermal_map' in shown


def test_scipy_and_matplotlib_come_when_first_used_and_figures_are_drawn(page, card):
    shown = card.run(
        "print('once')\nfrom scipy.special import erf\nimport matplotlib.pyplot as plt\n"
        "plt.plot([1, erf(1)])\nplt.show()\nfig, ax = sq.plots.figure()\nax.plot([0, 1])\n"
        "display(sq.plots.show(fig, caption='A line', alt='Rising'), sq.nearest(camera, 'bw'))\n"
        "sq.plots.pictures({'Camera': camera}, caption='', alt='A man')"
    )
    assert shown.count("once") == 1
    assert "A line" in shown
    pictures = card.output.locator("img:visible")
    expect(pictures).to_have_count(4)
    widths = "all => Promise.all(all.map(async (one) => (await one.decode(), one.naturalWidth)))"
    assert min(pictures.evaluate_all(widths)) > 200


def test_a_card_with_output_suits_a_dark_phone_and_a_screen_reader(page, card):
    drawn = card.output.locator("img.sq-narrow")
    light = drawn.get_attribute("src")
    visit = Visit(page)
    visit.view(NARROW, dark=True)
    assert drawn.get_attribute("src") != light
    assert card.root.evaluate("bench => bench.scrollWidth <= bench.clientWidth")
    card.run("print(*range(200))\n" + STUB.replace("raise NotImplementedError", "return 0"))
    assert visit.accessibility(within=".sq-bench[data-ran], .sq-progress") == []


def test_firefox_reaches_a_tick(book, pyodide, tmp_path):
    with engines.firefox(tmp_path) as firefox:
        firefox.open(f"{book}/notebooks/{SECOND}.html")
        statuses = firefox.run(
            """async (name, key, solution) => {
                const bench = document.querySelector(`[data-name="${name}"]`);
                const pause = () => new Promise((go) => setTimeout(go, 50));
                const status = () => bench.querySelector("[role=status]").textContent;
                const [run, stop] = bench.querySelectorAll("button");
                const seen = [];
                for (const code of ["while True: pass", solution]) {
                    const work = { version: 1, code, start: "", passed: [] };
                    localStorage.setItem(key, JSON.stringify(work));
                    dispatchEvent(new StorageEvent("storage", { key }));
                    run.click();
                    while ("busy" in bench.dataset) {
                        if (code !== solution && status() === "Running…") stop.click();
                        await pause();
                    }
                    seen.push(status());
                }
                return seen;
            }""",
            ENTROPY.name,
            KEY,
            SOLUTION,
        )
    assert statuses == ["Stopped.", "✓ Passed."]


def test_the_pinned_files_are_those_of_the_folder(pyodide):
    assert distribution.describe(pyodide) == distribution.pinned()


def test_a_folder_that_will_not_do_is_refused_by_name(pyodide, tmp_path, monkeypatch):
    folder = shutil.copytree(pyodide, tmp_path / "given")
    monkeypatch.setenv(distribution.SETTING, str(folder))
    loader = folder / "pyodide.mjs"
    loader.write_text(loader.read_text().replace(distribution.pinned()["version"], "0.27.1"))
    with pytest.raises(distribution.DistributionError, match=r"holds version 0\.27\.1"):
        distribution.provide(tmp_path / "site")
    next(folder.glob("scipy-*")).unlink()
    with pytest.raises(distribution.DistributionError, match="it lacks scipy-"):
        distribution.provide(tmp_path / "site")
