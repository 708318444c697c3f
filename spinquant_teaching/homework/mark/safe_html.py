"""Students' words and outputs in Formgrader's pages, where a script would act as the lecturer."""

import base64
from collections.abc import Callable
from html import escape
from typing import Any

from jinja2 import pass_context
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from turbohtml.clean import Policy, Sanitizer

_TAGS = """a b blockquote br caption code del details div em figcaption figure h1 h2 h3 h4 h5 h6 hr
i img li ol p pre span strong sub summary sup table tbody td th thead tr ul"""


def _kept(tag: str, name: str, value: str) -> str | None:
    """A picture must be embedded, and a link must lead out of the hub."""
    starts = {"src": ("data:image/",), "href": ("https://", "http://")}.get(name, "")
    return value if value.startswith(starts) else None


_CLEANER = Sanitizer(
    Policy(
        tags=frozenset(_TAGS.split()),
        attributes={
            "a": frozenset({"href"}),
            "img": frozenset({"src", "alt", "width"}),
            "*": frozenset({"colspan", "rowspan"}),
        },
        url_schemes=frozenset({"http", "https", "data"}),
        attribute_filter=_kept,
    )
)


def clean(html: str) -> str:
    """Keep the text, the tables and the embedded pictures."""
    html = _replaced(_replaced(html, "svg", _picture), "style", lambda _: "")
    return _CLEANER.sanitize(html)


def _replaced(html: str, tag: str, by: Callable[[str], str]) -> str:
    *pieces, rest = html.split(f"</{tag}>")
    halves = (piece.partition(f"<{tag}") for piece in pieces)
    return "".join(before + by(f"{start}{body}</{tag}>") for before, start, body in halves) + rest


def _picture(svg: str) -> str:
    """A browser runs nothing in a drawing that it loads as a picture."""
    if "sq-narrow" in svg.partition(">")[0]:  # the same plot again, for a phone
        return ""
    for prefix, space in (("", "2000/svg"), (":xlink", "1999/xlink")):
        if f"xmlns{prefix}=" not in svg:
            svg = svg.replace("<svg", f'<svg xmlns{prefix}="http://www.w3.org/{space}"', 1)
    data = base64.b64encode(svg.encode()).decode()
    return f'<img alt="A plot" width="560" src="data:image/svg+xml;base64,{data}">'


@pass_context
def markdown(context: Any, source: str) -> str:
    """nbconvert's filter of that name, made safe."""
    attachments = context.get("cell", {}).get("attachments", {})
    renderer = IPythonRenderer(escape=False, attachments=attachments, exclude_anchor_links=True)
    try:
        return clean(MarkdownWithMath(renderer=renderer).render(source))
    except Exception:  # such as a missing attachment, which must not hide the whole notebook
        return f"<pre>{escape(source)}</pre>"
