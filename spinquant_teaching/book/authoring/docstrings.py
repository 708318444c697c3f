"""Turn a docstring in NumPy's style into plain Markdown."""

import re
import textwrap
from collections.abc import Mapping

#: The sections that are a list of names, each above its indented description.
_LISTS = {"Parameters", "Attributes", "Returns", "Yields", "Raises", "Warns"}
_HEADING = re.compile(r"^(\w[\w ]*)\n-{3,}\n", re.MULTILINE)
_ITEM = re.compile(r"^(\S.*)((?:\n(?: .*)?$)*)", re.MULTILINE)
_CODE = re.compile(r"(?::(?P<role>\w+):)?(?P<ticks>`+)(?P<code>[^`]+)(?P=ticks)")
#: What JupyterLab would take for HTML, maths or struck-out text.
_ESCAPES = str.maketrans({"<": "&lt;", "$": r"\\$", "~": r"\~"})


def as_markdown(docstring: str, anchors: Mapping[str, str]) -> str:
    """Return the whole docstring. A name that it cites links to its place in `anchors`."""
    opening, *rest = _HEADING.split(docstring)
    blocks = [prose(opening, anchors)]
    for heading, body in zip(rest[::2], rest[1::2], strict=True):
        blocks += [f"**{heading}**", _section(heading, body.strip("\n"), anchors)]
    return "\n\n".join(block.strip() for block in blocks)


def prose(text: str, anchors: Mapping[str, str]) -> str:
    """Return running text, with its code and its links in Markdown's form."""
    pieces, end = [], 0
    for match in _CODE.finditer(text):
        code = " ".join(match["code"].split())
        linked = match["role"] and code in anchors
        pieces.append(text[end : match.start()].translate(_ESCAPES))
        pieces.append(f"[{code}](#{anchors[code]})" if linked else f"`{code}`")
        end = match.end()
    return "".join(pieces) + text[end:].translate(_ESCAPES)


def _section(heading: str, body: str, anchors: Mapping[str, str]) -> str:
    if heading == "Examples":
        return f"```python\n{body}\n```"
    if heading in _LISTS:
        return "\n".join(_item(head, words, anchors) for head, words in _ITEM.findall(body))
    return prose(body, anchors)


def _item(head: str, description: str, anchors: Mapping[str, str]) -> str:
    names, _, kind = head.partition(" : ")
    label = f"`{names}` ({prose(kind, anchors)})" if kind else f"`{names}`"
    words = prose(textwrap.dedent(description).strip(), anchors)
    return f"- {label}: {textwrap.indent(words, '  ').lstrip()}" if words else f"- {label}"
