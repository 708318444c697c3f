"""The course file: the title, the chapters taught, the homework set, and whether solutions show.

It is ``course.toml`` beside ``run.py``, or the file that ``SPINQUANT_COURSE`` names.
"""

import codecs
import difflib
import math
import os
import re
import tomllib
import zoneinfo
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, time
from pathlib import Path
from typing import Any

from spinquant_teaching import ROOT

VERSION = 1
#: Stands for the part made for each student, in a list of exercises or a table of points.
PERSONAL = "personal"
_DATE = 'write it as "2027-02-05 17:00", in quotes'


class CourseError(ValueError):
    """The course file or a chapter cannot be used; the message gives the cause and the fix."""


@dataclass(frozen=True)
class Assignment:
    """The homework on one chapter.

    `exercises` holds numbers such as "2.3", and `PERSONAL`; None means all of them. `points` has
    those whose worth is not the usual one. `due` carries its time zone.
    """

    chapter: str
    exercises: tuple[str, ...] | None = None
    points: Mapping[str, float] = field(default_factory=dict)
    due: datetime | None = None


@dataclass(frozen=True)
class Course:
    """What a lecturer has chosen. Chapters are named as their files are: ``02-maximum-entropy``.

    With no course file, `file` and `title` are None, and every chapter is taught and set.
    """

    chapters: tuple[str, ...]
    assignments: tuple[Assignment, ...]
    title: str | None = None
    solutions: bool = True
    timezone: zoneinfo.ZoneInfo | None = None
    file: Path | None = None


def load(root: Path = ROOT) -> Course:
    """Read the course of the book in `root`. Raise `CourseError` if its file has a fault."""
    notebooks = chapter_files(root / "notebooks")
    named = os.environ.get("SPINQUANT_COURSE")
    file = root / Path(named or "course.toml").expanduser()
    if not named and not file.exists():
        return Course(tuple(notebooks), tuple(map(Assignment, notebooks)))
    try:
        return _course(_parse(file), notebooks, file)
    except CourseError as error:
        raise CourseError(f"{file}: {error}") from None


def chapter_files(folder: Path) -> dict[str, Path]:
    """The numbered notebooks in a folder, in order, by name."""
    return {file.stem: file for file in sorted(folder.glob("[0-9][0-9]-*.ipynb"))}


def chapter_named(word: object, names: Collection[str]) -> str:
    """The chapter that a number or a name stands for."""
    for name in names:
        if str(word).zfill(2) in (name[:2], name):
            return name
    raise CourseError(f"there is no chapter {word!r}; choose from {', '.join(names)}")


class _Decimal(str):
    """A number with a point, as it was typed: exercise 5.10 is not exercise 5.1."""


def _parse(file: Path) -> dict[str, Any]:
    try:
        raw = file.read_bytes()
        wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        text = "\n".join(raw.decode("utf-16" if wide else "utf-8-sig").splitlines())
    except OSError as error:
        raise CourseError(f"cannot be read ({error.strerror})") from None
    except UnicodeDecodeError:
        raise CourseError("is not in UTF-8. Save it again with that encoding") from None
    try:
        return tomllib.loads(text + "\n", parse_float=_Decimal)
    except tomllib.TOMLDecodeError as error:
        number = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(number[1]) - 1].strip() if number else ""
        advice = "compare it with course.example.toml"
        if re.search("[‘’“”]", line):
            advice = 'use straight quotes: "'
        elif "\N{NO-BREAK SPACE}" in line:
            advice = "type its spaces again, as some are no-break spaces"
        elif line.startswith("due"):
            advice = _DATE
        raise CourseError(f"{error}: {line!r}; {advice}") from None


def _course(table: dict[str, Any], notebooks: dict[str, Path], file: Path) -> Course:
    version = table.get("version")
    if type(version) is int and version > VERSION:
        raise CourseError(f"version {version} is newer than this SpinQuant reads. Update SpinQuant")
    _only(table, ["version", "title", "chapters", "solutions", "timezone", "assignment"])
    if version != VERSION:
        raise CourseError(f"its first line must be: version = {VERSION}")
    listed = _typed(table, "chapters", list, "a list, such as [2, 3, 5]", list(notebooks))
    chapters = tuple(sorted({chapter_named(word, notebooks) for word in listed}))
    if not chapters:
        raise CourseError("chapters is empty. Leave it out to teach them all")
    zone = _zone(_typed(table, "timezone", str, 'a name, such as "Europe/London"', None))
    assignments: dict[str, Assignment] = {}
    blocks = _typed(table, "assignment", list, "headed [[assignment]], in double brackets", [])
    for place, block in enumerate(blocks, 1):
        try:
            assignment = _assignment(block, notebooks, zone)
            if assignment.chapter not in chapters:
                raise CourseError(f"{assignment.chapter} is not taught. Add it to chapters")
            if assignments.setdefault(assignment.chapter, assignment) is not assignment:
                raise CourseError(f"{assignment.chapter} has an assignment already. Join the two")
        except CourseError as error:
            raise CourseError(f"in [[assignment]] number {place}, {error}") from None
    return Course(
        chapters,
        tuple(assignments.values() or map(Assignment, chapters)),
        _typed(table, "title", str, "text in quotes", "").strip() or None,
        _typed(table, "solutions", bool, "true or false, without quotes", True),
        zone,
        file,
    )


def _assignment(
    table: Any, notebooks: dict[str, Path], zone: zoneinfo.ZoneInfo | None
) -> Assignment:
    if not isinstance(table, dict):
        raise CourseError("the heading must be [[assignment]], on a line of its own")
    for key in table.keys() & {"title", "chapters", "solutions", "timezone"}:
        raise CourseError(f"{key} is out of place: it goes above the first [[assignment]]")
    _only(table, ["chapter", "exercises", "points", "due"])
    if "chapter" not in table:
        raise CourseError("the chapter is missing. Add a line such as: chapter = 2")
    chapter = chapter_named(table["chapter"], notebooks)
    text = notebooks[chapter].read_text(encoding="utf-8")
    known = [*re.findall(r"### Exercise (\d+\.\d+)", text), PERSONAL]
    listed = _typed(table, "exercises", list, 'a list, such as ["2.1", "2.3"]', None)
    exercises = None if listed is None else tuple(dict.fromkeys(str(e).strip() for e in listed))
    if exercises == ():
        raise CourseError("exercises is empty. Leave it out to set them all")
    for number in exercises or ():
        if number not in known:
            raise CourseError(f"{chapter} has no exercise {number!r}; it has {', '.join(known)}")
    points = _points(_typed(table, "points", dict, 'a table, such as { "2.1" = 5 }', {}))
    for number in points:
        if number not in (exercises or known):
            raise CourseError(f"{number!r} has points, but is not among the exercises set")
    due = _due(table["due"], zone) if "due" in table else None
    return Assignment(chapter, exercises, points, due)


def _points(table: dict[str, Any], prefix: str = "") -> dict[str, float]:
    points: dict[str, float] = {}
    for key, value in table.items():
        if isinstance(value, dict):  # TOML reads a bare 2.1 as the key 1 of the table 2
            points |= _points(value, f"{prefix}{key}.")
        elif type(value) in (int, _Decimal) and 0 < float(value) < math.inf:
            points[prefix + key] = float(value)
        else:
            raise CourseError(f"the points of {prefix}{key} must be a number above 0")
    return points


def _zone(name: str | None) -> zoneinfo.ZoneInfo | None:
    if name is None:
        return None
    try:
        return zoneinfo.ZoneInfo(name)
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        advice = _nearest(name, zoneinfo.available_timezones()) or 'Use one like "Europe/London"'
        raise CourseError(f"there is no time zone {name!r}. {advice}") from None


def _due(value: Any, zone: zoneinfo.ZoneInfo | None) -> datetime:
    """A day alone means the end of that day."""
    try:
        text = str(value).strip()
        if len(text) <= len("2027-02-05"):
            due = datetime.combine(date.fromisoformat(text), time(23, 59, 59))
        elif re.match(r".{11}\d\d:\d\d(?![.,])", text):
            due = datetime.fromisoformat(text)
        else:  # Python would read 17.30 as three tenths of a second past five
            raise ValueError
    except ValueError:
        raise CourseError(f"due = {value!r} is not a date; {_DATE}") from None
    if due.tzinfo:
        return due
    if zone is None:
        raise CourseError('due needs a time zone. Add at the top: timezone = "Europe/London"')
    due = due.replace(tzinfo=zone)
    if due.utcoffset() != due.replace(fold=1).utcoffset():
        raise CourseError(f"the clocks change at {text} in {zone}. Choose another hour")
    return due


def _typed(table: dict[str, Any], key: str, kind: type, description: str, default: Any) -> Any:
    if key in table and not isinstance(table[key], kind):
        raise CourseError(f"{key} must be {description}")
    return table.get(key, default)


def _only(table: dict[str, Any], keys: list[str]) -> None:
    for key in table:
        if key not in keys:
            advice = _nearest(key.lower(), keys) or f"The settings are {', '.join(keys)}"
            raise CourseError(f"there is no setting {key!r}. {advice}")


def _nearest(word: str, words: Collection[str]) -> str:
    return "".join(f"Did you mean {near!r}?" for near in difflib.get_close_matches(word, words, 1))
