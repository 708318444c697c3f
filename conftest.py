"""Load the tests' own plugins, and have nbval run the solutions, which wait to be asked."""

import pytest

pytest_plugins = ["pytester", "tests.plugins.quick", "tests.plugins.order", "tests.plugins.skips"]


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--exhaustive", action="store_true", help="Does nothing: every case runs.")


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
