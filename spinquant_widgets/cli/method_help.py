"""The parts of the help that come from the table of methods.

They are written only when the help is shown, because reading a signature imports the method.
"""

import click

from ..engine.methods.table import METHODS
from .methods import takers
from .number_options import AUTO, NumberOption


class MethodOption(NumberOption):
    """An option whose help goes on to name the methods that take it."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        own = self.help
        self.help = f"{own} For {', '.join(takers(str(self.name)))}."
        try:
            return super().get_help_record(ctx)
        finally:
            self.help = own


class MethodCommand(click.Command):
    """A command whose help ends with the list of methods."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        default = (
            AUTO,
            "The default: thermal if T is given, low-grain with --colours, else optimize.",
        )
        with formatter.section("Methods"):
            formatter.write_dl([default, *((row.name, row.summary) for row in METHODS.values())])
