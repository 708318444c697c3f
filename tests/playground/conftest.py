"""The playground, built by Sphinx beside one other page and opened from ``file://``."""

import io
from contextlib import contextmanager
from urllib.request import urlopen
from uuid import uuid4

import numpy as np
import pytest
from PIL import Image
from sphinx.application import Sphinx

import spinquant_widgets as sq
from spinquant_teaching import ROOT
from spinquant_teaching.book.audit import visit
from spinquant_teaching.book.extension.playground import PLACE, SOURCE
from spinquant_widgets.widgets import assets


@pytest.fixture(scope="session")
def built_playground(tmp_path_factory):
    folder = tmp_path_factory.mktemp("playground")
    assert PLACE in (ROOT / "book" / "playground.md").read_text(encoding="utf-8")
    (folder / "index.rst").write_text(f"Play\n====\n\n.. raw:: html\n\n   {PLACE}</div>\n")
    (folder / "other.rst").write_text("Other\n=====\n")
    settings = {
        "extensions": ["spinquant_teaching.book.extension.playground"],
        "html_static_path": [str(SOURCE.parent)],
        "html_css_files": ["theme.css"],
        "html_theme": "basic",
        "html_theme_options": {"nosidebar": True},
    }
    out = folder / "html"
    Sphinx(folder, None, out, folder / "trees", "html", settings, None, io.StringIO()).build()
    return out


class Playground:
    """What a reader can do on the page."""

    def __init__(self, page):
        self.page = page

    def settle(self):
        self.page.wait_for_selector("#pg-root[data-busy=false]", timeout=60_000)

    def text(self, name):
        return self.page.text_content(f"#pg-{name}")

    def choose(self, label):
        self.page.get_by_label(label, exact=True).check()

    def slide(self, name, value):
        self.page.fill(f"#pg-{name}", str(value))

    def type_colours(self, text):
        self.choose("your own")
        self.page.fill("#pg-colours", text)
        self.page.press("#pg-colours", "Enter")

    def ask_for(self, count):
        self.page.fill("#pg-count", str(count))
        self.page.press("#pg-count", "Enter")

    def offer(self, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        self.page.set_input_files("#pg-file", file)

    def upload(self, picture, name="mine.png", **options):
        file = io.BytesIO()
        file.name = name
        picture.save(file, **options)
        self.offer(name, file.getvalue())
        self.page.locator("#pg-note", has_text=name).wait_for()
        self.settle()

    def canvas(self, name):
        """The RGB pixels of a canvas."""
        with urlopen(self.page.eval_on_selector(f"#pg-{name}", "c => c.toDataURL()")) as data:
            return np.asarray(Image.open(data).convert("RGB"))

    def download(self):
        """The suggested name and the bytes of the saved file."""
        with self.page.expect_download() as download:
            self.page.click("#pg-download")
        return download.value.suggested_filename, download.value.path().read_bytes()

    def noise(self, shape):
        """The numbers that the page's thermal map draws."""
        ending = f"Array.from({{length: {shape[0] * shape[1]}}}, randomStream(0));"
        script = assets.script("toys/common/random.js", ending)
        return np.reshape(self.page.evaluate(script), shape)


@contextmanager
def opened(browser, folder):
    """The page, which must log no error and make no request."""
    with visit(browser, folder / "index.html") as visited:
        visited.page.locator("#pg-note", has_text="camera").wait_for()
        yield Playground(visited.page)
        assert visited.errors + visited.outside_requests() == []


@pytest.fixture
def fresh(browser, built_playground):
    """The page as it opens."""
    with opened(browser, built_playground) as playground:
        yield playground


@pytest.fixture(scope="module")
def reused(browser, built_playground):
    with opened(browser, built_playground) as playground:
        yield playground


@pytest.fixture(scope="module")
def small():
    return Image.fromarray(np.rint(255 * sq.sample_image("coffee")[::11, ::9]).astype(np.uint8))


@pytest.fixture
def play(reused, small):
    """A page shared between tests, for speed, showing `small` in black and white."""
    reused.upload(small, f"{uuid4()}.png")
    reused.choose("bw")
    reused.choose("Thermal")
    reused.settle()
    return reused
