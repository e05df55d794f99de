name: Wheels

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

jobs:
  wheels:
    runs-on: ${{ matrix.os }}
    timeout-minutes: 180
    strategy:
      fail-fast: false
      matrix:
        os:
          - ubuntu-latest
          - ubuntu-24.04-arm
          - macos-latest
          - macos-15-intel
          - windows-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - name: Build and test a wheel for each Python
        run: |
          python -m pip install "cibuildwheel~=4.4"
          python -m cibuildwheel --config-file .github/cibuildwheel.toml --output-dir wheelhouse
      - name: Take digests of samples, counts and files
        run: |
          python -m pip install wheelhouse/*-cp313-cp313-*.whl
          python .ci/digests.py > "${{ matrix.os }}.txt"
      - uses: actions/upload-artifact@v7
        with:
          name: wheels-${{ matrix.os }}
          path: wheelhouse/*.whl
      - uses: actions/upload-artifact@v7
        with:
          name: digests-${{ matrix.os }}
          path: ${{ matrix.os }}.txt

  same-results:
    needs: wheels
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v8
        with:
          pattern: digests-*
          merge-multiple: true
      - run: diff --strip-trailing-cr --from-file ubuntu-latest.txt ./*.txt

  sdist:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: pipx run build --sdist
      - uses: actions/upload-artifact@v7
        with:
          name: sdist
          path: dist/*.tar.gz
