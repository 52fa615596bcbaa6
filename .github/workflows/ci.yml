name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0  # the tests take earlier releases out of the history
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: pyproject.toml
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      # `cprpuck image`. Its release is away while it is rebuilt, and the emulator's tests then skip.
      - run: make image
        continue-on-error: true
      - run: .ci/run

  # This job has not been seen to run: no Windows or macOS computer has been at hand.
  laptops:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: actions/setup-node@v4  # some quick tests run MicroPython in it
        with:
          node-version: 22
      - run: choco install make --yes
        if: runner.os == 'Windows'
      - run: make quick PYTHON=python
      - run: make image PYTHON=python  # without it, the installed wheel flashes nothing
        continue-on-error: true
      - run: make installs PYTHON=python ONLY="-k pip-wheel"
