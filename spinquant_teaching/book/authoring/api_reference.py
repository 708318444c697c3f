"""Write the docstrings into ``book/reference.md``, where JupyterLab can show them."""

import inspect
import re
from collections.abc import Iterator, Mapping
from typing import Any

import click

from spinquant_teaching import ROOT
from spinquant_teaching.book.public_names import (
    PACKAGE,
    SECTION,
    constant_text,
    is_constant,
    public_names,
    summary,
)

from .docstrings import as_markdown, prose

PAGE = ROOT / "book" / "reference.md"
_WARNING = "<!-- Edit the docstrings, not this. Then: python -m spinquant_teaching reference -->"


def filled(page: str) -> str:
    """Return the page with every section written afresh."""
    sections = {name: public_names(name) for name, _ in SECTION.findall(page)}
    anchors = {name: f"{PACKAGE}.{name}" for names in sections.values() for name in names}

    def fill(section: re.Match[str]) -> str:
        names = sections[section[1]]
        entries = [block for name in names for block in _entry(name, names[name], anchors)]
        text = "\n\n".join([_WARNING, _index(names, anchors), *entries])
        return f"<!-- reference: {section[1]} -->\n{text}\n\n<!-- end of reference -->"

    return SECTION.sub(fill, page)


def _index(names: Mapping[str, Any], anchors: Mapping[str, str]) -> str:
    rows = ["| Name | Purpose |", "|:--|:--|"]
    for name, value in names.items():
        purpose = prose(summary(value), anchors).replace("|", r"\|")
        rows.append(f"| [{name}](#{anchors[name]}) | {purpose} |")
    return "\n".join(rows)


def _entry(name: str, value: Any, anchors: Mapping[str, str]) -> Iterator[str]:
    yield f'### <a id="{anchors[name]}"></a>{name}'
    if is_constant(value):
        yield f"`{constant_text(value)}`"
        return
    yield f"`sq.{name}{_arguments(value)}`"
    yield as_markdown(inspect.getdoc(value) or "", anchors)
    for member_name, member in _members(value):
        arguments = _arguments(member) if callable(member) else ""
        yield f'#### <a id="{anchors[name]}.{member_name}"></a>`{name}.{member_name}{arguments}`'
        yield as_markdown(inspect.getdoc(member) or "", anchors)


def _members(value: Any) -> Iterator[tuple[str, Any]]:
    """A class's own public methods and properties that have a docstring."""
    for name, member in vars(value).items() if inspect.isclass(value) else ():
        is_code = inspect.isroutine(member) or isinstance(member, property)
        if is_code and member.__doc__ and not name.startswith("_"):
            yield name, getattr(value, name)


def _arguments(value: Any) -> str:
    """What goes in the brackets of a call, without ``self`` or annotations."""
    try:
        parameters = inspect.signature(value).parameters.values()
    except ValueError:  # a warning or an error, which has no arguments of its own
        return ""
    plain = [p.replace(annotation=p.empty) for p in parameters if p.name != "self"]
    return str(inspect.Signature(plain))


@click.command()
def main() -> None:
    """Write the entries of book/reference.md from the library's docstrings."""
    before = PAGE.read_text(encoding="utf-8")
    after = filled(before)
    PAGE.write_text(after, encoding="utf-8", newline="\n")
    click.echo(f"book/reference.md: {'up to date' if after == before else 'rewritten'}")


if __name__ == "__main__":
    main()
