"""A session lasts only as long as the password that opened it.

JupyterHub's login cookie holds its user's ``cookie_id``. We make that a stamp of the password's
hash, so that a password which another process has changed is noticed too.
"""

import hashlib
from pathlib import Path
from typing import Any

from jupyterhub import orm

from . import accounts

_PREFIX = "password-"


def stamp(data: Path, login: str) -> str:
    """A word that changes whenever this login's password does, and does not reveal it."""
    return _PREFIX + hashlib.sha256(f"{login} {accounts.stored(data, login)}".encode()).hexdigest()


def adopt(data: Path, user: Any) -> None:
    """Stamp a user whom the hub has just made, or whom an earlier version made."""
    if not (user.cookie_id or "").startswith(_PREFIX):
        user.cookie_id = stamp(data, user.name)


async def end_stale(data: Path, handler: Any, user: Any, *, own_change: bool = False) -> bool:
    """If the user's password has changed, end what the old one opened, and return True.

    The server is stopped, since it trusts a browser for some minutes and never drops a websocket.
    After the user's own change it is left running, and this browser stays logged in.
    """
    adopt(data, user)
    if user.cookie_id == (current := stamp(data, user.name)):
        return False
    user.cookie_id = current
    server, db = user.spawner, handler.db
    # The hub does not know the token of a server that has outlived a restart.
    spared = orm.APIToken.find(db, server.api_token) if server.api_token else None
    for token in list(user.api_tokens):
        this_browser = token.session_id and token.session_id == handler.get_session_cookie()
        if token is not spared and not (own_change and this_browser):
            db.delete(token)
    for code in list(user.oauth_codes):
        db.delete(code)
    db.commit()
    if own_change:
        handler.set_hub_cookie(user)
    if server.ready and not (own_change and spared):
        await handler.stop_single_user(user)
    return True
