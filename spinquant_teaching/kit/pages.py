"""What the kit's HTML pages share: their templates, and Markdown with maths."""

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
