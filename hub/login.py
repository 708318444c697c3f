"""Who may log in, and who is an admin."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from jupyterhub.auth import Authenticator
from traitlets import Unicode
from traitlets.config import Config

from . import accounts, classlist

_HASHING = ThreadPoolExecutor(1, "passwords")


class ClassAuthenticator(Authenticator):
    """Admit those who have an account and know its password."""

    data = Unicode(help="The class folder.").tag(config=True)

    async def authenticate(self, handler: Any, data: dict[str, str]) -> dict[str, Any] | None:
        folder = Path(self.data)
        everyone = classlist.read(folder)
        login = everyone.find(data["username"])
        if login is None:
            return None
        right = await asyncio.get_running_loop().run_in_executor(
            _HASHING, accounts.matches, accounts.stored(folder, login), data["password"]
        )
        return {"name": login, "admin": login in everyone.lecturers} if right else None


def configure(c: Config, data: Path) -> None:
    """Set the login, the admins and the pages for passwords."""
    c.JupyterHub.authenticator_class = ClassAuthenticator
    c.ClassAuthenticator.data = str(data)
    c.Authenticator.allow_all = True  # all who pass the password check
    c.Authenticator.admin_users = set(classlist.read(data).lecturers)
