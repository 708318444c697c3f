"""The pages on which a student changes a password, and a lecturer sees the class and resets one."""

import asyncio
from pathlib import Path
from typing import Any

from jupyterhub.handlers import BaseHandler
from tornado import web

from spinquant_teaching.course import classlist
from spinquant_teaching.course.classlist import Student

from . import accounts, sessions
from .password_rules import SHORTEST, why_refused


class _Page(BaseHandler):
    """The hub checks the XSRF token of every POST, and takes only its login cookie here."""

    @property
    def data(self) -> Path:
        return self.authenticator.folder

    async def show(self, template: str, **values: Any) -> None:
        self.set_header("Cache-Control", "no-store")
        self.finish(await self.render_template(template, **values))

    def students(self) -> list[Student]:
        """The class, for a lecturer's eyes only."""
        if not classlist.is_lecturer(self.data, self.current_user.name):
            raise web.HTTPError(403, "This page is for lecturers.")
        return classlist.students(self.data)


class PasswordPage(_Page):
    """Change one's own password."""

    @web.authenticated
    async def get(self) -> None:
        changed = "changed" in self.request.arguments
        await self.show("password.html", shortest=SHORTEST, changed=changed)

    @web.authenticated
    async def post(self) -> None:
        user = self.current_user
        old, new, again = (
            self.get_body_argument(name, "", strip=False) for name in ("old", "new", "again")
        )
        try:
            if problem := why_refused(user.name, new, again):
                raise web.HTTPError(400, problem)
            if not await self.authenticator.is_right(self, user.name, old):
                raise web.HTTPError(403, "That is not your present password.")
        except web.HTTPError as refusal:
            self.set_status(refusal.status_code)
            await self.show("password.html", shortest=SHORTEST, problem=refusal.log_message)
            return
        hashed = await asyncio.to_thread(accounts.hashed, new)
        # No other request may come between these two, or it would take the change for a reset.
        accounts.store(self.data, user.name, hashed)
        await sessions.end_stale(self.data, self, user, own_change=True)
        self.redirect(f"{self.hub.base_url}password?changed")


class ClassPage(_Page):
    """Who is enrolled, and who is on."""

    @web.authenticated
    async def get(self) -> None:
        # This also puts those who were enrolled since the hub started on its admin page.
        rows = [(student, self.user_from_username(student.login)) for student in self.students()]
        for _, user in rows:
            sessions.adopt(self.data, user)
        self.db.commit()
        await self.show("class.html", rows=rows)


class ResetPage(_Page):
    """Give a student a new password."""

    def student(self, login: str) -> Student:
        for student in self.students():
            if student.login == login:
                return student
        raise web.HTTPError(404, "No student has that login.")

    def version(self, login: str) -> str:
        """The form carries this, so that sending it twice does not void the first password."""
        return sessions.stamp(self.data, login)[-12:]

    @web.authenticated
    async def get(self, login: str) -> None:
        await self.show("reset.html", student=self.student(login), version=self.version(login))

    @web.authenticated
    async def post(self, login: str) -> None:
        student, password = self.student(login), accounts.new_password()
        hashed = await asyncio.to_thread(accounts.hashed, password)
        if self.get_body_argument("version", "") != (version := self.version(login)):
            self.set_status(409)
            await self.show("reset.html", student=student, version=version, repeated=True)
            return
        user = self.user_from_username(login)
        sessions.adopt(self.data, user)
        accounts.store(self.data, login, hashed)
        await sessions.end_stale(self.data, self, user)
        self.log.info("%s reset the password of %s", self.current_user.name, login)
        await self.show("reset.html", student=student, password=password)


PAGES: list[tuple[str, type]] = [
    ("/password", PasswordPage),
    ("/class", ClassPage),
    ("/class/reset/([^/]+)", ResetPage),
]
