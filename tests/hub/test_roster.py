"""Enrolling from a class list, and the class folder that results."""

import csv
import io
import json
import os
import runpy
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import click
import pytest
from click.testing import CliRunner

if sys.platform == "win32":
    pytest.skip("JupyterHub does not run on Windows", allow_module_level=True)

import argon2
import openpyxl

from spinquant_teaching.course import classlist, spreadsheet
from spinquant_teaching.course.classlist import Student
from spinquant_teaching.hub.login import accounts

ROWS = [
    ["Student number", "Surname", "First name", "Email"],
    ["00123456", "Exämple", "Zoë", "Zoe@example.org"],
    ["20240002", "O'Sample", "José", "j.o'sample+uni@example.org"],
    ["20240003", "Müster, Jr", "Søren", "soren@example.org"],
]
CLASS = [
    Student("j.osample-uni@example.org", "José O'Sample", ROWS[2][3], "20240002"),
    Student("soren@example.org", "Søren Müster, Jr", "soren@example.org", "20240003"),
    Student("zoe@example.org", "Zoë Exämple", "Zoe@example.org", "00123456"),
]


def text(rows=ROWS, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue()


def workbook(*sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet() if number else book.active
        for row in rows:
            sheet.append(row)
        for cell in sheet["A"]:
            cell.number_format = "00000000"
    book.save(out)
    return out.getvalue()


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.setattr(accounts, "_HASHER", argon2.PasswordHasher(1, 8, 1))
    return tmp_path / "class"


@pytest.fixture(scope="module")
def command():
    with mock.patch.object(click.Command, "main", autospec=True) as started:
        runpy.run_module("spinquant_teaching.hub", run_name="__main__")
    return started.call_args.args[0]


@pytest.fixture
def hub(command, data):
    """Run the command, all but the server."""

    def run(*words):
        with mock.patch("spinquant_teaching.hub.settings.serve"):
            line = ["--data", str(data), *words]
            return CliRunner().invoke(command, line, catch_exceptions=False)

    return run


@pytest.fixture
def enrol(hub, tmp_path):
    def run(content, *words):
        file = tmp_path / "list"
        file.write_bytes(content if isinstance(content, bytes) else content.encode())
        return hub("--roster", str(file), *words)

    return run


def logins(data):
    return [student.login for student in classlist.students(data)]


def files(data):
    return {path: path.read_bytes() for path in data.rglob("*") if path.is_file()}


def handed_out(data):
    lists = [path.read_text("utf-8-sig") for path in sorted(data.glob("passwords/passwords-*"))]
    return [row for content in lists for row in csv.DictReader(content.splitlines())]


def works(data, login, password):
    return login in classlist.read(data) and accounts.matches(
        accounts.stored(data, login), password
    )


NUMERIC = [ROWS[0], *([int(row[0]), *row[1:]] for row in ROWS[1:])]
EXPORTS = {
    **{
        name: text().encode(name)
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp850")
    },
    "an old Mac": text(lineterminator="\r").encode("mac-roman"),
    "two encodings": text(ROWS[:2]).encode() + text(ROWS[2:]).encode("cp1252"),
    "semicolons": text(delimiter=";"),
    "tabs": text(delimiter="\t").encode("utf-16"),
    "sep": "sep=:\n" + text(delimiter=":"),
    "title": "Statistical physics, year 3\nName;PHYS301\n\n" + text(delimiter=";"),
    "empty rows": text([[], ROWS[0], ["", "", "", ""], *ROWS[1:], [" "]]),
    "printed pages": text([*ROWS[:2], *ROWS]),
    "guarded zeros": text().replace("00123456", '="00123456"'),
    "floats": text().replace("20240002", "20240002.0").replace("20240003", '"20,240,003"'),
    "German": text([["Matrikelnr.", "Name", "Vorname", "E-Mail-Adresse"], *ROWS[1:]]),
    "French": text([["N° étudiant", "NOM", "Prénom", "Courriel"], *ROWS[1:]]),
    "Spanish": text([["Número de ID", "Apellido(s)", "Nombre", "Correo"], *ROWS[1:]]),
    "unknown heading": text([[*ROWS[0][:3], "Contact"], *ROWS[1:]]),
    "no header": text([[n, r[0], r[2], r[1], r[3], "Student"] for n, r in enumerate(ROWS[1:])]),
    "workbook": workbook([["Physics"], [], *NUMERIC]),
    "second sheet": workbook([["Read me first"]], NUMERIC),
}


@pytest.mark.parametrize("export", EXPORTS)
def test_every_export_gives_the_same_class(export, enrol, data):
    result = enrol(EXPORTS[export])
    assert classlist.students(data) == CLASS, result.output
    assert "New logins are the e-mail addresses in column" in result.output


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1250", "Łucja Przykładowa"), ("cp1251", "Иван Пример")]
)
def test_a_guessed_encoding_is_shown_and_can_be_overruled(encoding, name, enrol, data):
    content = f"ID,Name,Email\n1001,{name},a@example.org\n".encode(encoding)
    assert name.split()[0] in enrol(content).output
    enrol(content, "--encoding", "latin-1")
    assert classlist.students(data)[0].name == name.encode(encoding).decode("latin-1")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (
            "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (12)\n,,,,,Manual Posting\n"
            '    Points Possible,,,,,10\n"One, Student",77,2001,ab1,A,\n'
            '"Student, Test",78,,9f3c,A,',
            [Student("ab1", "One, Student", "", "2001")],
        ),
        (
            '"Last Name","First Name","Username","Student ID"\n"One","Student","AB1","M2001"',
            [Student("ab1", "Student One", "", "M2001")],
        ),
        (
            'First name,Last name,"ID number","Email address",Groups\nStudent,One,,a@example.org,',
            [Student("a@example.org", "Student One", "a@example.org")],
        ),
        ("Class list\nab1\ncd2\n", [Student("ab1"), Student("cd2")]),
        ("Ann\nBob\n", [Student("ann"), Student("bob")]),
        ("00123\n", [Student("00123", number="00123")]),
        ("Student code\n123456/1\n", [Student("123456-1", number="123456/1")]),
        ("A One <a@example.org>\n", [Student("a@example.org", "A One", "a@example.org")]),
        ("ID,Name\n1,Zoë Exämple\n", [Student("zoe.example", "Zoë Exämple")]),
        ("Name\nOne, Student\n", [Student("student.one", "One, Student")]),
        ("Nimi;Tunniste\nA One;20001\n", [Student("20001", "A One", "", "20001")]),
    ],
)
def test_platforms_and_bare_lists(content, expected, enrol, data):
    result = enrol(content)
    assert classlist.students(data) == expected, result.output
    assert f"Enrolled 0; {len(expected)} had" in enrol(content).output


@pytest.mark.parametrize("column", ["number", "student NUMBER", "1"])
def test_the_login_column_can_be_chosen_and_later_lists_follow_it(column, enrol, data):
    assert "column 1 ('Student number')" in enrol(text(), "--login-column", column).output
    enrol(text([*ROWS, ["20240004", "Four", "Student", "four@example.org"]]))
    assert logins(data) == ["00123456", "20240002", "20240003", "20240004"]
    assert "column 4 ('Email')" in enrol(text(), "--login-column", "shoe size").stderr


def test_running_again_adds_newcomers_and_resets_nobody(enrol, data):
    enrol(text())
    before = files(data)
    newcomer = ["20240004", "Exämple", "Zoë", "namesake@example.org"]
    resaved = [ROWS[0], ["123456", *ROWS[1][1:]], ROWS[2], newcomer, newcomer]
    result = enrol(text(resaved), "--login-column", "number")
    assert "Enrolled 1; 2 had" in result.output and "Line 5 repeats line 4" in result.output
    assert "still enrolled: soren@example.org" in result.output
    assert classlist.students(data)[1:] == CLASS
    del before[data / "class.json"]
    assert before.items() <= files(data).items()
    rows = handed_out(data)
    assert len(rows) == 4 and all(works(data, row["Login"], row["Password"]) for row in rows)
    for path in [data / "class.json", *data.glob("passwords/*")]:
        assert path.stat().st_mode & 0o777 == 0o600


def test_a_student_is_not_enrolled_twice_under_another_column(enrol, hub, data):
    hub("--add", "ab1")
    assert "taken to be ab1" in enrol("Name,Email\nStudent One,ab1@example.org").output
    assert "line 2: it may be ab1" in enrol('Name,ID\n"One, Student",2001').stderr
    assert "line 1: nothing shows" in enrol("2001").stderr
    assert "Enrolled 0; 1 had" in enrol("Email,ID\nAB1@example.org,2001").output
    assert "Enrolled 0; 1 had" in enrol("2001").output
    assert classlist.students(data) == [Student("ab1", "Student One", "AB1@example.org", "2001")]


def test_namesakes_are_two_people_when_both_are_listed(enrol, data):
    first = "Name,Email\nStudent One,a@example.org\n"
    enrol(first)
    assert "Enrolled 1; 1 had" in enrol(first + "Student One,b@example.org").output


BAD_ROWS = {
    "1.23E+08,A,B,a@example.org": "rounded",
    "30001,A,B,b at example.org": "not an e-mail address",
    "30002,A,B,": "nothing in column 4",
    "30003,A,B, Jr,c@example.org": "more cells",
    "30004,A,B,../d@example.org": "cannot be a login",
    "30005,A,B,*@example.org": "cannot be a login",
    "30006,A,B,GOOD@example.org": "shares good@example.org with line 3",
    "030000,A,B,e@example.org": "shares 30000 with line 3",
    "30007,Exämple,Zoë,zoe@example.org": "whose number is 00123456",
    "20240002,A,B,soren@example.org": "details of both",
    "20240003,Other,Person,f@example.org": "login, address or number of soren",
    "Total: 12,,,": "not a student number",
}


def test_every_bad_row_is_named_and_nothing_is_done(enrol, data):
    enrol(text())
    before = files(data)
    good = '30000,Good,"Two\nLines",good@example.org'
    result = enrol("\n".join([",".join(ROWS[0]), "", good, *BAD_ROWS]))
    assert result.exit_code == 1 and files(data) == before
    said = result.stderr.splitlines()[1:]
    for line, (fault, cause) in enumerate(zip(said, BAD_ROWS.values(), strict=True), 5):
        assert fault.startswith(f"  line {line}: ") and cause in fault


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "lists nobody"),
        (text(ROWS[:1]), "lists nobody"),
        (b"\xd0\xcf\x11\xe0 old Excel", "Save it as"),
        (b"PK\x03\x04 cut short", "Save it as"),
        ("<html><table>", "Save it as"),
        ('Email,Note\na@example.org,"oops\nb@example.org,\n', "line 2: a quotation mark"),
        (text([ROWS[1], ROWS[0], ROWS[2]]), "line 1: a student is above the header"),
        (text().encode().replace(b"Zoe", b"Z\xffe"), "Line 2 has a byte"),
        (workbook([["ID"], [1234567890123456789]]), "line 2: a spreadsheet has rounded"),
        ("B Two,b@example.org\nA One,\nC Three,c@example.org", "line 2: there is nothing"),
        ("Name\nStudent One\nStudent One", "line 3: it shares student.one"),
        ("Username\nab1\nTeacher", "line 3: teacher is kept for a lecturer"),
    ],
    ids=lambda value: value[-24:] if isinstance(value, str) else "",
)
def test_a_list_that_is_refused_makes_no_folder(content, cause, enrol, data):
    result = enrol(content)
    assert result.exit_code == 1 and cause in result.stderr and not data.exists()


def test_a_crash_at_any_step_enrols_all_or_none_and_loses_no_password(enrol, data):
    for step in range(100):
        renames = []

        def rename(source, target, real=os.replace, renames=renames, step=step):
            if len(renames) == step:
                raise KeyboardInterrupt
            renames.append(real(source, target))

        with mock.patch("os.replace", rename), mock.patch("os.rename", rename):
            finished = enrol(text()).exit_code == 0
        assert classlist.students(data) in ([], CLASS)
        enrol(text())
        rows = handed_out(data)
        assert len(rows) == 3 and all(works(data, row["Login"], row["Password"]) for row in rows)
        data.rename(data.with_name(str(step)))
        if finished:
            break
    assert 5 < step < 99


def test_accounts_made_at_once_are_all_kept(data):
    names = [f"student{n:02}" for n in range(12)]
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda name: accounts.add(data, name), names))
    assert logins(data) == names


def test_names_stay_text_in_a_spreadsheet(enrol, data):
    names = ["=1+1", "+A1", "-A1", "@SUM(A1)", "A;=1+1"]
    enrol(text([["Name", "Username"], *([name, f"s{n}"] for n, name in enumerate(names))]))
    assert [student.name for student in classlist.students(data)] == names
    safe = ["'=1+1", "'+A1", "'-A1", "'@SUM(A1)", "A;'=1+1"]
    assert [row["Name"] for row in handed_out(data)] == safe
    assert [spreadsheet.cell(value) for value in (-1.5, "A-B", " =1")] == [-1.5, "A-B", "' =1"]


def test_add_prints_a_login_and_a_password_and_resets(hub, enrol, data):
    enrol(text())
    old = handed_out(data)[0]
    lines = hub("--add", "student1", "--add", old["Login"]).stdout.splitlines()
    assert all(works(data, *line.split("\t")) for line in lines) and len(lines) == 2
    assert not works(data, old["Login"], old["Password"]) and CLASS[2] in classlist.students(data)
    assert hub("--add", "fine", "--add", "../x").exit_code == 2 and "fine" not in logins(data)


def test_a_class_gets_a_lecturer_however_it_began_and_may_have_more(hub, enrol, data):
    enrol(text())
    assert works(data, "teacher", hub().stdout.removeprefix("First account: teacher,").split()[1])
    assert hub().stdout == ""
    assert works(data, *hub("--lecturer", "assistant").stdout.split())
    assert "is a student" in hub("--lecturer", "zoe@example.org").stderr
    assert "line 2: assistant is kept" in enrol("Username\nassistant").stderr
    assert classlist.is_lecturer(data, "assistant") and classlist.students(data) == CLASS
    assert hub("--remove", "assistant", "--remove", "nobody").exit_code == 1
    assert classlist.is_lecturer(data, "assistant")
    hub("--remove", "assistant")
    assert classlist.read(data).lecturers == ["teacher"]


def test_a_folder_of_format_1_opens_whole(enrol, data):
    zipfile.ZipFile(Path(__file__).with_name("class-0.1.0.zip")).extractall(data)
    before = files(data)
    assert logins(data) == ["student1"] and classlist.is_lecturer(data, "teacher")
    enrol(text())
    assert before.items() <= files(data).items() and len(logins(data)) == 4
    assert json.loads((data / "class.json").read_bytes())["lecturers"] == ["teacher"]
    for line in (data / "printed.txt").read_text().splitlines():
        assert works(data, *line.split()) and not works(data, line.split()[0], "wrong")


@pytest.mark.parametrize(("content", "cause"), [('{"format": 3}', "Update"), ("{", "damaged")])
def test_a_newer_or_damaged_folder_is_refused_untouched(content, cause, hub, enrol, data):
    data.mkdir()
    (data / "class.json").write_text(content)
    for result in (hub(), hub("--add", "student1"), enrol(text())):
        assert result.exit_code == 1 and cause in result.stderr
    assert files(data) == {data / "class.json": content.encode()}


def test_the_class_list_is_read_without_jupyterhub():
    program = (
        "import sys, spinquant_teaching.course.classlist; sys.exit('jupyterhub' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], cwd=Path(__file__).parents[2], check=True)
