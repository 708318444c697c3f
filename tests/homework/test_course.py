from datetime import UTC, datetime

import pytest

from spinquant_teaching import ROOT
from spinquant_teaching.course.course_file import CourseError, load

EXAMPLE = (ROOT / "course.example.toml").read_text(encoding="utf-8")


@pytest.fixture
def course(tmp_path, monkeypatch):
    def read(text, encoding="utf-8"):
        (tmp_path / "course.toml").write_bytes(text.encode(encoding))
        monkeypatch.setenv("SPINQUANT_COURSE", str(tmp_path / "course.toml"))
        return load()

    return read


def test_with_no_file_everything_is_taught_and_set(tmp_path):
    (tmp_path / "notebooks").symlink_to(ROOT / "notebooks")
    plain = load(tmp_path)
    assert (plain.title, plain.solutions, len(plain.chapters)) == (None, True, 10)
    assert tuple(a.chapter for a in plain.assignments) == plain.chapters
    (tmp_path / "course.toml").write_text("version = 1\nchapters = [3]")
    assert [a.chapter for a in load(tmp_path).assignments] == ["03-stepping-back"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_example_is_read(course, encoding):
    read = course(EXAMPLE.replace("\n", "\r\n"), encoding)
    assert [name[:2] for name in read.chapters] == ["02", "03", "05", "06", "09"]
    assert not read.solutions
    first, second = read.assignments
    assert first.exercises == ("2.1", "2.3", "2.6", "personal")
    assert first.points == {"2.1": 5, "personal": 25}
    assert second.exercises is None


@pytest.mark.parametrize(
    ("typed", "utc"),
    [
        ('"2027-01-29 17:00"', (2027, 1, 29, 17)),
        ("2027-05-07 17:00:00", (2027, 5, 7, 16)),
        ("2027-05-07", (2027, 5, 7, 22, 59, 59)),
        ("2027-05-07T17:00:00-05:00", (2027, 5, 7, 22)),
    ],
)
def test_a_due_date_keeps_its_time_zone(course, typed, utc):
    due = course(EXAMPLE.replace('"2027-01-29 17:00"', typed)).assignments[0].due
    assert due == datetime(*utc, tzinfo=UTC)


def test_numbers_without_quotes_are_taken_as_typed(course):
    text = "version = 1\n[[assignment]]\nchapter = 5\nexercises = [5.1, 5.10]\npoints.5.10 = 2.5"
    (assignment,) = course(text).assignments
    assert (assignment.exercises, assignment.points) == (("5.1", "5.10"), {"5.10": 2.5})


@pytest.mark.parametrize(
    ("right", "wrong", "said"),
    [
        ("version = 1", "version = 2\nnovelty = 1", "newer"),
        ("version = 1", "", "version = 1"),
        ("solutions =", "solution =", "Did you mean 'solutions'"),
        ("= false", '= "no"', "true or false"),
        ("London", "Londen", "Did you mean 'Europe/London'"),
        ('timezone = "Europe/London"', "", "needs a time zone"),
        ('"2027-01-29 17:00"', "2027-01-29 17:00", "line 13.*in quotes"),
        ("2027-01-29 17:00", "01/02/2027", "not a date"),
        ("2027-01-29 17:00", "2027-01-29 17.30", 'write it as "2027-02-05 17:00"'),
        ("2027-01-29 17:00", "2027-03-28 01:30", "clocks change"),
        ('"2.6"', '"2.66"', "no exercise '2.66'"),
        ('"2.1" = 5', '"2.2" = 5', "not among the exercises"),
        ('"2.1" = 5', '"2.1" = -5', "above 0"),
        ("chapter = 5", "chapter = 4", "number 2, 04-.* is not taught"),
        ("chapter = 5", "chapter = 2", "already"),
        ("chapter = 5", "chapter = 15", "no chapter 15"),
        ("chapter = 5", "chapter = 5\nsolutions = true", "goes above"),
        ('"Europe/London"', "“Europe/London”", "straight quotes"),
    ],
)
def test_a_fault_is_named(course, right, wrong, said):
    with pytest.raises(CourseError, match=rf"course\.toml: .*{said}"):
        course(EXAMPLE.replace(right, wrong))
