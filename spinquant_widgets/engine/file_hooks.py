"""The file operations that the engine offers without knowing how they are done.

A picture may be a Pillow image, a palette may be a path, and a result has ``save``. The package
connects ``io`` here when it is imported, so that the engine never imports it.
"""

import sys
from typing import Any

files: Any = None
"""Provides ``load_image``, ``read_palette`` and ``save_image``."""


def connect(provider: Any) -> None:
    """Name the module that reads pictures and palettes, and writes results."""
    global files
    files = provider


def is_pillow(value: Any) -> bool:
    """Whether this is a Pillow image. None can exist until someone else has imported Pillow."""
    return isinstance(value, getattr(sys.modules.get("PIL.Image"), "Image", ()))


def loaded(value: Any) -> Any:
    """Return a Pillow image as ``load_image`` reads it, and anything else as it is."""
    return files.load_image(value) if is_pillow(value) else value
