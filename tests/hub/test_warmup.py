"""The warm-up imports other libraries' modules by name."""

import sys

from spinquant_teaching.hub import warmup


def test_a_module_that_has_gone_is_passed_over(monkeypatch, tmp_path):
    (tmp_path / "still_here.py").write_text("")
    monkeypatch.syspath_prepend(tmp_path)
    warmup.import_those_present(["json._gone", "still_here"])
    assert sys.modules.pop("still_here")
