"""What run.py's own server says that a file is."""

import mimetypes

import pytest

import run


@pytest.mark.parametrize(
    ("suffix", "kind"),
    [(".js", "text/javascript"), (".mjs", "text/javascript"), (".wasm", "application/wasm")],
)
def test_a_wrong_registry_does_not_stop_scripts(suffix, kind, monkeypatch):
    monkeypatch.setattr(mimetypes, "guess_type", lambda *_: ("text/plain", None))
    handler = object.__new__(run.QuietHandler)
    assert handler.guess_type(f"file{suffix}") == kind
