name: nightly
on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
permissions:
  contents: read
jobs:
  shard:
    runs-on: ubuntu-latest
    container: debian:12
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache/restore@v4
        with:
          path: /tmp/seeds
          key: corpus-${{ github.run_id }}
          restore-keys: corpus-
      - run: if [ -d /tmp/seeds ]; then ./iterhash corpus merge --out corpus /tmp/seeds; fi
      - run: ./iterhash fuzz --time 3600 --msan --shard ${{ matrix.shard }}/4 --out /tmp/shard
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: /tmp/shard
  merge:
    if: always()
    needs: shard
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: /tmp/shards
      - uses: actions/cache/restore@v4
        with:
          path: /tmp/seeds
          key: corpus-${{ github.run_id }}
          restore-keys: corpus-
      - run: ./iterhash corpus merge --out /tmp/seeds /tmp/shards/* && ./iterhash corpus minimize /tmp/seeds
      - uses: actions/cache/save@v4
        with:
          path: /tmp/seeds
          key: corpus-${{ github.run_id }}
      - if: always()
        run: ./iterhash report --out /tmp/merged /tmp/shards/*
      - if: always()
        run: cat /tmp/merged/summary.md >>"$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: report-and-findings
          path: |
            /tmp/merged
            !/tmp/merged/corpus
