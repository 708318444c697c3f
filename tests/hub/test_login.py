"""Passwords and the lecturer's pages, on one real hub."""

import re
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect

if sys.platform == "win32":
    pytest.skip("JupyterHub does not run on Windows", allow_module_level=True)

import requests

from spinquant_teaching.hub.login import accounts
from spinquant_teaching.hub.login.throttle import Throttle
from spinquant_teaching.hub.roster import enrolment
from spinquant_widgets.cli.chapter_copies.fingerprints import fingerprint

MARKUP = "<img src=x onerror=alert(1)> {{ 7 * 7 }}"
slow = pytest.mark.slow


class Hub:
    def __init__(self, address, data, passwords):
        self.address, self.data, self.passwords = address, data, passwords

    def send(self, session, page, **form):
        """Fill in the form on a page."""
        url = f"{self.address}/hub/{page}"
        hidden = re.findall(r'name="(_xsrf|version)"\s+value="(.*?)"', session.get(url).text)
        return session.post(url, dict(hidden) | form, allow_redirects=False)

    def attempt(self, login, password, session=None):
        session = session or requests.Session()
        return self.send(session, "login", username=login, password=password).status_code

    def log_in(self, login):
        """A session, of a new account if need be."""
        session = requests.Session()
        if login not in self.passwords:
            self.passwords[login] = accounts.add(self.data, login)
        assert self.attempt(login, self.passwords[login], session) == 302
        return session

    def status(self, session, page="home"):
        return session.get(f"{self.address}/hub/{page}", allow_redirects=False).status_code


@pytest.fixture(scope="module")
def hub(real_hub, released_class):
    """A class that the first release began."""
    data, passwords = released_class()
    with real_hub(data) as running:
        yield Hub(running.address, data, passwords)


def test_the_wait_doubles_up_to_a_limit_and_is_forgotten():
    now, waits = 0, []
    throttle = Throttle(lambda: now)
    for _ in range(13):
        waits.append(throttle.admit("one"))
        now += waits[-1]
        assert not waits[-1] or throttle.admit("one") == 0
    assert waits == [0, 0, 0, 0, 0, 5, 10, 20, 40, 80, 160, 300, 300]
    now += 3600
    assert [throttle.admit("one") for _ in range(6)] == [0, 0, 0, 0, 0, 5]


@slow
def test_old_passwords_work_and_only_lecturers_are_admins(hub):
    hub.passwords["assistant"] = accounts.add(hub.data, "assistant", lecturer=True)
    for login, status in {"teacher": 200, "assistant": 200, "student1": 403}.items():
        session = hub.log_in(login)
        for page in ("admin", "class", "class/reset/student1"):
            assert hub.status(session, page) == status
        token = {"_xsrf": session.cookies.get("_xsrf", path="/hub/")}
        reset = session.post(f"{hub.address}/hub/class/reset/teacher", token)
        assert reset.status_code == (403 if login == "student1" else 404)


@slow
def test_wrong_passwords_slow_one_account_and_not_its_own_browser(hub):
    usual = hub.log_in("guessed")
    hub.status(usual, "logout")
    with ThreadPoolExecutor(8) as pool:
        statuses = sorted(pool.map(lambda _: hub.attempt("guessed", "wrong"), range(8)))
    assert statuses == [403] * 5 + [429] * 3
    neighbour = hub.log_in("neighbour")
    hub.status(neighbour, "logout")
    assert hub.attempt("GUESSED", hub.passwords["guessed"], neighbour) == 429
    assert hub.attempt("guessed", hub.passwords["guessed"], usual) == 302
    assert hub.attempt("guessed", accounts.add(hub.data, "guessed")) == 302


@slow
def test_a_change_needs_the_old_password_and_the_form_and_ends_other_sessions(hub):
    here, there = hub.log_in("changer"), hub.log_in("changer")
    form = {"old": hub.passwords["changer"], "new": "a longer phrase", "again": "a longer phrase"}
    assert here.post(f"{hub.address}/hub/password", form).status_code == 403
    for fault in ({"old": "wrong"}, {"again": "a longer phrasE"}, {"new": "a", "again": "a"}):
        assert hub.send(here, "password", **form | fault).status_code in (400, 403)
    assert hub.status(there) == 200
    assert hub.send(here, "password", **form).status_code == 302
    assert (hub.status(here), hub.status(there)) == (200, 302)
    assert [hub.attempt("changer", form[which]) for which in ("old", "new")] == [403, 302]


@slow
def test_a_reset_needs_the_form_and_happens_once(hub):
    hub.log_in("forgetful")
    teacher, page = hub.log_in("teacher"), "class/reset/forgetful"
    url = f"{hub.address}/hub/{page}"
    version = re.search(r'name="version" value="(\w+)"', teacher.get(url).text)[1]
    assert teacher.post(url, {"version": version}).status_code == 403
    password = re.search(r'id="password">(\w+)', hub.send(teacher, page).text)[1]
    assert hub.send(teacher, page, version=version).status_code == 409
    assert hub.attempt("forgetful", password) == 302


@slow
def test_the_command_line_ends_sessions_and_tokens_too(hub):
    reset, removed = hub.log_in("reset"), hub.log_in("removed")
    xsrf = {"X-XSRFToken": reset.cookies.get("_xsrf", path="/hub/")}
    token = reset.post(f"{hub.address}/hub/api/users/reset/tokens", headers=xsrf).json()["token"]
    program = requests.Session()
    program.headers["Authorization"] = f"token {token}"
    assert hub.status(program, "api/user") == 200
    accounts.add(hub.data, "reset")
    accounts.remove(hub.data, ("removed",))
    time.sleep(1.1)  # The hub looks once a second.
    assert hub.status(program, "api/user") == 403
    assert (hub.status(reset), hub.status(removed)) == (302, 302)
    assert hub.attempt("removed", hub.passwords["removed"]) == 403


def log_in(hub, context, login, password, path=""):
    page = context.new_page()
    page.set_default_timeout(90_000)
    page.goto(f"{hub.address}/hub/login?next={path}")
    page.fill("#username_input", login)
    page.fill("#password_input", password)
    page.click("#login_submit")
    return page


@slow
@pytest.mark.browser
def test_a_newcomer_works_and_the_lecturer_looks_in_and_resets(hub, browser, tmp_path):
    (tmp_path / "list.csv").write_text(f"Name,Email\n{MARKUP},o'new@example.org")
    list(enrolment.enrol(hub.data, tmp_path / "list.csv"))
    row = (hub.data / "passwords/passwords-1.csv").read_text("utf-8").splitlines()[1]
    login, password = row.split(",")[:2]
    with browser.new_context() as theirs, browser.new_context() as ours:
        student = log_in(hub, theirs, "O'New@example.org", password)
        student.get_by_text("| Idle").wait_for()

        # JupyterLab rewrites a notebook that it saves, which must still count as untouched.
        welcome = hub.data / "students" / login / "notebooks/welcome.ipynb"
        handed_out = welcome.read_bytes()
        with student.expect_response(
            lambda reply: reply.request.method == "PUT" and "/api/contents/" in reply.url
        ):
            student.get_by_role("menuitem", name="File", exact=True).click()
            student.locator('.lm-Menu [data-command="docmanager:save"]').click()
        assert welcome.read_bytes() != handed_out
        assert fingerprint(welcome, welcome.read_bytes()) == fingerprint(welcome, handed_out)

        student.goto(f"{hub.address}/hub/home")
        student.get_by_role("link", name="Change password").click()
        for field, value in {
            "old": password,
            "new": "my own phrase",
            "again": "my own phrase",
        }.items():
            student.fill(f"#{field}", value)
        student.get_by_role("button", name="Change password").click()
        student.get_by_text("has been changed").wait_for()

        teacher = log_in(hub, ours, "teacher", hub.passwords["teacher"], "/hub/home")
        teacher.get_by_role("link", name="Class").click()
        row = teacher.get_by_role("row").filter(has_text=login)
        expect(row).to_contain_text(MARKUP)
        expect(row).to_contain_text("Running")
        work = f"{hub.address}/user/{login}/files/notebooks/welcome.ipynb"
        assert theirs.request.get(f"{hub.address}/user/{login}/lab", max_redirects=0).ok
        row.get_by_role("link", name="Reset").click()
        expect(teacher.locator("bdi")).to_have_text(MARKUP)
        teacher.get_by_role("button", name="Reset password").click()
        assert hub.attempt(login, teacher.inner_text("#password")) == 302
        assert hub.attempt(login, "my own phrase") == 403
        student.goto(work)
        expect(student.locator("#username_input")).to_be_visible()
        teacher.get_by_role("link", name="Back to the class").click()
        expect(row).to_contain_text(re.compile("Stopp"))
