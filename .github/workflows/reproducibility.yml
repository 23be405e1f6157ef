name: Reproducibility

on:
  workflow_call:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  compare:
    name: Git and a source archive give the same tarball
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: .github/scripts/check-reproducible "$RUNNER_TEMP/builds"
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: differences between the two builds
          path: ${{ runner.temp }}/builds/differences.diff
