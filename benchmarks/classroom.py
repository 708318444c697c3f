"""A class arriving at a real hub: ``python -m benchmarks.classroom [--isolate] [SIZE ...]``.

Chromium logs in once, and what it fetches is noted. Each student then logs in, follows the progress
of their server, fetches the same, opens Chapter 2, runs it as far as its slider, and drags that.
"""

import os
import queue
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

import click
import numpy as np
import psutil
import requests

from spinquant_teaching.book.chromium import launch

from .client import PATIENCE, Message
from .servers import Hub, running_hub
from .timing import header, row

CHAPTER = "notebooks/02-maximum-entropy.ipynb"
ARRIVING = 10  # seconds from the first login to the last


def what_a_browser_fetches(hub: Hub, login: str) -> list[str]:
    """The scripts, settings and API calls of a first visit, by their paths within the server."""
    server, paths = f"{hub.address}/user/{login}/", []

    def note(answer):
        asked = answer.request
        if asked.method == "GET" and answer.ok and asked.url.startswith(server):
            path = urlsplit(asked.url.removeprefix(server))
            # The kernel's and the session's names are this visitor's own.
            if not path.path.startswith(("api/kernels/", "api/sessions/", "oauth_callback")):
                paths.append(path.geturl())

    with launch() as browser:
        page = browser.new_page()
        page.set_default_timeout(1000 * PATIENCE)
        page.on("response", note)
        page.goto(f"{hub.address}/hub/login")
        page.fill("#username_input", login)
        page.fill("#password_input", hub.passwords[login])
        page.click("#login_submit")
        page.get_by_text("| Idle").wait_for()
    return paths


class Student:
    """Does what a browser would, up to a slider on the screen, and notes how long that took."""

    def __init__(self, hub: Hub, login: str, paths: list[str], wait: float) -> None:
        time.sleep(wait)
        start = time.perf_counter()
        client = hub.log_in(login)
        with ThreadPoolExecutor(6) as connections:  # as many as a browser opens
            list(connections.map(lambda path: client.request("GET", path).ok, paths))
        self.welcome = client.kernel()
        self.to_lab = time.perf_counter() - start
        cells = client.read(CHAPTER)["cells"]
        self.kernel = client.kernel(CHAPTER)
        for code in (cell["source"] for cell in cells if cell["cell_type"] == "code"):
            messages = self.kernel.execute(code)
            if "sq.TemperatureExplorer(" in code:
                break
        self.slider = next(filter(_makes_a_slider, messages))["content"]["comm_id"]
        self.to_slider = time.perf_counter() - start

    def drag(self) -> tuple[list[float], bool]:
        """Time 30 moves. Then make 100 without waiting, and say whether the last one was shown."""
        delays = []
        for temperature in np.linspace(0.05, 0.9, 30):
            start = time.perf_counter()
            self._move(temperature)
            self._wait_for(temperature)
            delays.append(time.perf_counter() - start)
            time.sleep(max(0, 0.2 - delays[-1]))
        for temperature in np.linspace(0.1, 0.595, 100):
            self._move(temperature)
        try:
            self._wait_for(0.595)
        except queue.Empty:
            return delays, False
        return delays, True

    def _move(self, temperature: float) -> None:
        data = {"method": "update", "state": {"value": round(temperature, 3)}, "buffer_paths": []}
        self.kernel.send("comm_msg", {"comm_id": self.slider, "data": data})

    def _wait_for(self, temperature: float) -> None:
        self.kernel.until(lambda m: f"'caption': 'T = {temperature:.3f}." in str(m["content"]))


def _makes_a_slider(message: Message) -> bool:
    opened = message["kind"] == "comm_open"
    return opened and message["content"]["data"]["state"]["_model_name"] == "FloatSliderModel"


def time_the_login_page(hub: Hub, stop: threading.Event) -> list[float]:
    """Fetch it as a newcomer four times a second."""
    times = []
    while not stop.wait(0.25):
        start = time.perf_counter()
        requests.get(f"{hub.address}/hub/login", timeout=PATIENCE).raise_for_status()
        times.append(time.perf_counter() - start)
    return times


def megabytes(hub: Hub) -> float:
    """The memory of all servers and kernels, with each shared page counted once."""
    theirs = (
        p
        for p in hub.descendants()
        if {"spinquant_teaching.hub.single_user.server", "ipykernel_launcher"} & {*p.cmdline()}
    )
    return sum(getattr(m := p.memory_full_info(), "pss", m.uss) for p in theirs) / 1e6


def lesson(hub: Hub, logins: list[str], paths: list[str]) -> None:
    """Print the row of a class. Any error ends the benchmark."""
    count, stop = len(logins), threading.Event()
    with ThreadPoolExecutor(count + 1) as pool:
        try:
            login_page = pool.submit(time_the_login_page, hub, stop)
            waits = np.linspace(0, ARRIVING, count)
            students = list(pool.map(Student, [hub] * count, logins, [paths] * count, waits))
            delays, kept = zip(*pool.map(Student.drag, students), strict=True)
        finally:
            stop.set()
    times = np.array([(student.to_lab, student.to_slider) for student in students])
    row(
        count,
        f"{megabytes(hub) / count:.0f} MB",
        f"{max(login_page.result()):.2f} s",
        *(f"{np.median(column):.0f} s, {column.max():.0f} s" for column in times.T),
        "{:.0f} ms, {:.0f} ms".format(*1000 * np.percentile(delays, [50, 95])),
        kept.count(False),
    )


@click.command()
@click.argument("sizes", nargs=-1, type=click.IntRange(1, 200))
@click.option("--isolate", is_flag=True, help="Start the hub with --isolate.")
def main(sizes: tuple[int, ...], isolate: bool) -> None:
    """Print the sizing table of docs/class-server.md, by default for 1, 10 and 30 students."""
    sizes, flags = sizes or (1, 10, 30), ["--isolate"] if isolate else []
    classes = [[f"class{c}-student{n}" for n in range(size)] for c, size in enumerate(sizes)]
    everyone = ["teacher", "visitor", *(login for logins in classes for login in logins)]
    print(f"{psutil.cpu_count()} cores, with a load of {os.getloadavg()[0]:.1f} beforehand.")
    with (
        tempfile.TemporaryDirectory() as folder,
        running_hub(Path(folder, "class"), everyone, *flags) as hub,
    ):
        paths = what_a_browser_fetches(hub, "visitor")
        print(f"A browser makes {len(paths)} requests to open JupyterLab.")
        header(
            "Students",
            "Memory each",
            "Login page, slowest",
            "To JupyterLab: median, slowest",
            "To the slider: median, slowest",
            "Slider's delay: median, 95th percentile",
            "Last values lost",
        )
        for logins in classes:
            hub.stop()
            hub.start()
            lesson(hub, logins, paths)


if __name__ == "__main__":
    main()
