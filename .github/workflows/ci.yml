name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      # The error messages that the tests record are those of this compiler.
      - run: rustup toolchain install 1.95.0 --profile default -c rust-analyzer,rust-src && rustup default 1.95.0
      # The conformance data is not part of the repository, and under CI=true its absence is a failure.
      - run: CI=$([ -d ../shared ] && echo true || echo false) .ci/run

  oldest:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.88.0 --profile minimal && rustup default 1.88.0
      - run: .ci/oldest
      - run: cargo check -p regex-compile --all-features

  slow:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.95.0 --profile minimal && rustup default 1.95.0
      - run: .ci/slow
