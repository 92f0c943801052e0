"""Kept apart from defs.bzl, so that a user of the core needs no rules for the shell."""

load("@rules_shell//shell:sh_test.bzl", "sh_test")

def python_test(name, data = [], size = "medium", **attrs):
    """A unittest module NAME.py that drives built programs from outside."""
    sh_test(
        name = name,
        srcs = ["//tests/support:unittest.sh"],
        args = ["$(location {}.py)".format(name)],
        data = data + [name + ".py", "//tests/support:python"],
        size = size,
        **attrs
    )
