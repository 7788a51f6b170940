name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  suite:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: bash .ci/run
      - run: npm run try-installs

  electron:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    env:
      # Turns the smoke test's skip into a failure.
      PLACARD_REQUIRE_ELECTRON: '1'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npx --no install-electron
      - run: npm run build
      - if: runner.os == 'Linux'
        run: |
          # Chromium's sandbox needs user namespaces, which Ubuntu restricts.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum npx vitest run test/hosts/electron-smoke.test.ts
      - if: runner.os != 'Linux'
        run: npx vitest run test/hosts/electron-smoke.test.ts
      - run: npm run dist
      - uses: actions/upload-artifact@v4
        with:
          name: placard-${{ runner.os }}-${{ runner.arch }}
          path: dist/Placard-*
          if-no-files-found: error
