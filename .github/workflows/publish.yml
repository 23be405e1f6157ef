name: Publish

on:
  push:
    tags: ["v*"]

permissions:
  actions: read
  contents: write

concurrency:
  group: publish

jobs:
  release:
    name: Release the tested tarball
    runs-on: ubuntu-22.04
    env:
      GH_TOKEN: ${{ github.token }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Download the tarball that passed for this commit
        run: |
          run=$(gh run list --workflow build-and-test.yml --commit "$(git rev-parse HEAD)" --event push \
            --status success --limit 1 --json databaseId --jq '.[0].databaseId // empty')
          if [ -z "$run" ]; then
            echo "::error::'Build and test' has not passed for this commit. Run this again once it has."
            exit 1
          fi
          gh run download "$run" --name package --dir release
      - name: Write the release manifest
        run: node .github/scripts/release-manifest.js release "$GITHUB_REF_NAME" "$(git rev-parse HEAD)"
      - run: gh release create "$GITHUB_REF_NAME" release/* --verify-tag --generate-notes
