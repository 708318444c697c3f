"""A real hub with --isolate, on a class folder of the first release. These tests need root."""

import ast
import os
import pwd
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
import requests

from benchmarks.client import KernelError
from benchmarks.servers import ROOT
from spinquant_teaching.sandbox import isolation
from spinquant_teaching.sandbox.limits import Limits

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("root")]
OTHER = "student2@example.org"
OPENS = """
import os
def opens(path, flags=os.O_RDONLY):
    try:
        os.close(os.open(path, flags))
    except OSError:
        return False
    return True
"""


@pytest.fixture(scope="module")
def hub(real_hub, released_class):
    data, passwords = released_class()
    for name in ("nbgrader/source/week2.ipynb", "nbgrader/gradebook.db", "private/diary"):
        (data / name).parent.mkdir(parents=True, exist_ok=True)
        (data / name).write_text("For the lecturer.")
    # Links that would have the hub write in that folder, or give it away, if it followed them.
    (data / "students" / OTHER).mkdir()
    (data / "students" / OTHER / "book").symlink_to(data / "private")
    (data / "students" / OTHER / "diary").symlink_to(data / "private/diary")
    course = data.with_name("course.toml")
    course.write_text("version = 1\nchapters = [2, 3]\n")
    flags = "--isolate", "--memory", "1", "--processes", "128"
    with real_hub(data, [OTHER], *flags, SPINQUANT_COURSE=str(course)) as hub:
        hub.passwords |= passwords
        yield hub


@pytest.fixture(scope="module")
def pair(hub):
    with ThreadPoolExecutor() as pool:
        return list(pool.map(hub.log_in, ["student1", OTHER]))


@pytest.fixture(scope="module")
def kernel(pair):
    kernel = pair[0].kernel()
    kernel.run(OPENS)
    return kernel


@pytest.fixture(scope="module")
def neighbour(pair):
    kernel = pair[1].kernel()
    kernel.run("answer = 42")
    return kernel


def test_each_has_an_account_and_a_private_home_with_their_old_work(hub, pair, kernel, neighbour):
    uids = [int(k.run("import os; print(os.getuid())")) for k in (kernel, neighbour)]
    assert uids == [isolation.uid_of(hub.data, c.owner) for c in pair] and len({0, *uids}) == 3
    home = (hub.data / "students/student1").stat()
    assert (home.st_uid, home.st_mode & 0o777) == (uids[0], 0o700)
    assert pair[0].read("notes.txt") == "Entropy is counting."
    pair[0].save("notes.txt", "And it grows.")
    chapters = [entry["name"][:2] for entry in pair[0].read("notebooks")]
    assert sorted(filter(str.isdigit, chapters)) == ["02", "03"]


def test_a_student_reads_nothing_that_is_not_theirs(hub, pair, kernel):
    pair[1].save("mine.txt", "My answer.")
    names = [f"students/{OTHER}/mine.txt", "accounts/teacher", "class.json", "jupyterhub.sqlite"]
    names += ["jupyterhub_cookie_secret", "nbgrader/source/week2.ipynb", "nbgrader/gradebook.db"]
    secret = [
        *(hub.data / name for name in names),
        hub.log,
        ROOT / "spinquant_teaching/homework/commands.py",
    ]
    secret += [ROOT / "tests", *ROOT.glob("_build")]
    own = hub.data / "students/student1/notes.txt"
    assert all(path.exists() for path in secret)
    paths = [str(path) for path in (*secret, own)]
    assert kernel.run(f"print(*filter(opens, {paths}))") == str(own)
    with pytest.raises(requests.HTTPError, match="403"):
        pair[0].web.get(f"{pair[1].server}/api/contents", headers=pair[0].key).raise_for_status()


def test_the_hub_follows_no_link_in_a_home(hub, pair):
    private = hub.data / "private"
    assert [path.name for path in private.iterdir()] == ["diary"]
    assert private.stat().st_uid == (private / "diary").stat().st_uid == 0


def test_no_token_shows_in_ps_and_no_kernel_has_a_port(hub, kernel, neighbour):
    token = kernel.run("print(os.environ['JUPYTERHUB_API_TOKEN'])")
    processes = hub.descendants()
    assert len(token) > 20 and not any(token in " ".join(p.cmdline()) for p in processes)
    seen = kernel.run("import psutil; print({p.uids().real for p in psutil.process_iter()} - {0})")
    assert ast.literal_eval(seen) == {isolation.uid_of(hub.data, "student1")}
    assert kernel.run("print(get_ipython().kernel.parent.transport)") == "ipc"


def test_a_student_compiles_nothing_and_cannot_change_what_the_class_runs(hub, kernel):
    compiled = kernel.run("""
from numba.core import event
import spinquant_widgets as sq
with event.install_recorder("numba:compile") as recorder:
    sq.optimize(sq.sample_image("astronaut", max_size=40), "rgb8")
    sq.metropolis(sq.sample_image("camera", max_size=40), "bw", sq.PowerLaw(0.5), 0.1, sweeps=2)
    sq.ComparisonExplorer()
print(len(recorder.buffer))""")
    assert compiled == "0"
    loop = next((hub.data / "compiled").rglob("*.nbc"))
    assert kernel.run(f"print(opens('{loop}', os.O_WRONLY))") == "False"
    for path in (ROOT / "spinquant_widgets/__init__.py", os.__file__):
        assert kernel.run(f"print(opens('{path}'), opens('{path}', os.O_WRONLY))") == "True False"


def test_a_runaway_array_stops_one_cell_or_kernel(pair, kernel, neighbour):
    with pytest.raises(KernelError, match="MemoryError"):
        kernel.run("import numpy as np; np.ones(2**27)")
    # Memory that is shared escapes the cap on a process, but not the cap on a student.
    greedy = pair[0].kernel("greedy.ipynb")
    with pytest.raises(KernelError, match="died"):
        greedy.run(
            "import mmap, time; m = mmap.mmap(-1, 2**30); m[::4096] = bytes(2**18); time.sleep(60)"
        )
    assert kernel.run("print(opens('.'))") == "True"
    assert neighbour.run("print(answer)") == "42"
    pair[0].request("DELETE", f"api/kernels/{greedy.id}")


def test_runaway_processes_leave_room_to_save_and_for_the_others(pair, kernel, neighbour):
    with pytest.raises(KernelError, match="BlockingIOError"):
        kernel.run("import subprocess\nfor n in range(200): subprocess.Popen(['sleep', '100'])")
    assert 20 < int(kernel.run("print(n)")) < 128
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda n: pair[0].save(f"saved{n}.txt", "Safe."), range(8)))
    assert neighbour.run("import os; print(os.system('true'))") == "0"


def test_the_lecturer_opens_and_stops_a_server_and_nothing_of_it_is_left(hub, pair, eventually):
    pair[0].save("question.txt", "Why?")
    lecturer, uid = hub.log_in("teacher", owner="student1"), isolation.uid_of(hub.data, "student1")
    assert lecturer.read("question.txt") == "Why?"
    assert lecturer.hub("DELETE", "users/student1/server").ok
    eventually(lambda: not processes_of(uid))


def processes_of(uid):
    found = psutil.process_iter(["uids", "status"])
    return [p for p in found if p.info["uids"].real == uid and p.info["status"] != "zombie"]


def test_a_confined_command_has_its_scratch_folder_and_no_more(hub, tmp_path):
    code = f"""{OPENS}
import socket, subprocess
open("answer", "w").write("42"); os.symlink("{hub.data}/class.json", "link"); os.mkfifo("pipe")
subprocess.Popen(["sleep", "100"], start_new_session=True)
print(os.getuid(), opens("link"), [name for _, name in socket.if_nameindex()] == ["lo"], flush=True)
bytearray(2**29)"""
    command = [sys.executable, "-c", code]
    done = isolation.confined(hub.data, command, tmp_path, seconds=60, limits=Limits(0.25))
    uid, *seen = done.stdout.split()[:3]
    assert seen == ["False", "True"] and done.returncode and "MemoryError" in done.stdout
    assert [(path.name, path.stat().st_uid) for path in tmp_path.iterdir()] == [("answer", 0)]
    assert int(uid) > 0
    with pytest.raises(subprocess.TimeoutExpired):
        isolation.confined(hub.data, ["sleep", "61.5"], tmp_path, seconds=0.3)
    commands = [p.info["cmdline"] for p in psutil.process_iter(["cmdline"])]
    assert ["sleep", "61.5"] not in commands
    assert len(accounts(hub)) == 2


def accounts(hub):
    prefix = isolation.account_of(hub.data, OTHER).pw_name.rpartition("-")[0]
    return [account for account in pwd.getpwall() if account.pw_name.startswith(prefix)]


def test_isolation_is_remembered_until_it_is_ended_and_then_all_work_is_kept(hub, pair):
    """This is last, as it stops the hub."""
    pair[1].save("last.txt", "Saved.")
    made = accounts(hub)
    hub.stop()
    assert not processes_of(isolation.uid_of(hub.data, OTHER))
    refused = hub.command()
    assert refused.returncode == 1 and "is isolated" in refused.stderr
    assert "Removed 2 Unix accounts" in hub.command("--end-isolation").stdout
    assert not {*made} & {*pwd.getpwall()} and not isolation.is_isolated(hub.data)
    assert {path.lstat().st_uid for path in hub.data.rglob("*")} == {0}
    assert (hub.data / "students" / OTHER / "last.txt").read_text() == "Saved."
