"""The project's rules: C with strict warnings in every flavor, and its two kinds of test."""

load(":flavors.bzl", "by_flavor")

WARNINGS = [
    "-Wall",
    "-Wextra",
    "-Wconversion",
    "-Wshadow",
    "-Wformat=2",
    "-Wvla",
    "-Wundef",
]

_C11 = ["-std=c11", "-D_GNU_SOURCE", "-Wstrict-prototypes", "-Wmissing-prototypes"]

def _copts(copts, traced):
    flags = _C11 + WARNINGS + by_flavor("compile")
    return (flags + by_flavor("trace") if traced else flags) + copts

def c_library(name, copts = [], traced = False, **attrs):
    """A C library. With `traced`, its coverage guides the fuzzing engines."""
    native.cc_library(name = name, copts = _copts(copts, traced), linkstatic = True, **attrs)

def c_binary(name, copts = [], linkopts = [], traced = False, **attrs):
    """A C program."""
    native.cc_binary(
        name = name,
        copts = _copts(copts, traced),
        linkopts = by_flavor("link") + linkopts,
        **attrs
    )

def c_test(name, srcs = None, deps = [], copts = [], linkopts = [], size = "small", **attrs):
    """A cmocka test, from NAME.c unless `srcs` is given."""
    native.cc_test(
        name = name,
        srcs = srcs or [name + ".c"],
        copts = _copts(copts, False),
        linkopts = by_flavor("link") + linkopts,
        deps = deps + ["//tests/support:unit"],
        size = size,
        **attrs
    )

def python_test(name, data = [], size = "medium", **attrs):
    """A unittest module NAME.py that drives built programs from outside."""
    native.sh_test(
        name = name,
        srcs = ["//tests/support:unittest.sh"],
        args = ["$(location {}.py)".format(name)],
        data = data + [name + ".py", "//tests/support:python"],
        size = size,
        **attrs
    )
