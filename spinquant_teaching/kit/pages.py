"""What the kit's HTML pages share: their templates, embedded files, and Markdown with maths."""

import base64
import html
from pathlib import Path
from typing import Any

import jinja2
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

STATIC = Path(__file__).with_name("static")


def _tex(source: str, options: dict[str, Any]) -> str:
    source = html.escape(source)
    return rf"\[{source}\]" if options["display_mode"] else rf"\({source}\)"


MARKDOWN = MarkdownIt().enable("table").use(dollarmath_plugin, double_inline=True, renderer=_tex)

_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(STATIC), autoescape=True, undefined=jinja2.StrictUndefined
)


def render(template: str, **values: Any) -> str:
    """Fill in a template from `STATIC`."""
    return _TEMPLATES.get_template(template).render(**values)


def data_uri(file: Path, media_type: str) -> str:
    """An address that holds the file itself, so that a page needs nothing beside it."""
    return f"data:{media_type};base64,{base64.b64encode(file.read_bytes()).decode()}"
