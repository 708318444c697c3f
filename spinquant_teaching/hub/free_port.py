"""Ports for the hub's parts to speak to each other on."""

import socket


def free_port() -> int:
    """A port of this computer that nothing is using."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])
