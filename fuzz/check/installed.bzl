"""What this package installs, and where."""

INSTALLED = {"//fuzz/check:sealed_harness": "libexec/iterhash/check-harness.o"}
