"""Microsoft's RIFF ``.pal``, whose "data" chunk is a version, a count, then R, G, B and flags."""

import numpy as np

from ...engine.validation import Floats
from .binary import Binary


def claims(file: Binary) -> bool:
    return file.content.startswith(b"RIFF") and b"PAL ".startswith(file.content[8:12])


def read(file: Binary) -> Floats:
    at = 12
    while (chunk := file.unpack("<4sI", at))[0] != b"data":
        at += 8 + chunk[1] + chunk[1] % 2
    (count,) = file.unpack("<H", at + 10)
    if 4 * count > chunk[1]:
        raise file.damaged(f"it claims {count} colours, and has room for fewer")
    (entries,) = file.unpack(f"{4 * count}s", at + 12)
    return np.frombuffer(entries, np.uint8).reshape(-1, 4)[:, :3] / 255
