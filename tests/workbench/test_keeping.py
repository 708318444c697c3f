"""The reader's work in the browser, the keyboard, and what is said when Python cannot come."""

import json
import string

import nbformat
import pytest
from playwright.sync_api import expect

from benchmarks.reader import Card
from spinquant_teaching.book.workbench import distribution
from spinquant_teaching.course.chapters.canonical import printed
from spinquant_teaching.course.chapters.notebook import execute, tags
from tests.workbench.conftest import ENTROPY, KEY, SECOND, SITE, SOLUTION, STUB, open_chapter

pytestmark = [pytest.mark.site, pytest.mark.browser]
CALL = 'sq.check("pixel-entropy", pixel_entropy)'


def store(context, records):
    """Put records in the storage of each page that has none yet."""
    context.add_init_script(
        f"for (const [key, value] of Object.entries({json.dumps(records)}))"
        " localStorage[key] ??= typeof value === 'string' ? value : JSON.stringify(value)"
    )


def download(page):
    with page.expect_download() as file:
        page.locator(".sq-progress button").click()
    assert file.value.suggested_filename == f"{SECOND}-answers.ipynb"
    notebook = nbformat.read(file.value.path(), as_version=4)
    nbformat.validate(notebook)
    return notebook


def test_work_outlasts_a_reload_and_is_shared_with_a_second_tab(context, book, pyodide):
    first, second = open_chapter(context, book), open_chapter(context, book)
    Card(first, ENTROPY.name).run(SOLUTION)
    first.locator(".sq-quiz .sq-right input").first.check()
    Card(second, "answer 2.5").write("mine = 2")
    expect(second.locator(".sq-progress b")).to_contain_text("1 of 6 checks passed, 1 of 5")
    assert Card(second, ENTROPY.name).code == SOLUTION
    first.reload()
    card = Card(first, ENTROPY.name)
    assert (card.code, card.status.inner_text()) == (SOLUTION, "✓ Passed.")
    assert Card(first, "answer 2.5").code == "mine = 2"
    expect(first.locator(".sq-quiz .sq-right input").first).to_be_checked()
    expect(first.locator(".sq-progress a").first).to_have_text("Exercise 2.3 ✓")
    second.goto(f"{book}/book/citing.html")
    expect(second.locator(".bd-sidenav a:has(.sq-count:visible)")).to_have_text(
        "2. Maximum entropy1/6"
    )

    card.button("Start over").click()
    assert card.code == STUB
    expect(second.locator(".sq-count:visible")).to_have_count(0)
    card.editor.press("ControlOrMeta+z")
    assert card.code == STUB
    card.write("second = 'try'")
    card.button("Start over").click()
    first.reload()
    card.button("Undo start over").click()
    assert card.code == "second = 'try'"
    card.button("Undo start over").click()
    assert (card.code, card.status.inner_text()) == (SOLUTION, "✓ Passed.")


def test_a_new_edition_keeps_edited_code_and_says_that_the_stub_has_changed(context, book):
    old = "def old_stub(): ..."
    work = {"version": 1, "start": old, "passed": ["pixel-entropy"]}
    records = {
        ENTROPY.name: work | {"code": "mine = 1"},
        "check temperature-for": work | {"code": old},
        "check withdrawn": work | {"code": "orphan = 3"},
        "check cold-slope": {"version": 3, "text": "from the future"},
        "check picture-heat": "{not JSON",
    }
    store(context, {f"spinquant-work/{SECOND}/{name}": value for name, value in records.items()})
    page = open_chapter(context, book)
    card = Card(page, ENTROPY.name)
    assert card.code == "mine = 1"
    expect(card.notices).to_contain_text("starting code has changed")
    expect(card.notices.locator("pre")).to_have_text(STUB)
    for name in ("check temperature-for", "check picture-heat"):
        assert "raise NotImplementedError" in Card(page, name).code
        expect(Card(page, name).notices).to_have_count(0)
    newer = Card(page, "check cold-slope")
    newer.write("now = 1")
    expect(newer.notices).to_contain_text("newer edition")
    assert "from the future" in page.evaluate(
        f"localStorage['spinquant-work/{SECOND}/check cold-slope']"
    )
    assert download(page).cells[-1].source.endswith("orphan = 3")
    assert page.faults == []


def test_work_of_format_1_opens_whole(context, book):
    def draft(code, passed, changed):
        return {"code": code, "start": STUB, "passed": passed, "changed": changed}

    page = open_chapter(context, book)
    prompt = page.locator(".sq-quiz legend").first.text_content().strip()
    aside = [draft("first = 1", ["pixel-entropy"], False)]
    records = {
        ENTROPY.name: draft("second = 2", ["pixel-entropy"], True) | {"before": aside},
        "check temperature-for": draft("right = 3", ["temperature-for"], False) | {"before": []},
        "question 1": {"prompt": prompt, "choice": "Since reworded", "place": 1},
    }
    store(context, {f"spinquant-work/{SECOND}/{k}": v | {"version": 1} for k, v in records.items()})
    page.reload()
    card, other = Card(page, ENTROPY.name), Card(page, "check temperature-for")
    assert (other.code, other.status.inner_text()) == ("right = 3", "✓ Passed.")
    assert (card.code, card.status.inner_text()[:12]) == ("second = 2", "Edited since")
    assert page.inner_text(".sq-progress b").startswith("1 of 6")
    expect(page.locator(".sq-quiz input").nth(1)).to_be_checked()
    assert "✓" not in str([c for c in download(page).cells if "stub" in tags(c)])
    card.button("Undo start over").click()
    page.reload()
    assert (card.code, card.status.inner_text()) == ("first = 1", "✓ Passed.")
    card.button("Undo start over").click()
    assert card.code == "second = 2"


def test_full_storage_gets_a_notice_and_the_work_can_still_be_downloaded(context, book):
    page = open_chapter(context, book)
    page.evaluate(
        """() => {
            for (let size = 2 ** 23, n = 0; size >= 1; size /= 2) {
                try { localStorage[n++] = "x".repeat(size); } catch {}
            }
        }"""
    )
    card = Card(page, ENTROPY.name)
    card.write("unsaved = 1")
    expect(card.notices).to_contain_text("storage is full")
    assert f"unsaved = 1\n\n\n{CALL}" in [cell.source for cell in download(page).cells]
    page.evaluate("localStorage.clear()")
    card.write("saved = 1")
    expect(card.notices).to_have_count(0)
    assert json.loads(page.evaluate("key => localStorage[key]", KEY))["code"] == "saved = 1"


def test_forbidden_storage_gets_a_notice(context, book):
    context.add_init_script(
        "Object.defineProperty(window, 'localStorage',"
        " { get() { throw new DOMException('Access is denied', 'SecurityError') } })"
    )
    page = open_chapter(context, book)
    expect(page.locator(".sq-progress")).to_contain_text("does not let the book save")
    card = Card(page, ENTROPY.name)
    card.write("mine = 1")
    expect(card.notices).to_contain_text("does not let the book save")
    assert card.code == "mine = 1"


def test_the_downloaded_notebook_runs_in_a_real_kernel(context, book, tmp_path):
    page = open_chapter(context, book)
    Card(page, ENTROPY.name).write(SOLUTION + '\n# mine: é, \\, "</script>"')
    Card(page, "answer 2.5").write("print('open', pixel_entropy(0.5, np.arange(2), 1).round(3))")
    page.locator(".sq-quiz .sq-wrong label").first.click()
    notebook = download(page)
    assert notebook.metadata.spinquant == {"version": 1, "kind": "answers", "chapter": SECOND}
    source = nbformat.read(SITE / "_sources" / "notebooks" / f"{SECOND}.ipynb", as_version=4)
    own = [cell for cell in notebook.cells if cell not in source.cells]
    assert len(notebook.cells) == len(source.cells) + 2
    assert [cell.cell_type for cell in own] == ["code", "code", "markdown"]
    assert own[0].source.endswith('# mine: é, \\, "</script>"')
    assert own[2].source.startswith("*My answers*\n\n**1. ")
    notebook.cells = [cell for cell in notebook.cells if "solution" not in tags(cell)]
    ran = "".join(map(printed, execute(notebook, tmp_path, static=False).cells))
    assert "✓ pixel-entropy" in ran
    assert "open 0.693" in ran
    assert "○ temperature-for" in ran


def test_from_a_folder_the_keyboard_works_python_says_why_not_and_print_is_plain(context, book):
    page = open_chapter(context, SITE.as_uri())
    card = Card(page, ENTROPY.name)
    card.editor.press("ControlOrMeta+a")
    page.keyboard.type(string.punctuation)
    assert set(card.code) == set(string.punctuation)
    card.editor.press("ControlOrMeta+a")
    page.keyboard.type("def f():\nreturn “a”")
    page.keyboard.press("Tab")
    expect(card.button("Run")).to_be_focused()
    page.keyboard.press("Enter")
    expect(card.notices).to_contain_text("opened from a folder")
    assert card.code == 'def f():\n    return "a"'
    assert f"{card.code}\n\n\n{CALL}" in [cell.source for cell in download(page).cells]
    page.emulate_media(media="print")
    assert card.root.inner_text() == 'def f():\n    return "a"'
    assert Card(page, "check temperature-for").root.inner_text().startswith("def temperature_for(")
    expect(page.locator(":is(.sq-bench-live, .sq-progress):visible")).to_have_count(0)


def test_the_official_distribution_offline_then_missing_then_damaged_then_well(
    context, book, pyodide, monkeypatch, tmp_path
):
    """The service is mocked: no request leaves the browser."""
    monkeypatch.delenv(distribution.SETTING, raising=False)
    official = distribution.provide(tmp_path / "unused")
    assert f"/v{distribution.pinned()['version']}/" in official
    script = (SITE / "_static" / "workbench" / "workbench.js").read_text(encoding="utf-8")
    script = script.replace('"pyodide": "pyodide/"', f'"pyodide": "{official}"')
    context.route("**/workbench.js*", lambda route: route.fulfill(body=script))
    state = "offline"

    def serve(route):
        name = route.request.url.removeprefix(official)
        headers = {"Access-Control-Allow-Origin": "*"}
        if state == "offline":
            route.abort()
        elif state == "missing":
            route.fulfill(status=404, headers=headers)
        elif state == "damaged" and name.endswith(".wasm"):
            route.fulfill(body="<html>Sign in to the network</html>", headers=headers)
        else:
            route.fulfill(path=pyodide / name, headers=headers)

    context.route(f"{official}*", serve)
    page = open_chapter(context, book)
    card = Card(page, ENTROPY.name)
    card.write(SOLUTION)
    assert not any(url.startswith("https:") for url in page.requests)
    cases = {"offline": "Check your connection", "missing": "answered 404", "damaged": "damaged"}
    for state in cases:
        card.run()
        expect(card.notices).to_contain_text(cases[state])
        assert card.code == SOLUTION
    state = "well"
    assert card.run().startswith("✓")
    expect(card.notices).to_have_count(0)
