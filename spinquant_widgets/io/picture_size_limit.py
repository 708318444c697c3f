"""The largest picture that is read from a file, or made by ``--size``."""

MAX_PIXELS = 250_000_000
