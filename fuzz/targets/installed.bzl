"""What this package installs, and where."""

INSTALLED = {"//fuzz/targets:fuzz-" + f: "libexec/iterhash/fuzz-" + f for f in ["afl", "libfuzzer", "msan"]}
