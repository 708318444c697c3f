"""What a browser says to a hub, without the browser. For the benchmarks and the tests."""

import contextlib
import json
import queue
import re
import threading
from collections.abc import Callable, Sequence
from typing import Any
from urllib.parse import urlsplit

import requests
import websocket
from jupyter_client.session import Session
from jupyter_server.services.kernels.connection.base import (
    deserialize_msg_from_ws_v1,
    serialize_msg_to_ws_v1,
)

Message = dict[str, Any]
PATIENCE = 300  # seconds


class KernelError(Exception):
    """A cell raised, or its kernel died."""


class Client:
    """Logs in, and waits for a server: their own, or for a lecturer that of ``owner``.

    ``authority`` is a file of the certificates to trust. ``progress`` keeps the events of the
    server's start, and ``web`` the cookies.
    """

    def __init__(
        self,
        address: str,
        login: str,
        password: str,
        *,
        owner: str | None = None,
        authority: str | None = None,
    ) -> None:
        self.address, self.owner, self.authority = address, owner or login, authority
        self.server = f"{address}/user/{self.owner}"
        self.progress: list[Message] = []
        self.web = requests.Session()
        self.web.trust_env, self.web.verify = False, authority or True
        self._page(f"{address}/hub/login")
        form = {"username": login, "password": password, "_xsrf": self._xsrf("/hub/")}
        self.web.post(f"{address}/hub/login", form, allow_redirects=False).raise_for_status()
        self.start()

    def start(self) -> None:
        """Follow the pages from the hub to JupyterLab, starting the server if it has stopped."""
        page = self._page(f"{self.address}/hub/spawn/{self.owner}")
        if "/spawn-pending/" in page.url:
            url = f"{self.address}/hub/api/users/{self.owner}/server/progress"
            query = {"_xsrf": self._xsrf("/hub/")}
            with self.web.get(url, params=query, stream=True, timeout=PATIENCE) as stream:
                stream.raise_for_status()
                lines = stream.iter_lines()
                self.progress = [json.loads(line[5:]) for line in lines if line]
            if not self.progress[-1].get("ready"):
                raise RuntimeError(f"The server did not start: {self.progress}")
            page = self._page(page.url)
        if "/oauth2/authorize" in page.url:  # a visitor is asked to confirm
            form = {
                "_xsrf": self._xsrf("/hub/"),
                "scopes": re.findall(r'name="scopes"\s+value="(.*?)"', page.text),
            }
            page = self.web.post(page.url, form, headers={"Referer": page.url})
        if not (token := re.search(r'"token": "(\w+)"', page.text)):
            raise RuntimeError(f"{page.url} is not JupyterLab (status {page.status_code}).")
        self.key = {"Authorization": f"token {token[1]}"}

    def hub(self, method: str, path: str, **options: Any) -> requests.Response:
        """Call the hub's API as its own pages do, for example ``hub("GET", "users")``."""
        self._page(f"{self.address}/hub/home")
        key = {"X-XSRFToken": self._xsrf("/hub/")}
        return self.web.request(method, f"{self.address}/hub/api/{path}", headers=key, **options)

    def request(self, method: str, path: str, **options: Any) -> requests.Response:
        """Ask the server for a path such as ``api/kernels``. An error is raised."""
        options = {"headers": self.key, "timeout": PATIENCE} | options
        answer = self.web.request(method, f"{self.server}/{path}", **options)
        answer.raise_for_status()
        return answer

    def read(self, path: str) -> Any:
        """A file's text, a notebook's JSON or a folder's entries."""
        return self.request("GET", f"api/contents/{path}").json()["content"]

    def save(self, path: str, content: str | Message) -> None:
        """Save text or a notebook."""
        kind, form = ("file", "text") if isinstance(content, str) else ("notebook", "json")
        model = {"type": kind, "format": form, "content": content}
        self.request("PUT", f"api/contents/{path}", json=model)

    def kernel(self, notebook: str = "notebooks/welcome.ipynb") -> "Kernel":
        """Connect to this notebook's kernel, which is started if need be."""
        model = {"path": notebook, "type": "notebook", "kernel": {"name": "python3"}}
        return Kernel(self, self.request("POST", "api/sessions", json=model).json()["kernel"]["id"])

    def _page(self, url: str) -> requests.Response:
        page = self.web.get(url, headers={"Sec-Fetch-Mode": "navigate"}, timeout=PATIENCE)
        page.raise_for_status()
        return page

    def _xsrf(self, path: str) -> str:
        return str(self.web.cookies.get("_xsrf", path=path))


class Kernel:
    """A kernel's websocket. Every message on it is binary, as JupyterLab's are."""

    def __init__(self, client: Client, identity: str) -> None:
        self.id, self._session = identity, Session()
        self.socket = websocket.create_connection(
            f"ws{client.server.removeprefix('http')}/api/kernels/{identity}/channels"
            f"?session_id={self._session.session}",
            PATIENCE,
            header=client.key,
            subprotocols=["v1.kernel.websocket.jupyter.org"],
            sslopt={"ca_certs": client.authority} if client.authority else None,
            http_no_proxy=[urlsplit(client.address).hostname],
        )
        self.socket.settimeout(None)
        self._frames: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        """Read all the time: a server drops a socket that does not answer its pings."""
        with contextlib.suppress(OSError, websocket.WebSocketException):
            while frame := self.socket.recv():
                self._frames.put(frame)
        self._frames.put(b"")

    def send(self, kind: str, content: Message, buffers: Sequence[bytes] = ()) -> str:
        """Send a message to the shell, and return its name."""
        message = self._session.msg(kind, content)
        parts = [
            self._session.pack(message[p])
            for p in ("header", "parent_header", "metadata", "content")
        ]
        self.socket.send_binary(serialize_msg_to_ws_v1([*parts, *buffers], "shell"))
        return str(message["msg_id"])

    def until(self, wanted: Callable[[Message], bool]) -> list[Message]:
        """Receive messages up to one that is wanted. A long silence raises `queue.Empty`."""
        messages: list[Message] = []
        while not (messages and wanted(messages[-1])):
            if not (frame := self._frames.get(timeout=PATIENCE)):
                raise KernelError("The connection closed.")
            _, parts = deserialize_msg_from_ws_v1(frame)
            header, parent, _, content = map(json.loads, parts[:4])
            if content.get("execution_state") in ("restarting", "dead"):
                raise KernelError("The kernel died.")
            kind, cause = header["msg_type"], parent.get("msg_id")
            messages.append(
                {"kind": kind, "cause": cause, "content": content, "buffers": parts[4:]}
            )
        return messages

    def execute(self, code: str) -> list[Message]:
        """Run a cell, and return the messages that came meanwhile."""
        cell = self.send("execute_request", {"code": code, "silent": False, "stop_on_error": False})
        messages = self.until(
            lambda m: m["cause"] == cell and m["content"].get("execution_state") == "idle"
        )
        for message in messages:
            if message["kind"] == "error":
                raise KernelError("{ename}: {evalue}".format(**message["content"]))
        return messages

    def run(self, code: str) -> str:
        """Run a cell, and return what it printed."""
        contents = (message["content"] for message in self.execute(code))
        return "".join(c["text"] for c in contents if c.get("name") == "stdout").strip()
