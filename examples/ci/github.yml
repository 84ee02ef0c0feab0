# Save as .github/workflows/circuits.yml, with a copy of qresynth in tools/qresynth.
name: circuits
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2]
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: ./tools/qresynth
        with:
          paths: circuits
          args: --shard ${{ matrix.shard }}/2
