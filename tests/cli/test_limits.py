"""Every number on the command line has a limit, which the help states."""

import click
import pytest

from spinquant_widgets.cli import main
from spinquant_widgets.engine.argument_limits import MAX_ITEMS, MAX_SIGMA, MAX_SWEEPS

QUANTIZE, ANALYZE = "quantize gone.png -o out.png -m anneal", "analyze gone.png"


@pytest.mark.parametrize(
    ("line", "option", "limit"),
    [
        (QUANTIZE, "--sweeps", MAX_SWEEPS),
        (QUANTIZE, "--sigma", MAX_SIGMA),
        (QUANTIZE, "--alpha", 10**6),
        (QUANTIZE, "--seed", 10**160),
        (QUANTIZE, "--max-size", 10**20),
        (ANALYZE, "--largest-scale", MAX_ITEMS),
        (ANALYZE, "--alphas", 10**6),
        (ANALYZE, "--seed", 10**160),
    ],
    ids=lambda value: str(value)[:15],
)
def test_a_limit_is_stated_and_held_before_any_picture_is_read(run, line, option, limit):
    power = f"10^{len(str(limit)) - 1}"
    refusal = run(f"{line} {option} {limit + 1}")
    assert refusal.exit_code == 2 and f"'{option}': the limit is {power}." in refusal.stderr
    assert "gone.png was not found" in run(f"{line} {option} {limit}").stderr
    entry = run(f"{line} --help").stdout.split(f"\n  {option} ")[1].split("\n  -")[0]
    assert f"to {power}" in " ".join(entry.split())


@pytest.mark.parametrize("command", ["quantize", "analyze"])
def test_no_option_takes_a_number_without_a_limit(command):
    plain = type(click.INT), type(click.FLOAT)
    assert not [p.name for p in main.commands[command].params if isinstance(p.type, plain)]


@pytest.mark.parametrize("kernel", ["--alpha 1e6", f"--sigma {MAX_SIGMA} --boundary open"])
def test_the_largest_values_that_cost_nothing_work(run, image, kernel):
    line = f"quantize in.png -o out.png -m monte-carlo --seed {10**160} --max-size {10**20}"
    result = run(f"{line} {kernel} -q")
    assert (result.exit_code, result.stderr) == (0, "")
