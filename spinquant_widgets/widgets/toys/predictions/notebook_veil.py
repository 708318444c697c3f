"""The script that makes the text after a guess wait for it, in JupyterLab and Notebook 7."""

import json
from pathlib import Path

from ... import assets

_SCRIPT = Path(__file__).with_suffix(".js")


def html() -> str:
    """Return an output that shows nothing, and starts the veil unless it has started already."""
    styles = json.dumps(assets.read(_SCRIPT.with_suffix(".css")))
    return f"<script>{assets.script(_SCRIPT, f'veilNotebooks({styles});')}</script>"
