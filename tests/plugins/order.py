"""With several workers, start the long files first, so that none is left to run alone."""

import pytest

from tests.plugins.quick import is_quick

#: Files that take minutes.
LONGEST = (
    "tests/widgets/test_whole_chapters.py",
    "tests/widgets/test_jupyterlab.py",
    "tests/book/test_pages.py",
    "tests/workbench/test_every_exercise.py",
    "tests/kit/test_slides.py",
    "tests/book/test_engines.py",
    "tests/hub/test_hub.py",
    "tests/homework/test_marking.py",
    "tests/promises/test_class_folder.py",
    "tests/plain/test_without_numba.py",
)


def file_of(item):
    return item.nodeid.partition("::")[0]


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Those in `LONGEST`, then notebooks and files with a slow test, then the rest."""
    yield
    if not hasattr(config, "workerinput"):
        return
    long = {file_of(item) for item in items if item.path.suffix == ".ipynb" or not is_quick(item)}

    def place(item):
        file = file_of(item)
        return LONGEST.index(file) if file in LONGEST else len(LONGEST), file not in long

    items.sort(key=place)
