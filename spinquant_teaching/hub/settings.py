"""The JupyterHub configuration, and the running of it."""

import json
import math
import os
import signal
import sys
from pathlib import Path

import click
from traitlets.config import Config

from spinquant_teaching.sandbox.environment import ONE_THREAD
from spinquant_teaching.sandbox.limits import Limits
from spinquant_widgets.cli.lab import SETTINGS

from .free_port import free_port
from .idle_shutdown import DEFAULT_IDLE_MINUTES, stop_when_idle
from .proxy import proxy_command

_PROTECTED = (
    "Each student has a Unix account, {0.gigabytes:g} GB and {0.processes} processes. "
    "A lecturer's server runs as root, so guard that password."
)
_UNPROTECTED = (
    "Students are NOT kept apart. Their code runs as you, so it can read and change each other's "
    "work, the accounts, the hub's secrets, the solutions to assignments, the marks and your own "
    "files, and can use up the computer's memory. To prevent that, run this as root with --isolate."
)


def settings(
    data: Path,
    ip: str,
    port: int,
    limits: Limits | None = None,
    idle_minutes: float = DEFAULT_IDLE_MINUTES,
) -> Config:
    """Serve on ``ip`` and ``port``, keep everything in ``data``, and all else on loopback.

    With ``limits``, each student has a Unix account and a sandbox.
    """
    from spinquant_teaching import ROOT

    from .login import authenticator
    from .spawner import ClassSpawner

    c = Config()
    c.JupyterHub.bind_url = f"http://{ip}:{port}"
    c.JupyterHub.hub_bind_url = f"http://127.0.0.1:{free_port()}"
    c.ConfigurableHTTPProxy.api_url = f"http://127.0.0.1:{free_port()}"
    c.ConfigurableHTTPProxy.command = proxy_command()
    c.ConfigurableHTTPProxy.log_level = "warn"
    authenticator.configure(c, data)

    c.JupyterHub.spawner_class = ClassSpawner
    c.ClassSpawner.data, c.ClassSpawner.limits = data, limits
    # Nobody is turned away or timed out: the spawner queues them, and they see their place at once.
    c.JupyterHub.concurrent_spawn_limit = 0
    c.JupyterHub.tornado_settings.update({"slow_spawn_timeout": 0})
    c.Spawner.start_timeout = 3600
    c.Spawner.http_timeout = 120
    c.Spawner.disable_user_config = True  # a lecturer may open a student's server
    # A student's server chooses its first page before JupyterLab has read the settings.
    lab = json.loads((SETTINGS / "jupyter_lab_config.json").read_bytes())["LabApp"]
    c.Spawner.default_url = lab["default_url"]
    c.Spawner.environment = ONE_THREAD | {
        "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
        "PYTHONPATH": os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")])),
    }
    c.Spawner.args = [
        "--allow-root",  # containers often have no other user
        "--ServerApp.jpserver_extensions=jupyter_lsp=False",  # it searches the disk at every start
        "--LabApp.extension_manager=readonly",  # the whole class shares one environment
        "--MappingKernelManager.kernel_manager_class="
        "spinquant_teaching.hub.single_user.kernels.LowPriorityKernelManager",
        "--KernelManager.transport=ipc",  # anybody on the computer may listen to a kernel's port
    ]
    if idle_minutes:
        stop_when_idle(c, math.ceil(60 * idle_minutes))
    return c


def serve(
    data: Path,
    ip: str,
    port: int,
    *,
    isolate: bool = False,
    memory: float | None = None,
    processes: int | None = None,
    idle_minutes: float = DEFAULT_IDLE_MINUTES,
    end_isolation: bool = False,
) -> None:
    """Run the hub until it is stopped. The keywords are those of `server_flags`."""
    if sys.platform == "win32":
        raise click.ClickException("JupyterHub does not run on Windows. Use Linux or macOS.")
    from spinquant_teaching.homework import server_settings
    from spinquant_teaching.sandbox import isolation
    from spinquant_teaching.sandbox.bubblewrap import require_sandbox

    from . import preflight
    from .warmup import warm_up

    if (memory or processes) and not isolate:
        raise click.UsageError("--memory and --processes are caps of --isolate. Add that.")
    if isolate and end_isolation:
        raise click.UsageError("Choose one of --isolate and --end-isolation.")
    if isolation.is_isolated(data) and not (isolate or end_isolation):
        raise click.ClickException(
            f"The class in {data} is isolated. Start it as root with --isolate, "
            "or give that up with --end-isolation."
        )
    if isolate or end_isolation:
        require_sandbox()
    with preflight.only_hub(data):
        preflight.clear_up(data)
        if end_isolation:
            click.echo(
                f"Removed {isolation.end_isolation(data)} Unix accounts. Every file is kept."
            )
            return
        preflight.check_address(ip, port)
        preflight.check_course()
        limits = None
        if isolate:
            limits = Limits(memory or Limits.gigabytes, processes or Limits.processes)
            preflight.isolate_if_possible(data, limits)
            os.umask(0o022)  # students must be able to read the bytecode that we write
        config = settings(data, ip, port, limits, idle_minutes)
        server_settings.prepare(data)
        warm_up(data)
        click.echo(_PROTECTED.format(limits) if limits else _UNPROTECTED)
        click.echo(f"The hub will be at http://{ip}:{port}/ (Ctrl-C stops it)")
        _run(config, data)


def _run(config: Config, data: Path) -> None:
    from jupyterhub.app import JupyterHub

    os.chdir(data)  # the hub keeps its database and secrets in the current folder
    # A shell's background job ignores this signal. So would the culler, which is stopped by it.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    JupyterHub.instance(config=config)
    JupyterHub.launch_instance([])
