"""The scripts and styles that travel with the widgets, and the linker for the scripts.

A page opened from ``file://`` cannot import a neighbouring module, and anywidget takes a single
one. So a module is joined with all that it imports. That needs no Node.
"""

import re
from pathlib import Path

_FOLDER = Path(__file__).parent
_COMMON = "spinquant/"
"""How a script outside the library names a file of ``toys/common``."""
_IMPORT = re.compile(r"""^import (\{[^}]*\}) from ["']([^"']+)["'];?""", re.MULTILINE)
_ANY_IMPORT = re.compile(r"^import\b.*", re.MULTILINE)
_ROOT_CLASSES = re.compile(r"(?:\.sq-(?:explorer|toy)(?![\w-]))+")
_EXPORT = re.compile(r"^export (?=(?:const|class|(?:async )?function\*?) (\w+))", re.MULTILINE)


def read(*names: str | Path) -> str:
    """Return these files of the widgets' folder, one after another."""
    return "\n".join((_FOLDER / name).read_text(encoding="utf-8") for name in names)


def confine(styles: str, selector: str) -> str:
    """Make a style sheet apply only to the figures that match a selector.

    A page's sheets all apply to all its figures, and of two equal rules the later wins. Confined,
    a figure looks the same whatever else is open. No rule gains any weight.
    """
    return _ROOT_CLASSES.sub(rf"\g<0>:where({selector})", styles)


def explorer_styles(*names: str) -> str:
    """Return style sheets for explorers, which share some of them with toys."""
    return confine(read(*names), ":not(.sq-toy)")


def module(entry: str | Path) -> str:
    """Return a module, after all that it imports. Each of those keeps a scope of its own.

    The entry's own names are left at the top level, and only its default export remains one.
    """
    numbers: dict[Path, int] = {}
    pieces: list[str] = []

    def body(path: Path, importers: tuple[Path, ...]) -> str:
        def bind(match: re.Match[str]) -> str:
            target = _imported(match[2], path)
            if target in (*importers, path):
                raise ValueError(f"{path.name} and {target.name} import each other.")
            if target not in numbers:
                text = body(target, (*importers, path))
                numbers[target] = len(pieces)
                pieces.append(
                    f"const ${len(pieces)} = (() => {{\n{_EXPORT.sub('', text)}\n"
                    f"return {{ {', '.join(_EXPORT.findall(text))} }};\n}})();"
                )
            return f"const {match[1].replace(' as ', ': ')} = ${numbers[target]};"

        linked = _IMPORT.sub(bind, path.read_text(encoding="utf-8"))
        if other := _ANY_IMPORT.search(linked):
            raise ValueError(
                f"{path.name} has {other[0]!r}. "
                'Write each import as: import { a, b } from "./file.js";'
            )
        return linked

    own = _EXPORT.sub("", body((_FOLDER / entry).resolve(), ()))
    return "\n".join([*pieces, own])


def script(entry: str | Path, ending: str = "") -> str:
    """Return a module as a classic script that leaves no global name. ``ending`` sees its names."""
    code = module(entry).replace("</script", "<\\/script")  # which would end its element
    return f'"use strict";\n{{\n{code}\n{ending}\n}}'


def _imported(name: str, importer: Path) -> Path:
    common = _FOLDER / "toys" / "common"
    file = (
        common / name.removeprefix(_COMMON) if name.startswith(_COMMON) else importer.parent / name
    )
    if not file.is_file():
        offered = ", ".join(_COMMON + each.name for each in sorted(common.glob("*.js")))
        raise FileNotFoundError(
            f"{importer.name} imports {name}, which is not there. The library has {offered}."
        )
    return file.resolve()
