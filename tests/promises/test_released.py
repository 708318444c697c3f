"""A program written against a released version still works. Additions are welcome.

Each JSON file here was made by surface.py from a checkout of that release, and is never edited.
Release 0.1.0 is commit 861843e, and 0.2.0 is 792d11f, although its own metadata says 0.1.0.
"""

import json
import operator
import re
import subprocess
import sys
from pathlib import Path

import pytest

import spinquant_widgets as sq
from tests.promises.surface import built_book

HERE = Path(__file__).parent
RELEASES = {file.stem: json.loads(file.read_bytes()) for file in sorted(HERE.glob("*.json"))}
POSITIONAL, NAMED = ("/", ""), ("", ":")
MAY_BECOME = {"low": operator.le, "high": operator.ge, "required": operator.le}
# Now None, which means "periodic" for any call that the release could make; a test below shows it.
SAME_MEANING = {
    f"{name}: the default of boundary was 'periodic'"
    for name in ("sq.optimize", "sq.optimize_palette")
}


def parsed(parameters):
    """From each name to its mark and its default, which is None if it has none."""
    parts = (re.fullmatch(r"(\W*)(\w+)(?:=(.*))?", text).groups() for text in parameters)
    return {name: (mark, default) for mark, name, default in parts}


def broken_calls(old, new):
    old, new = parsed(old), parsed(new)
    order = [name for name, (mark, _) in new.items() if mark in POSITIONAL]
    heirs = set()
    for place, (name, (mark, default)) in enumerate(old.items()):
        if mark.startswith("*"):
            if mark not in [kind for kind, _ in new.values()]:
                yield f"{mark}{name} has gone"
            continue
        heir = order[place] if mark == "/" and place < len(order) else name
        heirs.add(heir)
        if heir not in new or (mark in NAMED and new[heir][0] not in NAMED):
            yield f"{name} has gone"
        elif mark in POSITIONAL and order[place : place + 1] != [heir]:
            yield f"{name} has moved"
        elif default not in (None, new[heir][1]):
            yield f"the default of {name} was {default}"
    for name, (mark, default) in new.items():
        if name not in heirs and default is None and not mark.startswith("*"):
            yield f"{name} is new and has no default"


def breaks(old, new):
    """Each way in which an entry of the surface no longer serves its old users."""
    if "choices" in new and "choices" not in old:
        yield f"takes only {new['choices']}"
    for fact, was in old.items():
        now = new.get(fact)
        if now is None and was is not None:
            if fact != "choices":
                yield f"has no {fact}"
        elif fact == "parameters":
            yield from broken_calls(was, now)
        elif isinstance(was, list):
            yield from (f"{item} has left its {fact}" for item in was if item not in now)
        elif not MAY_BECOME.get(fact, operator.eq)(now, was):
            yield f"{fact} was {was}, and is {now}"


@pytest.fixture(scope="module")
def today():
    command = [sys.executable, HERE / "surface.py", HERE.parents[1], "--inherited"]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def entries(kind):
    return sorted({n.split()[1] for r in RELEASES.values() for n in r if n.startswith(f"{kind} ")})


def assert_kept(released, today):
    faults = [f"{name} has gone" for name in released if name not in today]
    for name in sorted(released.keys() & today.keys()):
        faults += [f"{name}: {fault}" for fault in breaks(released[name], today[name])]
    faults = [fault for fault in faults if fault not in SAME_MEANING]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("version", RELEASES)
def test_all_that_was_released_is_still_there(today, version):
    entries = RELEASES[version].items()
    assert_kept(
        {n: facts for n, facts in entries if not n.startswith(("made by", "address"))}, today
    )


@pytest.mark.site
def test_every_address_anchor_and_editor_is_still_in_the_built_book():
    built = dict(built_book(HERE.parents[1]))
    assert built, "the book is not built: python3 run.py book"
    for release in RELEASES.values():
        assert_kept({n: facts for n, facts in release.items() if n.startswith("address")}, built)


def test_the_old_command_that_pins_pyodide_is_still_there(tmp_path):
    command = [sys.executable, "-m", "publishing.workbench.distribution"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert "pins the version" in done.stderr


@pytest.mark.parametrize("kernel", [sq.Gaussian(1), sq.PowerLaw(0.2)])
@pytest.mark.parametrize(("search", "colours"), [(sq.optimize, "bw"), (sq.optimize_palette, 3)])
def test_a_released_kernel_is_still_periodic_by_default(search, colours, kernel):
    picture = sq.sample_image("camera", max_size=32)
    result = search(picture, colours, kernel)
    assert result.loss == pytest.approx(sq.convolved_error(picture, result, kernel))
    assert result.loss != pytest.approx(
        sq.convolved_error(picture, result, kernel, boundary="open")
    )


@pytest.mark.parametrize("name", entries("check"))
def test_a_students_check_still_runs(name):
    def unwritten(*arguments):
        raise NotImplementedError

    assert "not written yet" in sq.check(name, unwritten).message


@pytest.mark.parametrize("number", entries("quiz"))
def test_a_students_quiz_still_opens(number):
    assert sq.quiz(number).questions and sq.quiz(int(number)).questions


@pytest.mark.parametrize(
    ("old", "new", "safe"),
    [
        ("a b=1 :c=2", "a b=1 d=0 :c=2 :e=3", True),
        ("a :c", "a=1 c=2 **more", True),
        ("/a *rest", "b *others", True),
        ("a b", "b a", False),
        ("a b=1", "a :b=1", False),
        ("a", "/a", False),
        ("a b=1", "a c=1", False),
        ("a b=1", "a b=2", False),
        ("a b=1", "a b", False),
        ("a", "a :b", False),
        ("a **more", "a", False),
    ],
)
def test_the_guard_tells_a_changed_signature_from_a_longer_one(old, new, safe):
    assert safe != any(breaks({"parameters": old.split()}, {"parameters": new.split()}))


@pytest.mark.parametrize(
    ("narrow", "wide"),
    [
        ({"members": ["a"]}, {"members": ["a", "b"]}),
        ({"low": 1}, {"low": 0}),
        ({"high": 1}, {"high": 2}),
        ({"required": 1}, {"required": 0}),
        ({"choices": [1, 2]}, {}),
        ({}, {"repeats": True}),
    ],
)
def test_the_guard_lets_things_widen_but_not_narrow(narrow, wide):
    assert not any(breaks(narrow, wide)) and any(breaks(wide, narrow))
