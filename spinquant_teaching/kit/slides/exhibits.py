"""Cut a chapter's figure, toy, table or function to suit a slide, as its line's options ask."""

import re
import textwrap
from html import escape

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from spinquant_teaching.kit.errors import KitError

from .catalogue import Exhibit, parse
from .quotes import curled

#: Matplotlib's axes, legends and colour bars. The background is a group of one path.
_PANELS = ":scope > g > g:has(g)"
_RANGES = r"[1-9]\d*(-[1-9]\d*)?(,[1-9]\d*(-[1-9]\d*)?)*"
#: For each option, the kinds that take it, the pattern of its value, and an example.
OPTIONS = {
    "panels": ("figure explorer toy", _RANGES, "panels=1,3"),
    "labels": ("figure", r".+", 'labels="Cold; Hot"'),
    "zoom": ("figure", r"[1-9]\d?", "zoom=2"),
    "at": ("figure", r"\d\d?,\d\d?", "at=50,30"),
    "smooth": ("figure", r"yes", "smooth=yes"),
    "stretch": ("figure", r"yes", "stretch=yes"),
    "text": ("figure explorer toy", r"beside|below", "text=beside"),
    "set": ("explorer toy", r".+", 'set="Temperature T: 0.3; Climb to the top"'),
    "says": ("explorer toy guess", rf"none|{_RANGES}", "says=2"),
    "rows": ("table", _RANGES, "rows=1-3"),
    "columns": ("table", _RANGES, "columns=1,3"),
    "lines": ("code", _RANGES, "lines=2-5,7"),
}


def validate_options(kind: str, options: dict[str, str]) -> None:
    """Refuse an option that this kind lacks, or a value that it cannot read."""
    known = [name for name, (kinds, _, _) in OPTIONS.items() if kind in kinds.split()]
    for name, value in options.items():
        if name not in known:
            raise KitError(f"@{kind} has no option {name!r}. It has: {', '.join(known) or 'none'}")
        if not re.fullmatch(OPTIONS[name][1], value):
            raise KitError(f"cannot read {name}={value}. Write it like {OPTIONS[name][2]}")


def in_text(exhibit: Exhibit, options: dict[str, str]) -> str:
    """A table, a function or a vote, which flows with the slide's words."""
    if exhibit.kind == "code":
        lines = exhibit.content.splitlines()
        kept = [lines[n] for n in _chosen(options, "lines", len(lines))]
        return listing(textwrap.dedent("\n".join(kept)))
    if exhibit.kind != "table":
        return exhibit.content
    table = parse(exhibit.content)
    head, *rows = [row.select("th, td") for row in table.select("tr")]
    columns = _chosen(options, "columns", len(head))
    head_row, *body = (
        f"<tr>{''.join(str(row[n]) for n in columns)}</tr>"
        for row in (head, *(rows[n] for n in _chosen(options, "rows", len(rows))))
    )
    return f"<table data-chapter><thead>{head_row}</thead><tbody>{''.join(body)}</tbody></table>"


def listing(source: str) -> str:
    code = highlight(source, PythonLexer(), HtmlFormatter(nowrap=True))
    return f'<pre class="code">{code}</pre>'


def on_stage(exhibit: Exhibit, options: dict[str, str], *, beside: bool, key: str) -> str:
    """A figure or a toy, which fills the room that the words leave. `key` is the slide's own."""
    settings = {n: options[n] for n in options if n in ("zoom", "at", "set", "stretch")}
    if exhibit.kind == "figure":
        if 'class="sq-row"' in exhibit.content:
            body = _row(exhibit.content, options)
        else:
            # A browser takes the first of two equal ids, which may be on a hidden slide.
            renamed = re.sub(r'( id="|href="#|url\(#)', rf"\1{key}", exhibit.content)
            body = _drawing(renamed, options, beside)
    else:
        body = exhibit.content
        if "panels" in options:
            settings["panels"] = " ".join(map(str, _numbers(options["panels"])))
        if exhibit.kind == "guess":
            settings["sketch"] = ""
            body += f'{body}<span class="fragment"></span>'  # the second, answered, is for paper
        if (says := options.get("says", "1")) != "none":
            sentences = " ".join(map(str, _numbers(says)))
            body += f'<p class="readout" role="status" data-sentences="{sentences}"></p>'
    data = "".join(f' data-{name}="{escape(value)}"' for name, value in settings.items())
    return f'<div class="exhibit mathjax_ignore"{data}>{body}</div>'


def panel_names(exhibit: Exhibit) -> list[str]:
    """What `panels` counts, in order. A toy's panels exist only in the browser."""
    soup = parse(exhibit.content)
    if exhibit.kind == "figure" and (svg := soup.find("svg")):
        return ["(plot)"] * len(svg.select(_PANELS))
    parts = (".sq-name", ":not([data-role=distant]) > .sq-title", "[data-role=distant] .sq-title")
    return [name.get_text() for part in (*parts, ".sq-legend b") for name in soup.select(part)]


def _row(markup: str, options: dict[str, str]) -> str:
    if "stretch" in options:
        raise KitError("stretch is for plots, and this figure is a row of pictures")
    row = parse(markup).select(".sq-row")[0]
    cells = [cell.extract() for cell in row.select(".sq-cell")]
    row.extend([cells[n] for n in _chosen(options, "panels", len(cells))])
    if "labels" in options:
        names, labels = row.select(".sq-name"), options["labels"].split(";")
        if len(labels) != len(names):
            raise KitError(f"labels needs {len(names)} of them, with ; between")
        for name, label in zip(names, labels, strict=True):
            name.string = curled(label.strip())
    for crop in row.select(".sq-crop"):
        crop.attrs = {"class": "sq-crop"}
    if "smooth" in options:
        for image in row.select("img"):
            image["class"] = "sq-smooth"
    return str(row)


def _drawing(markup: str, options: dict[str, str], beside: bool) -> str:
    if wrong := {"labels", "zoom", "at", "smooth"}.intersection(options):
        raise KitError(f"{min(wrong)} is for rows of pictures, and this figure is a plot")
    opening = re.findall(r'<div class="sq-drawing"[^>]*>', markup)[0].replace(' tabindex="0"', "")
    versions = re.findall(r"(?s)<svg.*?</svg>", markup)
    drawn = versions[0]
    if beside or "panels" in options:  # parsing a plot is slow
        svg = parse(drawn).select("svg")[0]
        chosen = _chosen(options, "panels", len(svg.select(_PANELS)))
        if len(chosen) == 1:  # the version for phones gives each panel its own, larger labels
            svg = parse(versions[-1]).select("svg")[0]
        svg.extend([shapes.extract() for shapes in svg.find_all("defs")])
        for number, panel in enumerate(svg.select(_PANELS)):
            if number not in chosen:
                panel.decompose()
        drawn = str(svg)
    if "stretch" in options:
        rows = set(re.findall(r'<rect [^>]*?\by="([^"]*)', drawn))
        if "<image" in drawn or len(rows) != 1:
            raise KitError("stretch needs one row of plots, with no image in them. Try panels=")
    return f"{opening}{drawn}</div>"


def _numbers(ranges: str) -> list[int]:
    """Count from 0 what "1,3-5" counts from 1."""
    ends = [part.split("-") for part in ranges.split(",")]
    return [n for end in ends for n in range(int(end[0]) - 1, int(end[-1]))]


def _chosen(options: dict[str, str], name: str, count: int) -> list[int]:
    chosen = _numbers(options.get(name, f"1-{count}"))
    if not chosen or max(chosen) >= count:
        raise KitError(f"{name}={options.get(name)} does not fit: choose from 1-{count}")
    return chosen
