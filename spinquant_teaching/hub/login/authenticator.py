"""Who may log in, and who is an admin."""

import asyncio
import secrets
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from jupyterhub.auth import Authenticator
from tornado import web
from traitlets import Unicode
from traitlets.config import Config

from spinquant_teaching.course import classlist

from . import accounts, pages, sessions
from .throttle import Throttle

_KNOWN, _KNOWN_DAYS = "spinquant-browser", 180  # A cookie that outlasts logging out.
# In a tab of its own, Formgrader links to files as if its server had the whole address to itself.
_FORMGRADERS_LINKS = (
    "/(?:notebooks|edit|tree)/(.*)",
    web.RedirectHandler,
    {"url": "/hub/user-redirect/lab/tree/{0}", "permanent": False},
)


class ClassAuthenticator(Authenticator):
    """Admit those who have an account and know its password."""

    data = Unicode(help="The class folder.").tag(config=True)

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.folder = Path(self.data)
        self._throttle = Throttle()
        # One at a time, so that a class arriving together leaves a core for the pages.
        self._hashing = ThreadPoolExecutor(1, "passwords")

    async def authenticate(self, handler: Any, data: dict[str, str]) -> dict[str, Any] | None:
        typed, password = data.get("username"), data.get("password")
        if not (isinstance(typed, str) and isinstance(password, str)):
            return None
        login = classlist.read(self.folder).find(typed)
        if login is None or not await self.is_right(handler, login, password):
            return None
        if user := handler.find_user(login):
            await sessions.end_stale(self.folder, handler, user)
        mark = f"{sessions.stamp(self.folder, login)} {secrets.token_hex(8)}"
        cookie = {"path": handler.hub.base_url, "httponly": True, "samesite": "Lax"}
        handler.set_signed_cookie(_KNOWN, mark, _KNOWN_DAYS, **cookie)
        return {"name": login, "admin": classlist.is_lecturer(self.folder, login)}

    async def is_right(self, handler: Any, login: str, password: str) -> bool:
        """Check a password, or refuse with status 429 if too many have been wrong.

        Tries are counted by account and not by address, which a class may share. A browser that
        has given this password before has a count of its own, so nobody else can lock it out.
        """
        stamp = sessions.stamp(self.folder, login)
        mark = (handler.get_signed_cookie(_KNOWN, max_age_days=_KNOWN_DAYS) or b"").decode()
        key = mark if mark.startswith(stamp) else stamp
        if wait := self._throttle.admit(key):
            raise web.HTTPError(429, f"Too many wrong passwords. Try again in {wait} s.")
        right = await asyncio.get_running_loop().run_in_executor(
            self._hashing, accounts.matches, accounts.stored(self.folder, login), password
        )
        if right:
            self._throttle.forgive(key)
        return right and stamp == sessions.stamp(self.folder, login)  # not reset in the meantime

    async def refresh_user(self, user: Any, handler: Any = None) -> bool:
        """End the sessions of an account that the command line has reset or removed."""
        stale = await sessions.end_stale(self.folder, handler, user)
        return not stale and user.name in classlist.read(self.folder)

    def add_user(self, user: Any) -> None:
        """The hub calls this for each new user, and for every user when it starts."""
        super().add_user(user)
        sessions.adopt(self.folder, user)

    def get_handlers(self, app: Any) -> list[tuple[Any, ...]]:
        """The pages for passwords and a way to one's files, beside the hub's own login page."""
        return [*super().get_handlers(app), *pages.PAGES, _FORMGRADERS_LINKS]


def configure(c: Config, data: Path) -> None:
    """Set the login, the admins and the pages for passwords."""
    everyone = classlist.read(data)
    c.JupyterHub.authenticator_class = ClassAuthenticator
    c.ClassAuthenticator.data = str(data)
    c.Authenticator.allow_all = True  # all who pass the password check
    c.Authenticator.allowed_users = {*everyone.students, *everyone.lecturers}  # for the admin page
    c.Authenticator.admin_users = set(everyone.lecturers)
    c.Authenticator.auth_refresh_age = 1
    c.Authenticator.auth_refresh_strict = True  # for tokens as for cookies
    c.JupyterHub.template_paths = [str(Path(__file__).with_name("templates"))]
