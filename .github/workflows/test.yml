# Runs every check on three systems.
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

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: ubuntu-latest, python: "3.11" }
          - { system: ubuntu-latest, python: "3.13", colab: true }
          - { system: macos-latest, python: "3.12" }
          - { system: windows-latest, python: "3.13" }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 75
    env:
      # On Windows, pipes and the files that tests write would otherwise have no σ or ✓.
      PYTHONUTF8: "1"
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        id: python
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: constraints.txt
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends webkit2gtk-driver xvfb
      # GitHub's machines come with npm and Chrome. run.py finds both, or stops and says which not.
      - run: python run.py test --exhaustive
        env:
          SPINQUANT_COLAB_PYTHON: ${{ matrix.colab && steps.python.outputs.python-path || '' }}
