"""Read a deck's Markdown file into slides, or make plain ones for a chapter that has none."""

import re
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.chapter import Chapter
from spinquant_teaching.kit.errors import KitError
from spinquant_teaching.kit.pages import MARKDOWN

from .catalogue import KINDS, Exhibit, catalogue, find
from .exhibits import in_text, on_stage, validate_options
from .markup import markdown, words
from .quotes import curled

DECKS = ROOT / "notebooks" / "slides"
_NOTES = re.compile(r"(?m)^Notes\b(?: \((\d+(?:\.\d+)?) min\):)?")
#: Lines that start with @, and fenced code, where such a line means nothing to us.
_PIECES = re.compile(r"(?ms)(^```.*?^```|^@[^\n]*)")
_OPTION = re.compile(r'\s(\w+)=(?:"([^"]*)"|(\S+))')


@dataclass(frozen=True)
class Slide:
    """The parts of a slide as HTML, and the classes that lay them out."""

    heading: str
    layout: str
    exhibit: str
    text: str
    notes: str
    minutes: float


def read(executed: Chapter, folder: Path = DECKS) -> list[Slide]:
    """The slides of the chapter's file in `folder`."""
    file, exhibits = folder / f"{executed.name}.md", catalogue(executed)
    try:
        source = file.read_text("utf-8-sig") if file.is_file() else _plain(executed, exhibits)
    except UnicodeDecodeError:
        raise KitError(f"{file} is not in UTF-8. Save it again in that encoding") from None
    # Comments go, and leave their lines behind for the numbers in messages.
    source = re.sub(r"(?s)<!--.*?-->", lambda comment: "\n" * comment[0].count("\n"), source)
    lines = source.split("\n")
    starts = [t.map[0] for t in MARKDOWN.parse(source) if t.map and _opens_slide(t.type, t.markup)]
    if not starts or "".join(lines[: starts[0]]).strip():
        raise KitError(f"{file.name} must start with its title: a line '# Title'")
    slides = []
    for start, end in pairwise([*starts, len(lines)]):
        try:
            slides.append(_slide(lines[start:end], exhibits, folder, f"s{start}"))
        except KitError as error:
            raise KitError(f"{file.name}, the slide at line {start + 1}: {error}") from None
    return slides


def _opens_slide(kind: str, markup: str) -> bool:
    return kind == "heading_open" and markup in ("#", "##")


def _plain(executed: Chapter, exhibits: list[Exhibit]) -> str:
    headings = {"figure": "Figure {}", "toy": "Try it", "explorer": "Try it", "guess": "Predict"}
    return f"# {executed.title}\n" + "".join(
        f"\n## {headings.get(e.kind, 'Vote').format(e.name)}\n\n@{e.kind} {e.name}\n"
        for e in exhibits
        if e.kind not in ("table", "code")
    )


def _slide(lines: list[str], exhibits: list[Exhibit], folder: Path, key: str) -> Slide:
    marks, _, heading = lines[0].strip().partition(" ")
    body, minutes, notes = "\n".join(lines[1:]), 0.0, ""
    if found := _NOTES.search(body):
        if not found[1]:
            raise KitError("start the notes with their time, like 'Notes (1.5 min):'")
        body, minutes, notes = body[: found.start()], float(found[1]), body[found.end() :]

    blocks, staged = [], []
    for piece in _PIECES.split(body):
        if not piece.startswith("@"):
            blocks.append(markdown(piece))
            continue
        exhibit, options = _named(piece, exhibits)
        if exhibit.content.startswith(("<figure", '<div class="sq-explorer')):
            staged.append((exhibit, options))
        else:
            blocks.append(in_text(exhibit, options))
    if len(staged) > 1:
        raise KitError("a slide has room for one figure or toy. Start another with ##")
    text = words(blocks, folder)

    layout, stage = "title" if marks == "#" else "", ""
    for exhibit, options in staged:
        long = exhibit.kind == "figure" and text.select("ul, ol, table, pre, .derivation")
        side = options.get("text", "beside" if long else "below")
        layout += f" {side}"
        stage = on_stage(exhibit, options, beside=side == "beside", key=key)
    return Slide(
        curled(MARKDOWN.renderInline(heading.strip())),
        layout.strip(),
        stage,
        curled(str(text).strip()),
        curled(MARKDOWN.render(notes.strip())),
        minutes,
    )


def _named(line: str, exhibits: list[Exhibit]) -> tuple[Exhibit, dict[str, str]]:
    """What a line like `@figure 2.1 panels=1,3` asks for."""
    kind, _, name = _OPTION.sub("", line[1:]).partition(" ")
    if kind not in KINDS:
        raise KitError(f"there is no @{kind}. Choose from @{', @'.join(KINDS)}")
    options = {option: quoted or bare for option, quoted, bare in _OPTION.findall(line)}
    validate_options(kind, options)
    return find(exhibits, kind, name.strip()), options
