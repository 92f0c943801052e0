"""Forwards to Bazel's built-in rule."""

def sh_test(**attrs):
    native.sh_test(**attrs)
