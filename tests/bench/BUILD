load("@rules_cc//cc:defs.bzl", "cc_library")
load("//ci/bazel:defs.bzl", "WARNINGS", "c_binary", "c_library")
load("//ci/bazel:python.bzl", "python_test")

c_library(
    name = "measure",
    srcs = ["measure.c"],
    hdrs = [
        "measure.h",
        "peers.h",
    ],
    deps = [
        "//core",
        "//fuzz/support",
    ],
)

c_library(
    name = "native_peers",
    srcs = ["peers.c"],
    copts = [
        "-O3",
        "-march=native",
    ],
    linkopts = ["-lisal"],
    # Its code suits only the CPU that built it.
    tags = ["no-cache"],
    deps = [":measure"],
)

cc_library(
    name = "ntl_peer",
    srcs = ["ntl.cc"],
    copts = ["-std=c++17"] + WARNINGS,
    linkopts = ["-lntl"],
    deps = [":measure"],
)

c_library(
    name = "subjects",
    srcs = ["subjects.c"],
    hdrs = ["subjects.h"],
    copts = ["-O3"],
    deps = [
        "//core",
        "//fuzz/support",
    ],
)

c_binary(
    name = "bench",
    srcs = [
        "bench.h",
        "fields.c",
        "goals.c",
        "hashes.c",
        "main.c",
    ],
    deps = [
        ":measure",
        ":native_peers",
        ":ntl_peer",
        ":subjects",
        "//core",
        "//fuzz/support",
        "//tests/interop:libraries",
    ],
)

python_test(
    name = "bench_test",
    data = [":bench"],
)
