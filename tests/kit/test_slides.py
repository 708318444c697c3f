import copy
import io
import re

import numpy as np
import pytest
from click.testing import CliRunner
from PIL import Image
from pypdf import PdfReader

from spinquant_teaching import ROOT
from spinquant_teaching.book.audit import visit
from spinquant_teaching.course.chapters.chapter import Chapter, notebook_of
from spinquant_teaching.course.chapters.notebook import tags
from spinquant_teaching.kit.errors import KitError
from spinquant_teaching.kit.pdf import write_slides
from spinquant_teaching.kit.slides import DECKS, deck
from spinquant_teaching.kit.slides.__main__ import main
from spinquant_teaching.kit.slides.catalogue import Exhibit, parse
from spinquant_teaching.kit.slides.exhibits import on_stage
from spinquant_teaching.kit.slides.page import page as page_of
from spinquant_teaching.kit.slides.review import (
    SCREEN,
    presenting,
    screen_faults,
    show,
    writing_faults,
)
from spinquant_teaching.kit.slides.source import read
from tests.book import engines

NAMES = [file.stem for file in sorted(DECKS.glob("*.md"))]
TWO, FIVE = "02-maximum-entropy", "05-a-picture-is-a-magnet"
TRIAL = r"""# A trial

## Steps

```derive
a &= b % given
&= c % hence
```

Notes (2 min): Open with $e^x$ and a smile.

## Vote

@quiz double the gap

## Toy

@toy EntropySimplex set="Along the line: 0.5"

## Explorer

@explorer TemperatureExplorer set="Temperature T: 0.3"

## Sketch

@guess specific heat

## Pictures

@figure 2.1 panels=2
"""


def executed(name):
    return Chapter.read(ROOT / "_build" / "jupyter_execute" / "notebooks" / f"{name}.ipynb")


@pytest.fixture(scope="module")
def chapter():
    return executed(TWO)


def written(folder, source):
    (folder / f"{TWO}.md").write_text(source, encoding="utf-8")
    return folder


def built(slides, folder):
    (folder / "deck.html").write_text(page_of("A deck", slides), encoding="utf-8")
    return folder / "deck.html"


@pytest.fixture(scope="module")
def trial(chapter, tmp_path_factory):
    folder = tmp_path_factory.mktemp("trial")
    plots = magnet_slides(folder, *(f"@figure 5.3 {o}" for o in ("panels=1,3", "stretch=yes")))
    return built(read(chapter, written(folder, TRIAL)) + plots, folder)


@pytest.fixture(scope="module")
def opened(browser, trial):
    with presenting(browser, trial, {"width": 1920, "height": 1080}) as opened:
        yield opened
        assert opened.errors == []


@pytest.fixture(scope="module")
def present(browser, tmp_path_factory):
    """Opens decks in one window, which then compiles MathJax only once."""
    blank = tmp_path_factory.mktemp("window") / "blank.html"
    blank.touch()
    with visit(browser, blank, SCREEN) as window:

        def present(file):
            window.urls.clear()
            window.errors.clear()
            window.page.goto(file.as_uri())
            window.page.wait_for_selector(".reveal[aria-busy=false]")
            return window

        yield present


def magnet_slides(folder, *bodies):
    source = "".join(f"## Slide\n{body}\n" for body in bodies)
    (folder / f"{FIVE}.md").write_text(source, encoding="utf-8")
    return read(executed(FIVE), folder)


def turn_to(opened, index):
    opened.page.evaluate("index => Reveal.slide(index, 0, -1)", index)
    return opened.page


def place(page):
    return page.evaluate("Reveal.getIndices().h")


@pytest.mark.site
@pytest.mark.browser
@pytest.mark.parametrize("name", NAMES)
def test_a_deck_is_fit_to_lecture_from(present, name, tmp_path):
    chapter = executed(name)
    slides = read(chapter)
    assert writing_faults(slides, chapter) == []
    opened = present(built(slides, tmp_path))
    assert screen_faults(opened) == []
    assert len(opened.files()) == 1


@pytest.mark.site
@pytest.mark.browser
def test_firefox_brings_the_next_slide_on_screen(tmp_path):
    with engines.firefox(tmp_path) as firefox:
        firefox.open(built(magnet_slides(tmp_path, "First", "Last"), tmp_path).as_uri())
        firefox.run("""async () => {
            while (document.querySelector("[aria-busy=true]"))
                await new Promise(requestAnimationFrame);
        }""")
        firefox.press("End")
        assert "Last" in firefox.run("() => document.elementFromPoint(640, 400).innerText")


def test_an_explorer_without_its_frames_is_refused(sample):
    with pytest.raises(KitError, match="shows no explorer"):
        deck(sample)


@pytest.mark.site
class TestWriting:
    @pytest.mark.parametrize(
        ("body", "message"),
        [
            ("@figure 2.9", r"line 3: the chapter has no figure '2.9'(?s:.*)@figure 2.4"),
            ("@quiz the", "more than one quiz"),
            ("@picture 2.1", "no @picture"),
            ("@figure 2.1 panels=4", "choose from 1-3"),
            ("@figure 2.1 zoom=big", "like zoom=2"),
            ("@figure 2.2 zoom=2", "is a plot"),
            ("@figure 2.1 stretch=yes", "is a row of pictures"),
            ("@code thermal_map rows=1", "It has: lines"),
            ("@figure 2.1\n@toy TwoLevels", "one figure or toy"),
            ("- [ ] a\n- [ ] b\n\n> Why", r"one marked \[x\]"),
            ("```derive\na = b\n```", "put & before"),
            ("Notes: untimed", "with their time"),
            ("![A cat](cat.png)", "no picture"),
        ],
    )
    def test_a_mistake_is_named(self, chapter, tmp_path, body, message):
        with pytest.raises(KitError, match=message):
            read(chapter, written(tmp_path, f"# Title\n\n## Slide\n\n{body}\n"))

    def test_an_image_is_not_stretched(self):
        plot = '<div class="sq-drawing"><svg><rect x="1" y="1"/><image/></svg></div>'
        with pytest.raises(KitError, match="no image"):
            on_stage(Exhibit("figure", "1", plot), {"stretch": "yes"}, beside=False, key="a")

    def test_parts_are_taken_from_the_chapter(self, chapter, tmp_path):
        source = (
            "\ufeff# Title\r\n<!--\n## Left out\n-->\n@table Three ways rows=2 columns=1,4\n"
            "@code thermal_map lines=4\n@guess probability of black\n> My reason\n"
            "```python\n# no heading\n@no_exhibit\n```"
        )
        (slide,) = read(chapter, written(tmp_path, source))
        text = parse(slide.text)
        assert [cell.text for cell in text.select("tbody tr > *")] == ["0, 600, 200", "194"]
        assert text.pre.text == "weight = np.exp(-energy / T)\n"
        assert text.select_one(".right").text == "BIt peaks between 1/3 and 1/2"
        assert text.select_one(".answer").text.strip() == "My reason"

    def test_quotes_are_curled_but_not_in_maths_or_code(self, chapter, tmp_path):
        source = """# "It's"\n- "**$f'$**'s" `'a'`\n- ('b')\n\nNotes (1 min): Say "stop"."""
        (slide,) = read(chapter, written(tmp_path, source))
        shown = parse(f"{slide.heading} {slide.text} {slide.notes}").text
        expected = "“It\u2019s” “\\(f'\\)\u2019s” 'a' (\u2018b\u2019) Say “stop”."
        assert shown.split() == expected.split()

    def test_names_show_a_guess_with_its_reason(self, chapter, tmp_path):
        (slide,) = read(chapter, written(tmp_path, "# Title\n@guess probability of black"))
        reason = parse(slide.text).select_one(".answer").text
        listed = CliRunner().invoke(main, ["2", "--names"]).output
        assert "    - [x] It peaks between 1/3 and 1/2\n" in listed
        assert f"    > {reason[:20]}" in listed

    @pytest.mark.browser
    def test_a_chapter_without_a_deck_gets_a_plain_one(self, present, chapter, tmp_path):
        figure, explorer, quiz = (
            next(cell for cell in chapter.notebook.cells if tag in tags(cell))
            for tag in ("figure", "explorer", "quiz")
        )
        secret = copy.deepcopy(figure)
        secret.source, secret.metadata.tags = "# Figure 2.99\n", ["solution"]
        cells = [chapter.notebook.cells[0], figure, explorer, secret, quiz]
        file = tmp_path / "plain.html"
        file.write_text(deck(Chapter("00-plain", notebook_of(cells))), encoding="utf-8")
        opened = present(file)
        counts = [opened.page.locator(part).count() for part in (".exhibit", ".vote")]
        assert counts == [2, quiz.outputs[0].data["text/html"].count("<form")]
        assert "2.99" not in opened.page.text_content("main")
        assert opened.errors + opened.outside_requests() == []

    @pytest.mark.browser
    def test_a_poor_deck_is_faulted(self, present, chapter, tmp_path):
        source = (
            f"# Title\n0.42 and 0.4271\n## Wall\n{'word ' * 900}\n## Small\n@figure 2.1\n"
            '## Wrong\n$\\nonsense$\n@toy TwoLevels set="Heat: 1"'
        )
        slides = read(chapter, written(tmp_path, source))
        faults = writing_faults(slides, chapter)
        slides += magnet_slides(tmp_path, "@figure 5.3", "@toy LiveMagnet text=beside\nWords")
        faults += screen_faults(present(built(slides, tmp_path)))
        expected = [
            *("1: the chapter neither prints nor states 0.4271", "2: 901 words", "needs its"),
            *("0 minutes", "0 votes", "2: the text spills", "2: words of", "3: pictures of 236"),
            *("MathJax error", 'finds no "Heat"', "5: the plot is too low", "6: pictures of"),
        ]
        assert [part for part in expected if part not in "\n".join(faults)] == []
        assert not any(fault.endswith("0.42") for fault in faults)


@pytest.mark.site
@pytest.mark.browser
class TestPresenting:
    def test_each_key_reveals_one_step(self, opened):
        page = turn_to(opened, 0)
        seen = []
        for key in ("Space", "ArrowRight", "PageDown", "ArrowDown"):
            page.keyboard.press(key)
            seen.append((place(page), page.locator(".line:visible, .answer:visible").count()))
        assert seen == [(1, 1), (1, 2), (2, 0), (2, 1)]
        page.keyboard.press("End")
        assert place(page) == 8
        page.keyboard.press("Home")
        assert place(page) == 0
        page.keyboard.press("f")
        page.wait_for_function("document.fullscreenElement")
        page.evaluate("document.exitFullscreen()")

    def test_a_control_keeps_its_keys_and_drags(self, opened):
        page = turn_to(opened, 3)
        readout = page.locator(".present .readout")
        assert readout.inner_text().startswith("Black 0.500, grey 0.375, white 0.125")
        box = page.locator(".present .sq-axes").bounding_box()
        page.mouse.click(box["x"] + box["width"] / 4, box["y"] + 50)
        slider = page.get_by_label("Along the line", exact=True)
        assert float(slider.input_value()) == pytest.approx(0.25, abs=0.003)
        before = readout.inner_text()
        slider.press("End")
        assert (place(page), readout.inner_text() == before) == (3, False)
        page.keyboard.press("PageDown")
        picture = page.locator(".present [data-role=result] .sq-surface > img").first
        before = picture.get_attribute("src")
        page.locator(".present input[type=range]").press("ArrowRight")
        assert (place(page), picture.get_attribute("src") == before) == (4, False)
        page.keyboard.press("Escape")
        page.keyboard.press("ArrowRight")
        assert place(page) == 5
        assert not page.get_by_text("the answer", exact=True).first.is_visible()
        page.keyboard.press("ArrowRight")
        assert page.get_by_text("the answer", exact=True).first.is_visible()

    @pytest.mark.parametrize("size", [(1366, 768), (1024, 768), (1920, 1080)])
    def test_dithers_keep_whole_pixels(self, opened, size):
        opened.view({"width": size[0], "height": size[1]})
        for index, part in ((4, "[data-role=result] .sq-sheet"), (6, ".sq-crop")):
            show(opened, index)
            shot = opened.page.locator(f".present {part}").screenshot()
            grey = np.asarray(Image.open(io.BytesIO(shot)).convert("L"))[4:-4, 4:-4]
            assert set(np.unique(grey)) == {0, 255}
            for axis in (0, 1):
                edges = np.flatnonzero(np.diff(grey, axis=axis).any(axis=1 - axis))
                steps = np.diff(edges)
                assert np.gcd.reduce(steps) == np.median(steps)

    def test_plots_close_their_gaps_and_stretch(self, opened):
        frames = """plot => [...plot.querySelectorAll(":scope > g > g:has(g)")].map(panel => {
            const { x, width, height } = panel.getBoundingClientRect();
            return [x, width, height].map(length => length / plot.getBoundingClientRect().width);
        })"""
        first, last = turn_to(opened, 7).locator(".present svg").evaluate(frames)
        assert 0 < last[0] - first[0] - first[1] < 0.1
        plot = turn_to(opened, 8).locator(".present svg")
        room = plot.bounding_box()
        heights = [height for *_, height in plot.evaluate(frames)]
        assert heights == pytest.approx([room["height"] / room["width"]] * 3, rel=0.03)

    def test_the_speaker_sees_notes_and_pace(self, opened):
        page = turn_to(opened, 1)
        with page.expect_popup() as popup:
            page.keyboard.press("s")
        with popup.value as speaker:
            notes = speaker.locator(".speaker-controls-notes .value")
            notes.get_by_text("a smile").wait_for()
            assert re.match(r"2 min\s+Open with", notes.inner_text())
            assert notes.locator("svg").count() == 1
            speaker.locator(".pacing .minutes-value").get_by_text(":01").wait_for()
            speaker.frame_locator("#current-slide iframe").get_by_text("given").first.wait_for()
            assert place(page) == 1
            speaker.keyboard.press("ArrowRight")
            page.locator(".line.visible").wait_for()

    def test_a_slide_prints_as_one_page_with_all_revealed(self, browser, trial, tmp_path):
        write_slides(browser, trial, tmp_path / "deck.pdf")
        pages = PdfReader(tmp_path / "deck.pdf").pages
        texts = ["".join(page.extract_text().split()) for page in pages]
        expected = [
            "Atrial",
            "hence",
            "theratio",
            "0.375",
            "Thermalmap",
            "theanswer",
            "T=0.3",
            "Slide8",
            "Slide9",
        ]
        assert [part for part, text in zip(expected, texts, strict=True) if part not in text] == []
        assert pages[0].mediabox.width / pages[0].mediabox.height == pytest.approx(16 / 9)
        assert pages[4].images
        assert "smile" not in texts[1]

    def test_the_deck_is_accessible(self, opened):
        for index, part in ((2, None), (4, ".present")):
            show(opened, index)
            assert opened.accessibility(within=part) == []
