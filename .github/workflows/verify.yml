# This runs a stranger's plugin. So it has no secrets, a token that can only read and is not left on disk, and no cache.
# It must never be started by pull_request_target or workflow_run, which have the repository's own rights.
name: Verify a submission

on:
  pull_request:
    paths: ["leaderboard/**.jsonl", "leaderboard/**.jsonl.gz"]

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  verify:
    runs-on: ubuntu-latest
    container:
      image: node:20-bookworm
      options: --init
    timeout-minutes: 360
    defaults:
      run:
        shell: bash
    env:
      PERENNIAL_PYTHON: /usr/bin/python3
    steps:
      # HEAD is the pull request merged into its base, so its first parent is that base.
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
          fetch-depth: 2
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - if: hashFiles('plugins/**/*.py') != ''
        run: |
          apt-get update -qq
          DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends python3-torch libopenblas0-pthread
      - run: node scripts/setup.js
      - run: bash .ci/verify-submission HEAD^1
