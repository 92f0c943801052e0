name: nightly
on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
permissions:
  contents: read
jobs:
  tests:
    runs-on: ubuntu-latest
    container: debian:13
    steps:
      - uses: actions/checkout@v6
      - run: ci/test --all
  shard:
    runs-on: ubuntu-latest
    container: debian:13
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/cache/restore@v5
        with:
          path: /tmp/seeds
          key: corpus-${{ github.run_id }}
          restore-keys: corpus-
      - run: if [ -d /tmp/seeds ]; then ./iterhash corpus merge --out corpus /tmp/seeds; fi
      - run: ./iterhash fuzz --time 3600 --msan --shard ${{ matrix.shard }}/4 --out /tmp/shards/${{ matrix.shard }}
      # Each artifact holds its own folder, since a lone one is not downloaded into one.
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: /tmp/shards
  merge:
    if: always()
    needs: shard
    runs-on: ubuntu-latest
    container: debian:13
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v7
        with:
          pattern: shard-*
          merge-multiple: true
          path: /tmp/shards
      - uses: actions/cache/restore@v5
        with:
          path: /tmp/seeds
          key: corpus-${{ github.run_id }}
          restore-keys: corpus-
      - run: ./iterhash corpus merge --out /tmp/seeds /tmp/shards/* && ./iterhash corpus minimize /tmp/seeds
      - uses: actions/cache/save@v5
        with:
          path: /tmp/seeds
          key: corpus-${{ github.run_id }}
      - if: always()
        run: ./iterhash report --out /tmp/merged /tmp/shards/*
      - if: always()
        run: cat /tmp/merged/summary.md >>"$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: report-and-findings
          path: |
            /tmp/merged
            !/tmp/merged/corpus
