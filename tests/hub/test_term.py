"""A small class goes from the registry's file to the marks, as book/teaching.md has it."""

import csv
import json
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urljoin

import nbformat
import pytest
import requests
from click.testing import CliRunner
from nbformat.v4 import new_code_cell

from spinquant_teaching import ROOT
from spinquant_teaching.course.chapters.notebook import tags
from spinquant_teaching.homework.commands import main
from spinquant_teaching.homework.personal.answer_key import key
from spinquant_teaching.hub.single_user.chapter_copies import copy_chapters
from spinquant_widgets.cli.chapter_copies import copying

pytestmark = pytest.mark.slow
SET, CORRECTED = "02-maximum-entropy", "03-stepping-back"
WORK = f"assignments/{SET}/{SET}-assignment.ipynb"
WORDS, SLIP = "ex-width-of-threshold-words", "One and one make three."
RIGHT, COPIER, MUDDLED, ABSENT = LOGINS = [f"student{n}@example.org" for n in (1, 2, 3, 4)]
ROSTER = f"""\
Liste des inscrits;;

Nom;Prénom;Courriel
Première;Éa;{RIGHT.title()}
Deuxième;Bé;{COPIER}
Troisième;Çé;{MUDDLED}
Quatrième;Dé;{ABSENT}
"""
COURSE = """\
version = 1
chapters = [2]
solutions = false
timezone = "Europe/Paris"
[[assignment]]
chapter = 2
due = "2099-01-29 17:00"
exercises = ["2.1", "2.3", "2.6", "personal"]
points = { "2.1" = 5, personal = 30 }
"""
# Each of these would run in a student's server, which a lecturer may open.
OWN_SETTINGS = [".jupyter/jupyter_server_config.py", ".jupyter/jupyter_lab_config.py"]
OWN_SETTINGS += [".jupyter/nbgrader_config.py", "nbgrader_config.py"]


def test_a_term(real_hub, can_isolate, tmp_path, monkeypatch, eventually):
    data, plan = tmp_path / "class", tmp_path / "course.toml"
    plan.write_text(COURSE)
    monkeypatch.setenv("SPINQUANT_COURSE", str(plan))

    def homework(*words):
        result = CliRunner().invoke(main, [*words, "--data", str(data)], catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.output

    # Enrol.
    (tmp_path / "class.csv").write_text(ROSTER, "windows-1252", newline="\r\n")
    enrol = [
        sys.executable,
        "-m",
        "spinquant_teaching.hub",
        "--data",
        data,
        "--roster",
        tmp_path / "class.csv",
    ]
    subprocess.run(enrol, cwd=ROOT, check=True)
    passwords = {row[0]: row[1] for row in rows(data / "passwords/passwords-1.csv")}
    homes = {login: data / "students" / login for login in LOGINS}
    give_an_edition_with_a_slip([homes[RIGHT], homes[COPIER]], tmp_path / "edition")
    (homes[RIGHT] / ".jupyter").mkdir()
    for name in OWN_SETTINGS:
        (homes[RIGHT] / name).write_text(f"open({str(homes[RIGHT] / 'altered')!r}, 'w').close()")

    with real_hub(data, (), *["--isolate"] * can_isolate) as hub, ThreadPoolExecutor() as pool:
        hub.passwords = passwords | {
            "teacher": re.search(r"password (\S+)", hub.log.read_text())[1]
        }
        logins = [RIGHT, COPIER, MUDDLED, "teacher"]
        right, copier, muddled, teacher = pool.map(hub.log_in, logins)

        # A lab. Only the lecturer's copy has the solutions.
        chapter, whole = (notebook(who, f"notebooks/{SET}.ipynb") for who in (right, teacher))
        solutions = [cell.source for cell in whole.cells if "solution" in tags(cell)]
        assert [cell.source for cell in chapter.cells] == [
            cell.source for cell in whole.cells if cell.source not in solutions
        ]
        entropy, temperature = (
            next(source for source in solutions if f"def {name}(" in source).partition("\n")[2]
            for name in ("pixel_entropy", "temperature_for")
        )
        kernel = right.kernel(f"notebooks/{SET}.ipynb")
        kernel.run(next(cell.source for cell in chapter.cells if "setup" in tags(cell)))
        assert "✓" not in shown(kernel, entropy.replace("+ np.log(z)", ""))
        assert "✓" in shown(kernel, entropy)

        # Homework: right, with a friend's numbers, the wrong file, and nothing.
        assert "55 points" in homework("release", "2")
        list(pool.map(lambda student: press(student, "fetch"), [right, copier, muddled]))
        numbers = {name: float(f"{value:.4g}") for name, value in key(2, RIGHT).items()}
        both = {"pixel-entropy-answer": entropy, "personal-answers": f"answers = {numbers}"}
        right.save(WORK, filled(right, both | {"temperature-for-answer": temperature, WORDS: "T."}))
        private = [
            data / "nbgrader/gradebook.db",
            data / "exchange",
            ROOT / "spinquant_teaching/homework/personal",
        ]
        copied = filled(copier, both | {"temperature-for": "10"})  # and a check rewritten
        copied.cells.append(new_code_cell(f"import os\nprint(os.getuid() > 0, {seen(private)})"))
        copier.save(WORK, copied)
        muddled.save(WORK, chapter)
        list(pool.map(lambda student: press(student, "submit"), [right, copier, muddled]))
        assert "from 3 of 4 students" in homework("collect", "2")

        # Mark: one by Formgrader's button, the rest by the command, and the words by hand.
        assert formgrader(teacher, "POST", f"submission/{SET}/{COPIER}/autograde")["success"]
        assert "by hand, in Formgrader: 1" in homework("mark", "2")
        assert f"{RIGHT}: kept back" in homework("return", "2")
        assert feedback(right) is None
        submission = mark_by_hand(teacher, RIGHT, 4, "Say why.")
        assert_formgraders_page_is_whole(teacher, submission)

        # Return.
        homework("return", "2")
        page = feedback(right)
        assert "54.0 / 55.0" in page and "Say why." in page
        assert "T is not right" in feedback(copier)
        assert "is the chapter" in feedback(muddled)
        assert not (homes[RIGHT] / "altered").exists()

        with pytest.raises(requests.HTTPError, match="403"):
            copier.web.get(f"{right.server}/files/{WORK}", headers=copier.key).raise_for_status()
        if can_isolate:
            (marked,) = data.glob(f"nbgrader/autograded/{COPIER}/*/*.ipynb")
            assert nbformat.read(marked, 4).cells[-1].outputs[0].text == "True []\n"
            assert_work_is_private(data, kernel, homes[COPIER])

        # Week three, and the slip has been mended.
        path = f"notebooks/{CORRECTED}.ipynb"
        touched = notebook(right, path)
        touched.cells.append(new_code_cell("mine = 1"))
        right.save(path, touched)
        plan.write_text(COURSE.replace("[2]", "[2, 3]"))

        def restart(student):
            assert teacher.hub("DELETE", f"users/{student.owner}/server").ok
            eventually(lambda: not teacher.hub("GET", f"users/{student.owner}").json()["servers"])
            student.start()

        list(pool.map(restart, [right, copier]))
        beside = f"notebooks/{CORRECTED}-corrected.ipynb"
        assert notebook(right, path).cells[-1].source == "mine = 1"
        assert SLIP in str(right.read(path)) and SLIP not in str(right.read(beside))
        assert copier.read(path) == right.read(beside)
        assert list(data.glob("students/*/notebooks/*-corrected*")) == [homes[RIGHT] / beside]

        # Export.
        homework("export")
        assert RIGHT in teacher.read("marking/marks.csv")

    marks = {row[0]: row[1:] for row in rows(data / "nbgrader/marks.csv")}
    assert [(login, row[0], row[3], row[-1]) for login, row in marks.items()] == [
        (RIGHT, "Éa Première", "54.0", "54.0"),
        (COPIER, "Bé Deuxième", "10.0", "10.0"),
        (MUDDLED, "Çé Troisième", "", ""),
        (ABSENT, "Dé Quatrième", "", ""),
    ]
    assert "is the chapter" in marks[MUDDLED][-2] and marks[ABSENT][-2] == "nothing handed in"


def rows(file):
    return list(csv.reader(file.read_text("utf-8-sig").splitlines()))[1:]


def give_an_edition_with_a_slip(homes, edition):
    """The checkout's chapter is then the correction, which waits until the course names it."""
    shutil.copytree(ROOT / "book", edition / "book")
    (edition / "notebooks").mkdir()
    faulty = nbformat.read(ROOT / f"notebooks/{CORRECTED}.ipynb", 4)
    faulty.cells[0].source += SLIP
    nbformat.write(faulty, edition / f"notebooks/{CORRECTED}.ipynb")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(copying, "COURSE", edition)
        for home in homes:
            copy_chapters(home, [CORRECTED], solutions=False)


def notebook(client, path):
    return nbformat.from_dict(client.read(path))


def shown(kernel, code):
    return json.dumps([message["content"] for message in kernel.execute(code)], ensure_ascii=False)


def filled(student, answers):
    work = notebook(student, WORK)
    assert set(answers) <= {cell.id for cell in work.cells}
    for cell in work.cells:
        cell.source = answers.get(cell.id, cell.source)
    return work


def press(student, button):
    """Press a button of the Assignment List, and return what it then lists."""
    form = {"course_id": "spinquant", "assignment_id": SET}
    answer = student.request("POST", f"assignments/{button}", json=form).json()
    assert answer["success"], answer["value"]
    return answer["value"]


def feedback(student):
    (listed,) = (row for row in press(student, "fetch_feedback") if row["status"] == "submitted")
    if folder := listed["submissions"][-1]["local_feedback_path"]:
        (page,) = student.read(folder[folder.index("assignments/") :])
        return student.read(page["path"])
    return None


def formgrader(teacher, method, path, **options):
    return teacher.request(method, f"formgrader/api/{path}", **options).json()


def mark_by_hand(teacher, login, points, comment):
    listed = formgrader(teacher, "GET", f"submitted_notebooks/{SET}/{SET}-assignment")
    (submission,) = (row["id"] for row in listed if row["student"] == login)
    changes = {"grade": {"manual_score": points}, "comment": {"manual_comment": comment}}
    for kind, change in changes.items():
        cells = formgrader(teacher, "GET", f"{kind}s", params={"submission_id": submission})
        (cell,) = (cell["id"] for cell in cells if cell["name"] == WORDS)
        formgrader(teacher, "PUT", f"{kind}/{cell}", json=change)
    return submission


def assert_formgraders_page_is_whole(teacher, submission):
    """Its scripts, MathJax included, come from the server, and its link opens the notebook."""
    page = teacher.request("GET", f"formgrader/submissions/{submission}/")
    scripts = [urljoin(page.url, src) for src in re.findall(r'<script[^>]* src="(.*?)"', page.text)]
    assert all(script.startswith(teacher.server) for script in scripts)
    assert "MathJax" in teacher.web.get(next(s for s in scripts if "mathjax" in s)).text
    link = re.search(r'data-link="(.*?)"', page.text)[1]
    opened = teacher.web.get(f"{teacher.address}/notebooks/{link}")
    assert opened.ok and opened.url.startswith(f"{teacher.server}/lab/tree/marking/autograded/")


def seen(paths):
    """Code for those of these paths that can be read."""
    assert all(path.exists() for path in paths)
    return f"[path for path in {list(map(str, paths))} if os.access(path, os.R_OK)]"


def assert_work_is_private(data, kernel, other_home):
    """In the exchange, nbgrader gives work and feedback secret names, which must not be listed."""
    exchange = data / "exchange/spinquant"
    theirs = [exchange / "inbound", exchange / "feedback"]
    theirs += [*data.glob(f"nbgrader/*/{COPIER}/*/*"), *other_home.glob("assignments/**/*.*")]
    assert len([path for path in theirs if path.suffix == ".html"]) == 2
    own = exchange / "outbound"
    assert kernel.run(f"import os; print(*{seen([*theirs, own])})") == str(own)
    found = kernel.run(f"import glob; print(*glob.glob('{data}/**', recursive=True))")
    assert WORK in found and COPIER not in found
