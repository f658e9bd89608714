name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { os: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { os: macos-14, target: aarch64-apple-darwin }
          - { os: windows-2022, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      # The wheel comes first, since on Linux it is built in a container.
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: auto
          args: --release --locked --out wheels --target-dir target-wheel
      - name: Try the wheel
        run: |
          python -m pip install wheels/*.whl
          python -c "import termorder; assert len(termorder.sagbi_orders('x, x*y - y^2, x^2*y')) == 1"
      - name: Build, try and pack the binary
        env:
          FOLDER: termorder-${{ matrix.target }}
          BINARY: target/release/termorder${{ matrix.suffix }}
        run: |
          cargo build --release --locked
          "$BINARY" example grassmannian 3 6 | "$BINARY" sagbi - --count | grep 207,360
          mkdir "$FOLDER" dist
          cp -R "$BINARY" README.md NOTICE LICENSE-MIT LICENSE-APACHE licenses docs "$FOLDER"
          tar -czf "dist/$FOLDER.tar.gz" "$FOLDER"
          cp wheels/*.whl dist
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist

  # The LGPL of malachite asks that binaries come with the means to link them anew.
  source:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: PyO3/maturin-action@v1
        with:
          command: sdist
          args: --out sdist
      - run: |
          mkdir dist
          cp sdist/* dist
          git archive --prefix termorder/ --output dist/termorder-source.tar.gz HEAD
      - uses: actions/upload-artifact@v4
        with:
          name: source
          path: dist

  draft:
    if: github.ref_type == 'tag'
    needs: [build, source]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --draft --title "$GITHUB_REF_NAME" dist/*
