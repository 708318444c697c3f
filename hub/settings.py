"""The JupyterHub configuration."""

import json
import os
import socket
import sys
from pathlib import Path
from typing import Any

import click
from traitlets.config import Config

from spinquant_widgets.cli.lab import SETTINGS, copy_course

from .accounts import ClassAuthenticator
from .proxy import proxy_command

ONE_THREAD = ("SPINQUANT_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


def free_port() -> int:
    """A port of this computer that nothing is using."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def _hand_out_chapters(spawner: Any) -> None:
    copy_course(Path(spawner.home_dir))


def settings(data: Path, ip: str, port: int) -> Config:
    """Serve on ``ip`` and ``port``, keep everything in ``data``, and all else on loopback."""
    c = Config()
    c.JupyterHub.bind_url = f"http://{ip}:{port}"
    c.JupyterHub.hub_bind_url = f"http://127.0.0.1:{free_port()}"
    c.ConfigurableHTTPProxy.api_url = f"http://127.0.0.1:{free_port()}"
    c.ConfigurableHTTPProxy.command = proxy_command()
    c.JupyterHub.authenticator_class = ClassAuthenticator
    c.ClassAuthenticator.data = str(data)
    c.Authenticator.allow_all = True  # all who pass the password check
    c.JupyterHub.spawner_class = "simple"
    c.SimpleLocalProcessSpawner.home_dir_template = str(data / "students" / "{username}")
    c.Spawner.pre_spawn_hook = _hand_out_chapters
    # A student's server chooses its first page before JupyterLab has read the settings.
    lab = json.loads((SETTINGS / "jupyter_lab_config.json").read_bytes())["LabApp"]
    c.Spawner.default_url = lab["default_url"]
    c.Spawner.environment = dict.fromkeys(ONE_THREAD, "1") | {"JUPYTER_CONFIG_PATH": str(SETTINGS)}
    c.Spawner.args = [
        "--allow-root",  # containers often have no other user
        "--LabApp.extension_manager=readonly",  # the whole class shares one environment
    ]
    c.Spawner.http_timeout = 120
    return c


def serve(data: Path, ip: str, port: int, **options: Any) -> None:
    """Run the hub until it is stopped."""
    from jupyterhub.app import JupyterHub

    if options.get("isolate") or options.get("end_isolation"):
        raise click.ClickException("This hub cannot isolate its students.")
    os.chdir(data)  # the hub keeps its database and secrets in the current folder
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    click.echo(f"The hub will be at http://{ip}:{port}/ (Ctrl-C stops it)")
    JupyterHub.instance(config=settings(data, ip, port))
    JupyterHub.launch_instance([])
