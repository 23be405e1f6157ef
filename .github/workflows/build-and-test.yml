name: Build and test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  package:
    name: Build the package
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: npm ci
      - run: npm pack
      - uses: actions/upload-artifact@v4
        with:
          name: package
          path: "*.tgz"
          if-no-files-found: error

  checks:
    name: Lint, types and the project's own tests
    runs-on: ubuntu-latest
    # Debian has the Nim, Chromium and valgrind that the tests need.
    container:
      image: node:20-bookworm
      options: --init
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run

  suite:
    name: Language and library tests, batch ${{ matrix.batch }}
    needs: package
    runs-on: ubuntu-22.04
    strategy:
      fail-fast: false
      matrix:
        batch: [0, 1, 2]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          name: package
      - name: Install the tarball that would be published
        run: npm install --global ./*.tgz
      - name: Check the specs
        if: matrix.batch == 0
        run: |
          echo "::add-matcher::.github/nim-problem-matcher.json"
          testament lint
      - name: Run the batch
        run: testament all --tryFailing --batch:${{ matrix.batch }}_${{ strategy.job-total }}
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: results-${{ matrix.batch }}
          path: testresults

  report:
    name: Merge the batches
    needs: [package, suite]
    if: ${{ !cancelled() && needs.package.result == 'success' }}
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
        with:
          # The report dates known issues by their commits.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/download-artifact@v4
        with:
          name: package
      - run: npm install --global ./*.tgz
      - uses: actions/download-artifact@v4
        with:
          pattern: results-*
          path: batches
      - name: Print all failures
        run: testament merge batches/* --junit:junit.xml
      - name: Write the HTML report
        if: ${{ !cancelled() }}
        run: testament html
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: report
          path: |
            testresults.html
            junit.xml

  reproducibility:
    name: Reproducibility
    needs: package
    uses: ./.github/workflows/reproducibility.yml

  passed:
    name: All checks passed
    needs: [package, checks, suite, report, reproducibility]
    # A skipped job would count as a success for branch protection, so this one always runs.
    if: always()
    runs-on: ubuntu-22.04
    steps:
      - name: Fail unless every job succeeded
        env:
          RESULTS: ${{ toJSON(needs) }}
        run: echo "$RESULTS" | jq --exit-status 'all(.[]; .result == "success")'
