load("//ci/bazel:defs.bzl", "c_binary", "c_library")
load("//ci/bazel:flavors.bzl", "AFL_LINKOPTS", "in_flavor")

package(default_visibility = ["//:internal"])

c_library(
    name = "all_targets",
    srcs = ["all_targets.c"],
    hdrs = ["all_targets.h"],
    deps = [
        "//fuzz/cases/targets",
        "//fuzz/paper/hunts",
    ],
)

c_library(
    name = "worker_main",
    srcs = ["worker.c"],
    deps = [
        ":all_targets",
        "//fuzz/running/replay:worker",
    ],
    alwayslink = True,
)

c_binary(
    name = "worker",
    deps = [":worker_main"],
)

# The flavors that the fuzzers are built in anyway, so that nothing is compiled once more.
in_flavor(
    name = "replay_asan",
    src = ":worker",
    flavor = "libfuzzer",
)

in_flavor(
    name = "replay_msan",
    src = ":worker",
    flavor = "msan",
)

c_binary(
    name = "enumerate",
    srcs = ["enumerate.c"],
    deps = ["//fuzz/cases/decode"],
)

c_binary(
    name = "for_libfuzzer",
    srcs = ["fuzzer.c"],
    linkopts = ["-fsanitize=fuzzer"],
    tags = ["manual"],
    deps = [":all_targets"],
)

c_binary(
    name = "for_afl",
    srcs = ["fuzzer.c"],
    linkopts = AFL_LINKOPTS,
    tags = ["manual"],
    deps = [":all_targets"],
)

[
    in_flavor(
        name = "fuzz-" + flavor,
        src = ":for_afl" if flavor == "afl" else ":for_libfuzzer",
        flavor = flavor,
    )
    for flavor in [
        "afl",
        "libfuzzer",
        "msan",
    ]
]
