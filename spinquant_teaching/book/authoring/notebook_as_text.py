"""Print a notebook as plain text, which is what ``git diff`` compares.

Git runs this twice for each notebook, with any Python, so it needs only the standard library.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any


def as_text(content: bytes) -> bytes:
    """Return each cell's source and output. A damaged notebook is returned as it is."""
    try:
        notebook = json.loads(content)
        cells = ["\n".join(_lines(cell)) for cell in notebook.pop("cells")]
    except (ValueError, LookupError, TypeError, AttributeError):
        return content
    return "\n\n".join([*cells, f"# %% notebook {_brief(notebook)}\n"]).encode()


def _lines(cell: dict[str, Any]) -> Iterator[str]:
    metadata = cell["metadata"]
    solution = metadata.get("spinquant", {})  # a solution's output is concealed here
    printed = [solution.pop("printed", ""), *solution.pop("tables", [])]
    yield f"# %% {cell['cell_type']} {cell.get('id', '')} {_brief(metadata)}".rstrip()
    yield "".join(cell["source"])
    if attachments := cell.get("attachments"):
        yield f"# attached: {', '.join(attachments)}"
    for output in [*printed, *map(_output_text, cell.get("outputs", []))]:
        yield from (f"#> {line}" for line in "".join(output).splitlines())


def _output_text(output: dict[str, Any]) -> str | list[str]:
    """What was printed or shown, or else only what kind of output it is."""
    plain = output.get("text") or output.get("data", {}).get("text/plain")
    return plain or f"[{output['output_type']}]"


def _brief(values: dict[str, Any]) -> str:
    return json.dumps(values, ensure_ascii=False, sort_keys=True) if values else ""


def main() -> None:
    """Print the notebook that the one argument names."""
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_file():
        sys.exit("Name one file: python -m spinquant_teaching show NOTEBOOK")
    sys.stdout.buffer.write(as_text(Path(sys.argv[1]).read_bytes()))


if __name__ == "__main__":
    main()
