"""Our own plugins, each given a small suite in a pytest of its own."""

import os
import sys

import pytest

from spinquant_teaching import ROOT
from tests.plugins.order import LONGEST
from tests.plugins.quick import BOOK, TOO_LONG


@pytest.fixture
def suite(pytester, monkeypatch):
    """Run pytest with our plugins, and with these others alone."""
    monkeypatch.setenv("PYTHONPATH", str(ROOT), prepend=os.pathsep)
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    for name in ("CI", "SPINQUANT_TESTS_LACK", "PYTEST_XDIST_WORKER"):
        monkeypatch.delenv(name, raising=False)
    ours = [f"-ptests.plugins.{name}" for name in ("quick", "order", "skips")]
    return lambda *words: pytester.runpytest_subprocess(*ours, *words)


SKIPPING = """
    '''
    >>> 1  # doctest: +SKIP
    '''
    import pytest

    def test_in_the_body():
        pytest.importorskip("no_such_package")

    @pytest.mark.skip("for now")
    def test_by_a_mark():
        pass

    def test_without_pyodide():
        pytest.skip("needs SPINQUANT_PYODIDE")

    def test_without_pictures():
        pytest.skip("set SPINQUANT_PAPER_IMAGES")

    @pytest.mark.xfail
    def test_known_to_fail():
        assert False
"""


@pytest.mark.parametrize(
    ("variables", "outcomes"),
    [
        ({}, {"skipped": 7}),
        ({"CI": "true"}, {"skipped": 1, "failed": 3, "errors": 3}),
        (
            {"CI": "true", "SPINQUANT_TESTS_LACK": "colab pyodide"},
            {"skipped": 2, "failed": 2, "errors": 3},
        ),
    ],
)
def test_only_an_expected_skip_passes_in_ci(pytester, suite, monkeypatch, variables, outcomes):
    whole_file = "import pytest; pytest.skip('for now', allow_module_level=True)"
    pytester.makepyfile(SKIPPING, test_whole_file=whole_file)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    result = suite("--doctest-modules", "--continue-on-collection-errors")
    result.assert_outcomes(xfailed=1, **outcomes)  # The whole file counts twice, once as doctests.
    assert bool(result.ret) == bool(variables)


@pytest.mark.skipif(sys.platform != "linux", reason="Linux has the most to expect")
def test_the_verdict_reaches_the_report_from_a_worker(pytester, suite, monkeypatch):
    monkeypatch.setenv("CI", "true")
    pytester.makepyfile("""
        import pytest

        @pytest.mark.parametrize("reason", ["install caddy", "isolation needs Linux and root"])
        def test_it(reason):
            pytest.skip(reason)
    """)
    is_root = os.geteuid() == 0
    suite("-pxdist", "-n1").assert_outcomes(failed=1 + is_root, skipped=1 - is_root)


def test_quick_leaves_out_what_is_marked_and_refuses_what_is_not(pytester, suite):
    pytester.makepyfile(f"""
        import http.server, socket, subprocess, pytest

        @pytest.mark.slow
        def test_marked():
            assert False

        def test_with_the_fixture(browser):
            assert False

        def test_plain():
            socket.socketpair()

        def test_browser():
            subprocess.run(["playwright/driver/node"])

        def test_server():
            with socket.create_server(("127.0.0.1", 0)) as server:
                socket.create_connection(server.getsockname())

        def test_book():
            open({BOOK!r} + "/index.html")
    """)
    result = suite("--quick")
    result.assert_outcomes(passed=1, failed=3, deselected=2)
    deeds = ["starts a browser", "connects to a server", "reads the built book"]
    result.stdout.fnmatch_lines([f"E * This test {deed}, *" for deed in deeds])


def test_long_files_start_first(pytester, suite):
    plain, slow = "def test_it(): pass", "import pytest\n@pytest.mark.slow\ndef test_it(): pass"
    files = {LONGEST[0]: plain, "tests/test_slow.py": slow, "tests/test_a.py": plain}
    pytester.makepyfile(**{name.removesuffix(".py"): code for name, code in files.items()})
    result = suite("-pxdist", "-n1", "--dist=loadfile", "--no-loadscope-reorder", "-v")
    result.stdout.fnmatch_lines([f"*PASSED {name}*" for name in files])


@pytest.mark.parametrize("name", [*LONGEST, *TOO_LONG])
def test_what_the_plugins_list_exists(name):
    file, _, test = name.partition("::")
    assert f"def {test}" in (ROOT / file).read_text("utf-8")
