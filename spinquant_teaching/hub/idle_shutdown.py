"""When a server or a kernel that nobody is using is stopped."""

import math
import sys

from traitlets.config import Config

DEFAULT_IDLE_MINUTES = 60


def stop_when_idle(c: Config, seconds: int) -> None:
    """Stop the servers that nobody uses, and in the others the kernels of closed notebooks."""
    every = min(60, math.ceil(seconds / 4))
    culler = [sys.executable, "-m", "jupyterhub_idle_culler"]
    command = [*culler, f"--timeout={seconds}", f"--cull-every={every}"]
    scopes = ["list:users", "read:users:activity", "read:servers", "delete:servers"]
    c.JupyterHub.services.append({"name": "culler", "command": command})
    c.JupyterHub.load_roles.append({"name": "culler", "scopes": scopes, "services": ["culler"]})
    c.JupyterHub.last_activity_interval = every
    c.JupyterHub.activity_resolution = every // 2
    c.Spawner.environment["JUPYTERHUB_ACTIVITY_INTERVAL"] = str(every)
    c.Spawner.args.append(f"--MappingKernelManager.cull_idle_timeout={seconds}")
