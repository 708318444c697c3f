"""The flags of a running hub: its address, its isolation and its caps.

A command decorated with ``server_options`` receives them as keywords, which it passes on to
``settings.serve(data, ip, port, **options)``. That does all the rest: it checks the folder,
installs the proxy, compiles, says where the hub is, and returns when the hub has stopped.
"""

from collections.abc import Callable
from typing import Any, TypeVar

import click

from spinquant_teaching.sandbox.limits import Limits

from .idle_shutdown import DEFAULT_IDLE_MINUTES

Command = TypeVar("Command", bound=Callable[..., Any])

_OPTIONS = (
    click.option("--ip", default="127.0.0.1", show_default=True, help="The address to listen on."),
    click.option("--port", default=8000, show_default=True),
    click.option(
        "--isolate",
        is_flag=True,
        help="Give each student a Unix account, a private home and caps. Needs Linux and root.",
    ),
    click.option(
        "--memory",
        type=click.FloatRange(1, 4096),
        metavar="GB",
        help=f"With --isolate, each student's memory.  [default: {Limits.gigabytes:g}]",
    ),
    click.option(
        "--processes",
        type=click.IntRange(64, 1 << 20),
        metavar="N",
        help=f"With --isolate, the cap on processes and threads.  [default: {Limits.processes}]",
    ),
    click.option(
        "--idle-minutes",
        type=click.FloatRange(0, 1e6),
        default=DEFAULT_IDLE_MINUTES,
        metavar="MINUTES",
        show_default=True,
        help="Stop a server that nobody has used for this long. 0 means never.",
    ),
    click.option(
        "--end-isolation",
        is_flag=True,
        help="Remove the class's Unix accounts, keep all its files, and stop.",
    ),
)


def server_options(command: Command) -> Command:
    """Add the options to a click command."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command
