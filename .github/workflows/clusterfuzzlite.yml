name: ClusterFuzzLite
on:
  pull_request:
    paths: ["core/**", "reference/**", "fuzz/**", "corpus/**", "ci/oss-fuzz", ".clusterfuzzlite/**"]
permissions:
  actions: read
  contents: read
jobs:
  fuzz:
    runs-on: ubuntu-latest
    steps:
      - uses: google/clusterfuzzlite/actions/build_fuzzers@v1
        with:
          language: c
          github-token: ${{ github.token }}
      - uses: google/clusterfuzzlite/actions/run_fuzzers@v1
        with:
          mode: code-change
          fuzz-seconds: 300
          github-token: ${{ github.token }}
