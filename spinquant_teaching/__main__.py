"""``python -m spinquant_teaching TOOL``: the tools that have no command in ``run.py``."""

import runpy
import sys

#: Each tool's module, and what it does.
TOOLS = {
    "refresh": ("book.authoring.refresh", "Run notebooks, and rewrite them in canonical form."),
    "preview": ("book.authoring.preview", "Build one page, photograph it and report its faults."),
    "renumber": ("book.authoring.renumber", "Write every number and reference afresh."),
    "show": ("book.authoring.notebook_as_text", "Print a notebook as plain text, for git diff."),
    "reference": ("book.authoring.api_reference", "Write the docstrings into book/reference.md."),
    "primer": ("book.authoring.primer", "Draw the primer's figures."),
    "stills": ("book.authoring.toy_stills", "Draw the stills of toys, for saved notebooks."),
    "reproduce": ("book.authoring.reproduce", "Run the reproduction on the paper's own pictures."),
    "slides": ("kit.slides", "Build one deck, photograph it and report its faults."),
    "kit": ("kit", "Write the teaching kit from the book as it was last built."),
}


def main() -> None:
    """Hand the remaining arguments to the tool that the first one names."""
    listing = "\n".join(f"  {name:10} {purpose}" for name, (_, purpose) in TOOLS.items())
    usage = f"Usage: python -m spinquant_teaching TOOL [ARGUMENTS]\n\n{listing}"
    tool = sys.argv.pop(1) if len(sys.argv) > 1 else "--help"
    if tool in ("-h", "--help"):
        print(usage)
    elif tool in TOOLS:
        module, _ = TOOLS[tool]
        runpy.run_module(f"spinquant_teaching.{module}", run_name="__main__", alter_sys=True)
    else:
        sys.exit(f"There is no tool {tool!r}.\n\n{usage}")


if __name__ == "__main__":
    main()
