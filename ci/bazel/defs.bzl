"""The project's rules: C with strict warnings in every flavor."""

load("@rules_cc//cc:defs.bzl", "cc_binary", "cc_library", "cc_test")
load(":flavors.bzl", "by_flavor")

WARNINGS = [
    "-Wall",
    "-Wextra",
    "-Wconversion",
    "-Wshadow",
    "-Wformat=2",
    "-Wvla",
    "-Wundef",
    # A loop that one compiler or one level of optimization does not unroll is still right.
    "-Wno-pass-failed",
]

_C11 = ["-std=c11", "-D_GNU_SOURCE", "-Wstrict-prototypes", "-Wmissing-prototypes"]

def _copts(copts, traced):
    flags = _C11 + WARNINGS + by_flavor("compile")
    return (flags + by_flavor("trace") if traced else flags) + copts

def c_library(name, copts = [], traced = False, **attrs):
    """A C library. With `traced`, its coverage guides the fuzzing engines."""
    cc_library(name = name, copts = _copts(copts, traced), linkstatic = True, **attrs)

def c_binary(name, copts = [], linkopts = [], traced = False, **attrs):
    """A C program."""
    cc_binary(
        name = name,
        copts = _copts(copts, traced),
        linkopts = by_flavor("link") + linkopts,
        **attrs
    )

def c_test(name, srcs = None, deps = [], copts = [], linkopts = [], size = "small", **attrs):
    """A cmocka test, from NAME.c unless `srcs` is given."""
    cc_test(
        name = name,
        srcs = srcs or [name + ".c"],
        copts = _copts(copts, False),
        linkopts = by_flavor("link") + linkopts,
        deps = deps + ["//tests/support:unit"],
        size = size,
        **attrs
    )
