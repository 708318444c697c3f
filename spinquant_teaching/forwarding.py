"""Keep a module's name of release 0.2.0 working. Each file in ``forwarders/`` calls this."""

import importlib
import runpy
import sys


def forward(old_name: str, new_name: str) -> None:
    """Run the module `new_name` of this package, or let it stand in for the one being imported."""
    module = f"spinquant_teaching.{new_name}"
    if old_name == "__main__":
        runpy.run_module(module, run_name="__main__", alter_sys=True)
    else:
        sys.modules[old_name] = importlib.import_module(module)
