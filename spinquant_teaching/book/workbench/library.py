"""The Python files that the page unpacks beside Pyodide's own."""

import importlib.metadata
import io
import zipfile
from pathlib import Path

import lazy_loader

from spinquant_teaching import ROOT

#: Nothing in these runs without ipywidgets or a terminal.
_LEFT_OUT = ("spinquant_widgets/cli/", "spinquant_widgets/widgets/")
_EVEN_SO = "spinquant_widgets/widgets/__init__."


def archive() -> bytes:
    """Return the library, lazy-loader and the kernel as a zip that changes only when they do."""
    folders = {
        "spinquant_widgets": ROOT / "spinquant_widgets",
        "lazy_loader": Path(lazy_loader.__file__).parent,
        "workbench": Path(__file__).with_name("kernel"),
    }
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as packed:
        for package, folder in folders.items():
            for path in sorted(folder.rglob("*")):
                name = f"{package}/{path.relative_to(folder).as_posix()}"
                wanted = not name.startswith(_LEFT_OUT) or name.startswith(_EVEN_SO)
                if wanted and path.is_file() and "__pycache__" not in path.parts:
                    packed.writestr(zipfile.ZipInfo(name), path.read_bytes(), zipfile.ZIP_DEFLATED)
        version = importlib.metadata.version("spinquant-widgets")
        record = zipfile.ZipInfo(f"spinquant_widgets-{version}.dist-info/METADATA")
        packed.writestr(record, f"Name: spinquant-widgets\nVersion: {version}\n")
    return file.getvalue()
