"""A real hub on loopback, without --isolate, on a class folder of the first release."""

import base64
import contextlib
import hashlib
import os
import re
import shutil
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import psutil
import pytest
from PIL import Image
from playwright.sync_api import expect

from benchmarks.client import Client
from benchmarks.servers import ROOT
from spinquant_teaching.hub.free_port import free_port

pytestmark = pytest.mark.slow
# An address and a number, neither of which could be the name of a Unix account.
OTHERS = ["student2@example.org", "20270003"]


@pytest.fixture(scope="module")
def hub(real_hub, released_class):
    data, passwords = released_class()
    with real_hub(data, OTHERS) as hub:
        hub.passwords |= passwords
        yield hub


@pytest.fixture(scope="module")
def arrivals(hub):
    """Three students who log in at the same moment."""
    with ThreadPoolExecutor() as pool:
        return list(pool.map(hub.log_in, ["student1", *OTHERS]))


@pytest.fixture(scope="module")
def student(arrivals):
    return arrivals[0]


def test_the_hub_says_what_is_not_protected(hub):
    assert re.search("NOT kept apart.*marks.*--isolate", hub.log.read_text())


def test_those_who_find_no_free_core_are_queued_and_told_so(arrivals):
    assert all(client.progress[-1]["ready"] for client in arrivals)
    if psutil.cpu_count() < len(arrivals):
        assert "number 1 in the queue" in str([client.progress for client in arrivals])


def test_the_old_work_is_there_beside_the_chapters(student):
    assert student.read("notes.txt") == "Entropy is counting."
    assert student.read("notebooks/02-maximum-entropy.ipynb")["cells"]


def test_a_students_own_modules_come_before_the_projects(student):
    kernel = student.kernel("own.ipynb")
    kernel.run(
        "from pathlib import Path; Path('hub').mkdir()\n"
        "for name in ('homework', 'run', 'conftest', 'hub/notes'):\n"
        "    Path(name + '.py').write_text('whose = \"mine\"')\n"
        "import importlib; importlib.invalidate_caches()"
    )
    said = kernel.run(
        "import homework, run, conftest, hub.notes, spinquant_widgets\n"
        "print(homework.whose, run.whose, conftest.whose, hub.notes.whose)"
    )
    assert said.split() == ["mine"] * 4


def test_a_second_hub_leaves_the_first_alone(hub, student):
    second = hub.command("--port", str(free_port()))
    assert second.returncode == 1 and "A hub is running" in second.stderr
    assert student.read("notes.txt")


def echo(client, size):
    """Send random bytes to a widget, and see that the same come back."""
    kernel, sent = client.kernel("echo.ipynb"), os.urandom(size)
    name = kernel.run(
        "import comm; c = comm.create_comm()\n"
        "c.on_msg(lambda m: c.send({}, buffers=m['buffers'])); print(c.comm_id)"
    )
    kernel.send("comm_msg", {"comm_id": name, "data": {}}, [sent])
    (received,) = kernel.until(lambda message: message["kind"] == "comm_msg")[-1]["buffers"]
    assert hashlib.sha256(received).digest() == hashlib.sha256(sent).digest()


def test_binary_messages_arrive(student):
    echo(student, 4 << 20)


def log_in(page, hub, password):
    page.set_default_timeout(60_000)
    page.goto(f"{hub.address}/hub/login")
    page.fill("#username_input", "student1")
    page.fill("#password_input", password)
    page.click("#login_submit")


@pytest.mark.browser
def test_a_wrong_password_is_refused(hub, browser):
    with browser.new_context() as context:
        page = context.new_page()
        log_in(page, hub, "not the password")
        expect(page.locator(".login_error")).to_contain_text("Invalid", timeout=30_000)


@pytest.mark.browser
def test_a_student_logs_in_moves_a_slider_and_brings_a_photograph(hub, browser, tmp_path):
    photograph = tmp_path / "large.png"  # 12 MB, which is more than Jupyter takes in one message
    Image.fromarray(np.random.default_rng(0).integers(256, size=(3000, 4000), dtype="u1")).save(
        photograph
    )
    with browser.new_context(viewport={"width": 1400, "height": 1400}) as context:
        page = context.new_page()
        log_in(page, hub, hub.passwords["student1"])
        page.get_by_text("| Idle").wait_for()
        expect(page.get_by_text("Jupyter news")).to_have_count(0)
        expect(page.locator(".lm-TabBar-tab.jp-mod-current")).to_contain_text("welcome.ipynb")
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator('.lm-Menu [data-command="runmenu:run-all"]').click()
        picture = page.locator('.jp-OutputArea [data-role="result"] img').first
        expect(picture).to_have_attribute("src", re.compile("^data:"), timeout=60_000)
        source, before = picture.get_attribute("src"), picture.screenshot()
        page.locator(".jp-OutputArea .noUi-base").first.click()  # the middle of the track
        expect(picture).not_to_have_attribute("src", source, timeout=60_000)
        assert picture.screenshot() != before
        page.locator(".jp-OutputArea input[type=file][accept*=image]").set_input_files(photograph)
        page.get_by_text("large.png is scaled down to 512 × 384").wait_for()
        with page.expect_download() as download:
            page.get_by_role("button", name="Download at full size").click()
        assert np.asarray(Image.open(download.value.path())).shape == (3000, 4000)


@pytest.fixture
def caddy(hub, tmp_path, eventually):
    """The shipped Caddyfile, on loopback, with a certificate from an authority of its own."""
    if not shutil.which("caddy"):
        pytest.skip("install caddy")
    port, authority = free_port(), tmp_path / "pki/authorities/local/root.crt"
    options = ["local_certs", "skip_install_trust"]
    options += ["auto_https disable_redirects", "default_bind 127.0.0.1", "ocsp_stapling off"]
    options += [f"storage file_system {tmp_path}"]
    before, admin, after = (ROOT / "deploy/Caddyfile").read_text().partition("\tadmin off")
    assert admin
    (tmp_path / "Caddyfile").write_text("\n".join([before, *options, admin + after]))
    variables = {
        "HOME": str(tmp_path),
        "SPINQUANT_HOST": f"localhost:{port}",
        "SPINQUANT_PORT": str(hub.port),
    }

    def ready():
        assert process.poll() is None
        with socket.socket() as probe:
            return not probe.connect_ex(("127.0.0.1", port)) and any(
                tmp_path.rglob("localhost.crt")
            )

    with subprocess.Popen([shutil.which("caddy"), "run"], cwd=tmp_path, env=variables) as process:
        try:
            eventually(ready)
            yield f"https://localhost:{port}", str(authority)
        finally:
            process.kill()


def test_caddy_carries_a_login_websockets_and_a_large_upload(hub, student, caddy):
    address, authority = caddy
    client = Client(address, "student1", hub.passwords["student1"], authority=authority)
    assert all(cookie.secure for cookie in client.web.cookies if "jupyterhub-" in cookie.name)
    echo(client, 1 << 20)
    content = os.urandom(30 << 20)
    model = {"type": "file", "format": "base64", "content": base64.b64encode(content).decode()}
    client.request("PUT", "api/contents/large.bin", json=model)
    assert (hub.data / "students/student1/large.bin").read_bytes() == content


def test_a_crash_loses_no_saved_work_and_idle_servers_are_then_culled(hub, student, eventually):
    """This is last, as it stops every server."""
    student.save("result.txt", "T = 0.3")
    theirs = [
        p
        for p in hub.descendants()
        if {"spinquant_teaching.hub.single_user.server", "ipykernel_launcher"} & {*p.cmdline()}
    ]
    temporary = {Path(p.environ()["JUPYTER_RUNTIME_DIR"]).parent for p in theirs}
    assert len(temporary) == 3
    everything = hub.descendants()
    hub.stop(crash=True)
    eventually(lambda: not any(map(living, theirs)))
    for folder in temporary:
        shutil.rmtree(folder)

    def finds_the_work():
        with contextlib.suppress(OSError, RuntimeError):  # a slow computer may cull it too soon
            student.start()  # with the cookies that it had
            return student.read("result.txt") == "T = 0.3"

    hub.flags, compiled = ["--idle-minutes", "0.08"], hub.log.read_text().count("Compiling")
    hub.start()
    assert hub.log.read_text().count("Compiling") == compiled
    assert not any(map(living, everything))
    eventually(finds_the_work)
    eventually(lambda: len(hub.descendants()) == 2)  # the proxy and the culler
    assert "Culling server student1" in hub.log.read_text()
    assert (hub.data / "students/student1/result.txt").read_text() == "T = 0.3"


def living(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
