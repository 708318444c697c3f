"""Compile once for the class: numba's loops, Python's bytecode and matplotlib's list of fonts.

Run as a program, this does what a server and a kernel will, and leaves the caches behind it.
"""

import contextlib
import hashlib
import importlib
import io
import os
import pkgutil
import platform
import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from spinquant_teaching import ROOT
from spinquant_teaching.sandbox.caches import COMPILED

_PACKAGE = ROOT / "spinquant_widgets"
_LOOPS = _PACKAGE / "__pycache__" / "numba"  # outside the class folder, for the next class too
# Students in a sandbox cannot write bytecode, so they would compile these at every import.
_IMPORTED = """
    spinquant_teaching.hub.single_user.kernels
    jupyterhub.singleuser.extension jupyterlab.labapp jupyter_server_terminals.app
    notebook.app notebook_shim.nbserver nbgrader.server_extensions.assignment_list
    nbgrader.server_extensions.validate_assignment ipykernel.kernelapp ipykernel.debugger
    matplotlib_inline.backend_inline scipy.cluster.vq scipy.integrate scipy.ndimage scipy.optimize
    scipy.signal scipy.spatial scipy.stats matplotlib.pyplot matplotlib.backends.backend_agg
    IPython.core.completer IPython.core.debugger IPython.core.magics pydoc_data.topics jedi
    stack_data anyio._backends._asyncio babel.dates jinja2.ext tornado.platform.asyncio
"""


def warm_up(data: Path) -> None:
    """Fill the class's cache, unless that was done for this code, packages and machine."""
    folder, digest = data / COMPILED, _digest()
    stamp = folder / "digest"
    if stamp.is_file() and stamp.read_text() == digest:
        return
    click.echo("Compiling for the whole class. This happens once, and may take a minute or two.")
    shutil.rmtree(folder, ignore_errors=True)
    variables = os.environ | {
        "XDG_CACHE_HOME": str(folder),
        "NUMBA_CACHE_DIR": str(_LOOPS),
        "PYDEVD_DISABLE_FILE_VALIDATION": "1",
    }
    for name in ("PYTHONDONTWRITEBYTECODE", "MPLCONFIGDIR"):
        variables.pop(name, None)
    command = [sys.executable, "-m", "spinquant_teaching.hub.warmup"]
    if subprocess.run(command, cwd=ROOT, env=variables, umask=0o022).returncode:
        raise click.ClickException("The book's code did not run; the cause is above.")
    stamp.write_text(digest)


def _digest() -> str:
    installed = sorted(str(p) for folder in sys.path[1:] for p in Path(folder).glob("*.dist-info"))
    digest = hashlib.sha256(repr([sys.version, platform.uname(), ROOT, installed]).encode())
    for source in sorted([*_PACKAGE.rglob("*.py"), Path(__file__)]):
        # Older versions of numba know a file by its time.
        digest.update(source.read_bytes() + str(source.stat().st_mtime).encode())
    return digest.hexdigest()


def _copy_loops() -> None:
    """Give the class the compiled loops. With a read-only install, numba has put them there."""
    if os.access(_LOOPS, os.W_OK):
        shutil.copytree(_LOOPS, Path(os.environ["XDG_CACHE_HOME"], "numba"), dirs_exist_ok=True)


def import_those_present(modules: Iterable[str]) -> None:
    """Import what can be imported. Other versions of a library have other modules."""
    for name in modules:
        with contextlib.suppress(ImportError):
            importlib.import_module(name)


def rehearse() -> None:
    """Call every compiled loop: in grey and in colour, and on the explorers' read-only arrays."""
    import spinquant_widgets as sq
    from spinquant_widgets.engine.methods.table import METHODS

    grey, colour = (sq.sample_image(name, max_size=24) for name in ("camera", "coffee"))
    needed: dict[str, Any] = {"temperature": 0.1, "kernel": sq.Gaussian(1)}
    for picture, palette in ((grey, "bw"), (colour, sq.learn_palette(colour, 5))):
        for writeable in (True, False):
            picture.flags.writeable = writeable
            for method in METHODS.values():
                method.run(picture, palette, **{k: v for k, v in needed.items() if method.needs(k)})
            sq.optimize_palette(picture, 4)
        sq.optimize(picture, palette, effort="best", rng=0)
    sq.shuffle(grey, swaps=1)


def main() -> None:
    """Import, compute and draw."""
    from .single_user.server import import_jupyter

    import_jupyter()
    ours = (module.name for module in pkgutil.walk_packages([str(_PACKAGE)], "spinquant_widgets."))
    import_those_present(n for n in [*_IMPORTED.split(), *ours] if not n.endswith("__main__"))
    rehearse()
    _copy_loops()

    from matplotlib.figure import Figure

    figure = Figure(layout="constrained")
    figure.add_subplot(title="$T$").imshow([[0, 1]])
    figure.savefig(io.BytesIO())


if __name__ == "__main__":
    main()
