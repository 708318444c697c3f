# Runs the tests on three systems. GitHub sets CI=true, so a test that skips fails, unless
# tests/plugins/skips.py expects it to. docs/installing.md says what each job leaves out.
# This workflow has not been run.
name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: test-${{ github.ref }}
  cancel-in-progress: true

env:
  # On Windows, pipes and the files that tests write would otherwise have no σ or ✓.
  PYTHONUTF8: "1"

jobs:
  test:
    name: ${{ matrix.system }}, Python ${{ matrix.python }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # Later Ubuntus give WebKit's driver another name.
          - { system: ubuntu-24.04, python: "3.11" }
          - { system: ubuntu-24.04, python: "3.13" }
          - { system: macos-latest, python: "3.12" }
          - { system: windows-latest, python: "3.13" }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 75
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - name: Install Colab's Python
        if: runner.os == 'Linux'
        uses: actions/setup-python@v6
        id: colab
        with:
          python-version: "3.13"
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: constraints.txt
      # GitHub's machines come with npm, Chrome and Firefox. The tests stop and say if one has gone.
      - name: Install the programs that the tests drive
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends caddy imagemagick pngquant webkit2gtk-driver xvfb
      - run: python run.py pyodide
      - run: python run.py test
        env:
          SPINQUANT_COLAB_PYTHON: ${{ steps.colab.outputs.python-path }}

  isolation:
    name: An isolated class, as root
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: constraints.txt
      - run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends bubblewrap caddy
          python -m venv .venv
          .venv/bin/pip install --only-binary=:all: -r requirements.txt -c constraints.txt
      # sudo forgets the environment, and without CI=true a skip would pass.
      - run: sudo env CI=true PATH="$PWD/.venv/bin:$PATH" pytest tests/hub tests/homework -m "not browser"
