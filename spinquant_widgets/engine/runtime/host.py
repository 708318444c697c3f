"""What kind of Python this is."""

import sys
from importlib.util import find_spec

IN_BROWSER = sys.platform == "emscripten"
"""Whether this is Pyodide, which runs the exercises in the book's pages."""

HAS_NUMBA = find_spec("numba") is not None
"""Without numba the loops run as they are written, on one thread."""
