"""Run an exercise's check on the function that its editor leaves, whether or not it asked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from spinquant_widgets.exercises import self_check
from spinquant_widgets.exercises.self_check import Report

from .output import Output
from .steps import Step


@dataclass(frozen=True)
class Check:
    """The two arguments of the ``sq.check`` that ends a stub. Marking uses the same two."""

    name: str
    function: str

    def is_made_by(self, step: Step) -> bool:
        call = f"sq.check({self.name!r}, {self.function})"
        return step.source == call or step.source.startswith(f"if {call}:")


class Verdicts:
    """The verdicts of one run. `announce` stands in for the library's."""

    def __init__(self, output: Output) -> None:
        self._output = output
        self._latest: dict[str, Report] = {}
        self._repeating = False

    def announce(self, name: str, report: Report) -> None:
        if self._output.muted:
            return
        if not (self._repeating and self._latest.get(name) == report):
            self._output.verdict(as_sent(name, report))
        self._latest[name] = report

    def settle(self, check: Check, steps: Sequence[Step], names: Mapping[str, Any]) -> Report:
        """The verdict that counts: on the function as it is when the editor's `steps` have run."""
        if steps and check.is_made_by(steps[-1]) and check.name in self._latest:
            return self._latest[check.name]
        self._repeating = True
        is_defined_here = any(check.function in step.binds | step.changes for step in steps)
        if is_defined_here and check.function in names:
            return self_check.check(check.name, names[check.function])
        advice = f"this editor must define `{check.function}`. Give your function that name."
        self.announce(check.name, Report(0.0, f"✗ {check.name}: {advice}"))
        return self._latest[check.name]


def as_sent(name: str, report: Report) -> dict[str, Any]:
    """A verdict, as the page reads it."""
    return {"name": name, "passed": report.passed, "message": report.message}
