# Builds the native library for each platform, packs them all into one Maven repository folder, and tries that
# folder on each platform. See docs/packaging.md.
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
  repository:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: 17 }
      - uses: mamba-org/setup-micromamba@v2
        with: { init-shell: none }
      - run: scripts/release repository --all-platforms
      - uses: actions/upload-artifact@v4
        with: { name: repository, path: repository, if-no-files-found: error }

  try:
    needs: repository
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-latest, ubuntu-24.04-arm, macos-15-intel, macos-latest, windows-latest, windows-11-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with: { distribution: microsoft, java-version: 21 }
      - uses: actions/download-artifact@v5
        with: { name: repository, path: repository }
      - run: scripts/demo repository
      - if: runner.os == 'Linux'
        name: The same on musl
        run: |
          docker run --rm -v "$PWD:/smartfl" -w /smartfl maven:3-eclipse-temurin-21-alpine \
            sh -c 'apk add bash && scripts/demo repository'
