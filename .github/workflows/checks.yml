name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # Lets the scripts install system packages, and the deb, without asking.
  PLACARD_ALLOW_SUDO: '1'

jobs:
  suite:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    env:
      # A failed download of Electron must not pass as skipped tests.
      PLACARD_REQUIRE_ELECTRON: '1'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      # Chromium's sandbox needs user namespaces, which Ubuntu denies to an Electron in a checkout.
      - run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: bash .ci/run
      - run: npm run try-installs

  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    env:
      PLACARD_UPDATE_URL: ${{ vars.PLACARD_UPDATE_URL }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npx --no install-electron
      - run: npm run dist
      # Here the restriction stays on, as it does for Ubuntu's users.
      - if: runner.os == 'Linux'
        run: npm run try-deb -- dist/*.deb
      - uses: actions/upload-artifact@v4
        with:
          name: placard-${{ runner.os }}-${{ runner.arch }}
          path: |
            dist/Placard-*
            dist/latest*.yml
          if-no-files-found: error
