"""Have nbval run the solutions, which otherwise wait to be asked, and compare what they print."""

import pytest

collect_ignore = ["tests/homework/make_first_course.py"]  # it runs on version 0.1.0


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    asking = {}
    for item in items:
        if item.path.suffix == ".ipynb":
            from publishing.concealing import asking_for_solutions

            if item.path not in asking:
                item.parent.skip_compare += ("text/html",)  # a table is compared as plain text
                cells = asking_for_solutions(item.parent.nb).cells
                asking[item.path] = [cell for cell in cells if cell.cell_type == "code"]
            item.cell = asking[item.path][item.cell_num]
