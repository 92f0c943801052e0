"""Forwards to Bazel's built-in provider."""

load(":built_in.bzl", "BUILT_IN_CC_INFO")

CcInfo = BUILT_IN_CC_INFO
