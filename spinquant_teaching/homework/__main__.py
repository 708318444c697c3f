"""``python -m homework``."""

import logging

from .commands import main

logging.basicConfig(format="%(message)s", level=logging.WARNING)
main(prog_name="python3 run.py homework")
