load("@rules_cc//cc:defs.bzl", "cc_binary")
load("//ci/bazel:defs.bzl", "WARNINGS", "c_library", "c_test")
load("//ci/bazel:python.bzl", "python_test")

c_test(
    name = "flint_test",
    linkopts = [
        "-lflint",
        "-lgmp",
    ],
    deps = [
        "//core",
        "//reference",
    ],
)

c_library(
    name = "libraries",
    srcs = ["libraries.c"],
    hdrs = ["libraries.h"],
    linkopts = [
        "-lcrypto",
        "-ldeflate",
        "-lisal",
        "-llzma",
        "-lnettle",
        "-lsodium",
        "-lz",
    ] + select({
        "@platforms//cpu:x86_64": ["-lIPSec_MB"],
        "//conditions:default": [],
    }),
    visibility = ["//tests:__subpackages__"],
    deps = [
        "//core",
        "//fuzz/support",
    ],
)

c_test(
    name = "libraries_test",
    data = ["//tests/data:crc-checks.txt"],
    deps = [
        ":libraries",
        "//core",
        "//fuzz/support",
        "//reference",
    ],
)

python_test(
    name = "string_hashes_test",
    data = [
        "HashCodes.java",
        ":libstdcxx_hashes",
        "//:program",
    ],
)

cc_binary(
    name = "libstdcxx_hashes",
    srcs = ["libstdcxx_hashes.cc"],
    copts = WARNINGS + [
        "-std=c++17",
        "-fsigned-char",
    ],
)
