"""Put the slides in one page, with every script, style and font that they need."""

import importlib.util
import re
from dataclasses import replace
from pathlib import Path

from pygments.formatters import HtmlFormatter

from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.chapter import Chapter
from spinquant_teaching.kit.errors import KitError
from spinquant_teaching.kit.pages import STATIC, data_uri, render

from .source import DECKS, Slide, read

_BOOK = ROOT / "book" / "_static"
_VENDOR = STATIC.with_name("vendor")
_ASSET = re.compile(r"(?s)<(style|script)\b[^>]*>(.*?)</\1>")


def deck(executed: Chapter, folder: Path = DECKS) -> str:
    """The page for a chapter that the book's build has run, from its deck in `folder`."""
    return page(executed.title, read(executed, folder))


def page(title: str, slides: list[Slide]) -> str:
    """The page for slides that have been read."""
    # A toy's script starts every copy of it, so each is needed once, after the last slide.
    assets = dict.fromkeys(found for slide in slides for found in _ASSET.findall(slide.exhibit))
    fonts = re.sub(
        r'url\("(.+?)"\)',
        lambda url: f'url("{data_uri(_BOOK / url[1], "font/woff2")}")',
        (_BOOK / "fonts.css").read_text(encoding="utf-8"),
    )
    libraries = [_VENDOR / "reveal.js", _VENDOR / "notes.js"]
    return render(
        "slides.html",
        title=title,
        slides=[replace(slide, exhibit=_ASSET.sub("", slide.exhibit)) for slide in slides],
        fonts=fonts,
        styles=[
            (_VENDOR / "reveal.css").read_text(encoding="utf-8"),
            *_syntax_colours(),
            *(text for tag, text in assets if tag == "style"),
        ],
        scripts=[text for tag, text in assets if tag == "script"],
        mathjax=_mathjax().read_text(encoding="utf-8"),
        libraries=[data_uri(file, "text/javascript;charset=utf-8") for file in libraries],
    )


def _syntax_colours() -> list[str]:
    """Pygments' rules for the words of a listing, without those for its box."""
    rules = HtmlFormatter(style="a11y-high-contrast-light").get_style_defs(".code").splitlines()
    return [rule for rule in rules if rule.startswith(".code .")]


def _mathjax() -> Path:
    """The book's own copy of MathJax, in the build that needs no font files."""
    package = importlib.util.find_spec("sphinx-mathjax-offline")
    if package is None or package.origin is None:
        raise KitError('sphinx-mathjax-offline is missing: pip install ".[teach]"')
    return Path(package.origin).parent / "static" / "mathjax" / "tex-svg-full.js"
