"""Every exercise of the built book, done in its page."""

import pytest

from benchmarks.reader import Card
from tests.workbench.conftest import CHAPTERS, exercises, open_chapter

pytestmark = [pytest.mark.site, pytest.mark.browser]


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_each_stub_fails_and_each_solution_passes(context, book, pyodide, chapter):
    page = open_chapter(context, book, chapter)
    checks = 0
    for editor, stub, solution in exercises(chapter):
        card = Card(page, editor.name)
        assert card.code == stub
        shown = card.run()
        assert all(f"○ {check}: not written yet" in shown for check in editor.checks), shown
        assert "✓" not in shown + card.status.inner_text()
        shown = card.run(solution)
        assert all(f"✓ {check}: right in all" in shown for check in editor.checks), shown
        assert card.status.inner_text() == "✓ Passed.", shown
        checks += len(editor.checks)
    assert page.locator(".tag_stub").count() == page.locator(".sq-bench[data-passed]").count() > 0
    assert page.inner_text(".sq-progress b").startswith(f"{checks} of {checks} checks passed")
    assert page.faults == []
    assert [url for url in page.requests if not url.startswith((book, "blob:", "data:"))] == []
