"""Run a student's cells, and outlive whatever they do to the kernel.

This is a script, copied into a scratch folder, and it imports nothing of this package. It reads
``job.json``. It writes ``results.jsonl``: a line once the library is known to work, and then a line
of outputs for each cell.
"""

import json
import os
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from queue import Empty
from typing import Any

from jupyter_client.manager import KernelManager

JOB, RESULTS, WORK = "job.json", "results.jsonl", "work"
#: Of a cell's output, in characters: the text kept, the pictures kept, and where it is stopped.
_TEXT, _PICTURES, _FLOOD = 20_000, 3_000_000, 20_000_000
_FIRST = "import sys; exit = quit = sys.exit; import spinquant_widgets.exercises.self_check"

Output = dict[str, str]


class Kernel:
    """A kernel that is replaced when it dies or hangs, and then runs the sound cells again."""

    def __init__(self, sockets: str) -> None:
        self.sockets = Path(sockets)
        self.sound: list[str] = []
        self.alive = False

    def start(self, seconds: float) -> None:
        local = {"transport": "ipc", "ip": tempfile.mkdtemp(dir=self.sockets) + "/k"}
        self.manager = KernelManager(**local if os.name == "posix" else {})
        self.manager.start_kernel(cwd=WORK, extra_arguments=["--HistoryManager.enabled=False"])
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(120)
        self.alive = True
        outputs, _ = self.run(_FIRST, 120)
        if errors := [output["text"] for output in outputs if output["kind"] == "error"]:
            self.stop()
            sys.exit(f"The library does not work in the marking kernel:\n{errors[0]}")
        for source in list(self.sound):
            if not self.run(source, seconds)[1]:
                self.sound.remove(source)
            if not self.alive:
                return self.start(seconds)

    def stop(self) -> None:
        if self.alive:
            self.client.stop_channels()
            self.manager.shutdown_kernel(now=True)
        self.alive = False

    def run(self, source: str, seconds: float) -> tuple[list[Output], bool]:
        """A cell's outputs, and whether it came to an end by itself."""
        request = self.client.execute(source, allow_stdin=False, stop_on_error=False)
        outputs: list[Output] = []
        room, sent = {"text": _TEXT, "picture": _PICTURES}, 0
        try:
            for output in self._outputs(request, seconds):
                size, kind = len(output["text"]), output["kind"]
                if (sent := sent + size + 100) > _FLOOD:
                    self.stop()
                    return [*outputs, _error("TooMuchOutput", "It printed without end.")], False
                if kind in ("error", "result"):
                    outputs = [kept for kept in outputs if kept["kind"] != kind]
                    outputs.append(output | {"text": output["text"][-_TEXT:]})
                elif kind == "text" and room["text"] > 0:
                    cut = "\n[The rest is left out.]\n" * (size >= room["text"])
                    outputs.append(output | {"text": output["text"][: room["text"]] + cut})
                    room["text"] -= size
                elif kind != "text" and size < room["picture"]:
                    outputs.append(output)
                    room["picture"] -= size + 10_000
        except TimeoutError:
            self._interrupt(request)
            return [*outputs, _error("CellTimeoutError", f"Stopped after {seconds:g} s.")], False
        except ChildProcessError:
            self.stop()
            return [*outputs, _error("DeadKernel", "It crashed, or ran out of memory.")], False
        return outputs, True

    def _interrupt(self, request: str) -> None:
        self.manager.interrupt_kernel()
        try:
            for _ in self._outputs(request, 3):
                pass
        except (TimeoutError, ChildProcessError):
            self.stop()

    def _outputs(self, request: str, seconds: float) -> Iterator[Output]:
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            try:
                message = self.client.get_iopub_msg(timeout=0.2)
            except Empty:
                if not self.manager.is_alive():
                    raise ChildProcessError from None
                continue
            if message["parent_header"].get("msg_id") == request:
                if message["content"].get("execution_state") == "idle":
                    return
                if output := _output(message["msg_type"], message["content"]):
                    yield output
        raise TimeoutError


def _output(kind: str, content: dict[str, Any]) -> Output | None:
    if kind == "stream":
        return {"kind": "text", "text": content["text"]}
    if kind == "error":
        return {"kind": "error", "name": content["ename"], "text": "\n".join(content["traceback"])}
    if kind in ("execute_result", "display_data"):
        plain = "result" if kind == "execute_result" else "text"
        for form, name in (("image/png", "png"), ("text/html", "html"), ("text/plain", plain)):
            if form in content["data"]:
                return {"kind": name, "text": str(content["data"][form]) + "\n" * (name == "text")}
    return None


def _error(name: str, text: str) -> Output:
    return {"kind": "error", "name": name, "text": f"{name}: {text}"}


def main() -> None:
    job = json.loads(Path(JOB).read_bytes())
    if sys.platform == "linux":
        import resource

        for limit, most in ((resource.RLIMIT_DATA, job["bytes"]), (resource.RLIMIT_FSIZE, 2**28)):
            resource.setrlimit(limit, (most, most))
    short = "/tmp" if os.name == "posix" else None  # a socket's name cannot be long
    with Path(RESULTS).open("w", 1) as results, tempfile.TemporaryDirectory(dir=short) as sockets:
        kernel = Kernel(sockets)
        try:
            kernel.start(job["seconds"])
            print("[]", file=results)
            deadline = time.monotonic() + job["total"]
            for source, is_test in job["cells"]:
                if time.monotonic() > deadline:
                    break
                if not kernel.alive:
                    kernel.start(job["seconds"])
                outputs, ended = kernel.run(source, job["seconds"])
                if ended and not is_test:
                    kernel.sound.append(source)
                print(json.dumps(outputs), file=results)
        finally:
            kernel.stop()


if __name__ == "__main__":
    main()
