"""Run a Python script under Pyodide in Node, with the library as the book's pages have it."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import lazy_loader

import spinquant_widgets

_HOST = """
const [folder, files, ...argv] = process.argv.slice(1);
const { pathToFileURL } = await import("node:url");
const { loadPyodide } = await import(pathToFileURL(`${folder}/pyodide.mjs`));
const pyodide = await loadPyodide({ indexURL: `${folder}/` });
await pyodide.loadPackage(["numpy", "scipy", "pillow", "matplotlib"], { messageCallback() {} });
pyodide.mountNodeFS("/files", files);
const cpu = () => Object.values(process.cpuUsage()).reduce((a, b) => a + b) / 1e6;
let deadline = Infinity, polls = 0;
pyodide.setInterruptBuffer({
  get 0() { return ++polls % 4096 === 0 && cpu() > deadline ? ((deadline = Infinity), 2) : 0; },
  set 0(_) {},
});
pyodide.registerJsModule("host", { argv, cpu, allow: (seconds) => (deadline = cpu() + seconds) });
try {
  pyodide.runPython(`
import host, os, runpy, sys
os.chdir("/files")
sys.path.insert(0, "/files")
sys.argv = ["script.py", *host.argv]
runpy.run_path("script.py", run_name="__main__")
`);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
"""


def folder() -> Path | None:
    """Pyodide's distribution, if SPINQUANT_PYODIDE names one and there is a Node to run it."""
    named = os.environ.get("SPINQUANT_PYODIDE")
    return Path(named).resolve() if named and shutil.which("node") else None


def run(script: Path, given: object, **options: object) -> subprocess.CompletedProcess:
    """Run a script, which gets `given` as JSON in the file that its first argument names.

    It can import `host`: `cpu()` is the CPU time, and `allow(seconds)` interrupts it after so much.
    """
    with tempfile.TemporaryDirectory() as files:
        for package in (spinquant_widgets, lazy_loader):
            spared = shutil.ignore_patterns("__pycache__")
            shutil.copytree(package.__path__[0], Path(files, package.__name__), ignore=spared)
        shutil.copy(script, Path(files, "script.py"))
        Path(files, "given.json").write_text(json.dumps(given), encoding="utf-8")
        command = ["node", "--input-type=module", "-e", _HOST, str(folder()), files, "given.json"]
        return subprocess.run(command, check=False, **options)
