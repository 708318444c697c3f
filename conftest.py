"""Sample the longest sweeps, and have nbval run the solutions, which wait to be asked."""

import pytest


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--exhaustive", action="store_true", help="Run every case of each sweep.")


def pytest_runtest_setup(item: pytest.Item) -> None:
    sweep = item.get_closest_marker("sweep")
    if sweep and not item.config.option.exhaustive and not any(w in item.name for w in sweep.args):
        pytest.skip("not in this sweep's sample: add --exhaustive")


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    asking = {}
    for item in items:
        if item.path.suffix == ".ipynb":
            from spinquant_teaching.course.chapters.concealing import asking_for_solutions

            if item.path not in asking:
                item.parent.skip_compare += ("text/html",)  # a table is compared as plain text
                cells = asking_for_solutions(item.parent.nb).cells
                asking[item.path] = [cell for cell in cells if cell.cell_type == "code"]
            item.cell = asking[item.path][item.cell_num]
