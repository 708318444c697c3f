import io
import re

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

from publishing import ROOT
from publishing.teach.chapters import Chapter, KitError
from publishing.teach.pdf import write_slides
from publishing.teach.slides import DECKS, deck
from publishing.teach.slides.catalogue import parse
from publishing.teach.slides.review import presenting, screen_faults, show, writing_faults
from publishing.teach.slides.source import read

NAMES = [file.stem for file in sorted(DECKS.glob("*.md"))]
TWO = "02-maximum-entropy"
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


def built(chapter, folder, decks):
    (folder / "deck.html").write_text(deck(chapter, decks), encoding="utf-8")
    return folder / "deck.html"


@pytest.fixture(scope="module")
def trial(chapter, tmp_path_factory):
    folder = tmp_path_factory.mktemp("trial")
    return built(chapter, folder, written(folder, TRIAL))


@pytest.fixture(scope="module")
def opened(browser, trial):
    with presenting(browser, trial, {"width": 1920, "height": 1080}) as opened:
        yield opened
        assert opened.errors == []


def turn_to(opened, index):
    opened.page.evaluate("index => Reveal.slide(index, 0, -1)", index)
    return opened.page


def place(page):
    return page.evaluate("Reveal.getIndices().h")


@pytest.mark.site
@pytest.mark.browser
@pytest.mark.parametrize("name", NAMES)
def test_a_deck_is_fit_to_lecture_from(browser, name, tmp_path):
    chapter = executed(name)
    assert writing_faults(read(chapter), chapter) == []
    with presenting(browser, built(chapter, tmp_path, DECKS)) as opened:
        assert screen_faults(opened) == []
        assert len(opened.files()) == 1


@pytest.mark.slow
@pytest.mark.browser
def test_a_chapter_without_a_deck_gets_a_plain_one(browser, kit):
    with presenting(browser, kit / "slides" / "00-sample.html") as opened:
        counts = [opened.page.locator(part).count() for part in (".exhibit", ".vote")]
        assert counts == [3, 2]
        assert "SECRET" not in opened.page.text_content("main")
        assert opened.errors + opened.outside_requests() == []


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

    @pytest.mark.browser
    def test_a_poor_deck_is_faulted(self, browser, chapter, tmp_path):
        source = (
            f"# Title\n0.42 and 0.4271\n## Wall\n{'word ' * 900}\n## Small\n@figure 2.1\n"
            '## Wrong\n$\\nonsense$\n@toy TwoLevels set="Heat: 1"'
        )
        faults = writing_faults(read(chapter, written(tmp_path, source)), chapter)
        with presenting(browser, built(chapter, tmp_path, tmp_path)) as opened:
            faults += screen_faults(opened)
        expected = [
            *("1: the chapter neither prints nor states 0.4271", "2: 901 words", "needs its"),
            *("0 minutes", "0 votes", "2: the text spills", "2: words of", "3: pictures of 236"),
            *("MathJax error", 'finds no "Heat"'),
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
        assert place(page) == 6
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
        ]
        assert [part for part, text in zip(expected, texts, strict=True) if part not in text] == []
        assert pages[0].mediabox.width / pages[0].mediabox.height == pytest.approx(16 / 9)
        assert pages[4].images
        assert "smile" not in texts[1]

    def test_the_deck_is_accessible(self, opened):
        for index in (2, 4):
            show(opened, index)
            assert opened.accessibility() == []
