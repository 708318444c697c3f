"""Colab's upload button. The reader chooses every file in the folder that $CHOSEN_FILES names."""

import os
from pathlib import Path


def upload():
    """Save each file here, as "name (1)" if its name is taken. Cancelling gives no files."""
    saved = {}
    for chosen in Path(os.environ["CHOSEN_FILES"]).iterdir():
        file = Path(chosen.name)
        if file.exists():
            file = file.with_stem(f"{file.stem} (1)")
        file.write_bytes(chosen.read_bytes())
        saved[file.name] = chosen.read_bytes()
    return saved
