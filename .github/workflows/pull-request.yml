name: pull request
on:
  pull_request:
  push:
    branches: [main]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    container: debian:13
    steps:
      - uses: actions/checkout@v6
      - run: ci/test
  fuzz:
    runs-on: ubuntu-latest
    container: debian:13
    steps:
      - uses: actions/checkout@v6
      - run: ./iterhash fuzz --time 120 --out /tmp/campaign
      - if: always()
        run: cat /tmp/campaign/summary.md >>"$GITHUB_STEP_SUMMARY"
      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: campaign
          path: /tmp/campaign
