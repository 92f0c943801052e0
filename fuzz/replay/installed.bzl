"""What this package installs, and where."""

INSTALLED = {
    "//fuzz/replay:replay_asan": "libexec/iterhash/replay",
    "//fuzz/replay:replay_msan": "libexec/iterhash/replay-msan",
}
