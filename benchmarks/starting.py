"""Time the first and the later starts: ``python -m benchmarks.starting [CHECKOUT]``."""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

from .timing import header, row

ROOT = Path(__file__).resolve().parents[1]
_CALL = "import spinquant_widgets as sq; sq.{}([[0.2, 0.6]], 'bw', sq.Gaussian(1){})"
_COMMAND = ["-m", "spinquant_widgets.cli", "quantize", "in.png", "-o", "out.png"]
STARTS = {
    "the command": _COMMAND,
    "optimize": ["-c", _CALL.format("optimize", "")],
    "monte_carlo": ["-c", _CALL.format("monte_carlo", "")],
    "metropolis": ["-c", _CALL.format("metropolis", ", 0.1")],
}


def seconds(checkout: Path, arguments: list[str], folder: str, cache: str) -> float:
    """The processor time of one process, which has Python's bytecode but this cache of loops."""
    variables = os.environ | {"PYTHONPATH": str(checkout), "NUMBA_CACHE_DIR": cache}
    variables |= {"OMP_NUM_THREADS": "1", "SPINQUANT_THREADS": "1"}
    variables.pop("PYTHONDONTWRITEBYTECODE", None)
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    command = [sys.executable, *arguments]
    subprocess.run(command, cwd=folder, env=variables, check=True, capture_output=True)
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def main(checkout: Path) -> None:
    """Print a row for each first start, and one for the command's later ones."""
    header("start", "seconds")
    with tempfile.TemporaryDirectory() as folder:
        Image.linear_gradient("L").resize((64, 64)).save(Path(folder, "in.png"))

        def shortest(arguments: list[str], caches: list[str]) -> float:
            return min(seconds(checkout, arguments, folder, cache) for cache in caches)

        row("the command, warm", shortest(_COMMAND, [tempfile.mkdtemp(dir=folder)] * 8))
        for name, arguments in STARTS.items():
            empty_caches = [tempfile.mkdtemp(dir=folder) for _ in range(2)]
            row(f"{name}, first", shortest(arguments, empty_caches))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if sys.argv[1:] else ROOT)
