"""A slide's words: Markdown, with derivations, votes and pauses."""

import mimetypes
import re
from html import escape
from pathlib import Path
from urllib.parse import unquote

from bs4 import BeautifulSoup, Tag

from spinquant_teaching.kit.errors import KitError
from spinquant_teaching.kit.pages import MARKDOWN, data_uri

from .catalogue import parse
from .exhibits import listing

_BOX = re.compile(r"\[([ xX])\] ")


def words(blocks: list[str], folder: Path) -> BeautifulSoup:
    """Finish the HTML of a slide's text. Pictures of the lecturer's own are read from `folder`."""
    soup = parse("".join(blocks))
    for code in soup.select("pre > code:is(.language-derive, .language-python)"):
        make = _derivation if "language-derive" in code["class"] else listing
        assert code.parent is not None
        code.parent.replace_with(parse(make(code.get_text())))
    for choices in soup.select("ul"):
        if _BOX.match(choices.get_text().lstrip()):
            _vote(soup, choices)
    for image in soup.select("img"):
        image["src"] = _embedded(folder / unquote(str(image.get("src"))))
    step = None
    for block in soup.find_all(recursive=False):
        if block.name == "p" and block.get_text() == ". . .":
            step = soup.new_tag("div", attrs={"class": "fragment step"})
            block.replace_with(step)
        elif step is not None:
            step.append(block)
    return soup


def markdown(source: str) -> str:
    """HTML, in which the items of a list marked with + come one at a time."""
    tokens = MARKDOWN.parse(source)
    for token in tokens:
        if token.type == "list_item_open" and token.markup == "+":
            token.attrSet("class", "fragment")
    return str(MARKDOWN.renderer.render(tokens, MARKDOWN.options, {}))


def _derivation(source: str) -> str:
    """Rows of `left & right % reason`. All but the first wait for a key."""
    rows: list[str] = []
    for line in filter(str.strip, source.splitlines()):
        maths, _, reason = line.partition(" % ")
        left, aligned, right = maths.partition("&")
        if not aligned:
            raise KitError(f"put & before the equals sign in the derivation's line {line!r}")
        rows.append(
            f'<div class="{"line fragment" if rows else "line"}">'
            rf"<span>\(\displaystyle {escape(left)} \)</span>"
            rf"<span>\(\displaystyle {{}}{escape(right)} \)</span>"
            f'<span class="reason">{MARKDOWN.renderInline(reason.strip())}</span></div>'
        )
    return f'<div class="derivation">{"".join(rows)}</div>'


def _vote(soup: BeautifulSoup, choices: Tag) -> None:
    """Letter a list of boxes. The last of the quotations that follow it is the reason."""
    items, right = choices.find_all("li", recursive=False), []
    for letter, item in zip("ABCDEF", items, strict=False):
        inner = re.sub(r"</?p>", "", item.decode_contents()).strip()
        if not (box := _BOX.match(inner)):
            raise KitError("start every choice of a vote with - [ ] or - [x]")
        item.clear()
        item.append(parse(f"<b>{letter}</b><span>{inner[box.end() :]}</span>"))
        if box[1] != " ":
            item["class"] = "right"
            right.append(letter)
    reason = None
    while (after := choices.find_next_sibling()) and after.name == "blockquote":
        reason = after.extract()
    if len(right) != 1 or not 2 <= len(items) <= 6 or reason is None:
        raise KitError("a vote needs two to six choices, one marked [x], and then a line > Reason")
    reason["class"] = "fragment answer"
    choices.wrap(soup.new_tag("div", attrs={"class": "vote"})).append(reason)


def _embedded(file: Path) -> str:
    kind = mimetypes.guess_type(file)[0] or ""
    if not kind.startswith("image/") or not file.is_file():
        raise KitError(f"there is no picture {file}. Put its file beside the deck")
    return data_uri(file, kind)
