name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    # Debian 12, whose Chromium, NLTK, Neovim and Wine the tests install and are known to pass with.
    container:
      image: node:20-bookworm
      options: --init --shm-size=2g
    steps:
      - uses: actions/checkout@v4
      # The checkout belongs to the runner's user, and the container runs as root.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: npm test
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: pictures-of-failures
          path: .vscode-test/failures
          include-hidden-files: true
          if-no-files-found: ignore
