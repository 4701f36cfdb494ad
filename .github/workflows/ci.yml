name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable && rustup default stable
      - run: .ci/run

  fuzz:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable && rustup default stable
      - run: cargo run --locked --profile quick -p soplang-conform -- fuzz --seed "$GITHUB_RUN_NUMBER" --time 120
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: shrunk-programs
          path: fuzz-*.sop

  platforms:
    uses: ./.github/workflows/platforms.yml
