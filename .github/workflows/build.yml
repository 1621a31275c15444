name: Test and build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Build, and make sure of the official Electron
        run: npm run build && node -p "require('electron')"
      - name: Every test
        if: runner.os == 'Linux'
        run: npm test full
      - name: The tests that need no Linux server
        if: runner.os != 'Linux'
        run: npm test portable
      - name: Package
        run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: "false"
      - uses: mamba-org/setup-micromamba@v2
        if: runner.os == 'Linux'
      - name: Check this workflow, install the package and go live
        if: runner.os == 'Linux'
        run: npm test packages installed
      - uses: actions/upload-artifact@v4
        with:
          name: skywave-${{ matrix.os }}
          path: release/skywave-*
