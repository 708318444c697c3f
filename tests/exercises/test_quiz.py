from pathlib import Path

import pytest

import spinquant_widgets as sq
from spinquant_widgets.exercises import quizzes

SAMPLE = Path(__file__).parents[1] / "kit" / "sample"


@pytest.fixture(autouse=True)
def sample_questions(monkeypatch):
    monkeypatch.setattr(quizzes, "QUESTIONS", SAMPLE)


def test_an_unknown_quiz_lists_the_known_ones():
    assert sq.quiz(0) == sq.quiz("00")
    with pytest.raises(ValueError, match=r"no quiz '7'\. The quizzes are: 00"):
        sq.quiz("7")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("correct = true", "", "exactly one correct"),
        ("correct", "right", "right"),
        ("question", "questions", "'question' is missing"),
    ],
)
def test_a_faulty_file_is_named(old, new, words, tmp_path):
    text = (SAMPLE / "00.toml").read_text(encoding="utf-8")
    (tmp_path / "03.toml").write_text(text.replace(old, new), encoding="utf-8")
    with pytest.raises(ValueError, match=f"03.toml: .*{words}"):
        quizzes.read_quiz(tmp_path / "03.toml")


@pytest.mark.browser
def test_feedback_follows_mouse_and_keyboard_with_no_script(browser):
    size = {"width": 375, "height": 700}
    with browser.new_page(java_script_enabled=False, viewport=size) as page:
        page.set_content(sq.quiz("00")._repr_html_() * 2)
        shown = page.locator(".sq-feedback:visible")
        assert "<b>α = 0</b>" in page.locator("legend").first.inner_text()
        assert shown.count() == 0
        page.get_by_label("Infinite.").first.click()
        assert shown.inner_text().startswith("✗ Not quite. With no blur")
        page.keyboard.press("ArrowDown")
        assert shown.inner_text().startswith("✓ Right. The nearest")
        page.get_by_label("Infinite.").last.click()
        assert shown.count() == 2
        assert page.evaluate("document.documentElement.scrollWidth") == 375
