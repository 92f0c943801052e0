load("//ci/bazel:defs.bzl", "c_binary", "c_library")
load("//ci/bazel:flavors.bzl", "in_flavor")

package(default_visibility = ["//:internal"])

c_library(
    name = "worker",
    srcs = [
        "worker/protocol.c",
        "worker/serve.c",
    ],
    hdrs = glob(["worker/*.h"]),
    deps = ["//fuzz/case"],
)

c_library(
    name = "replay",
    srcs = glob([
        "*.c",
        "minimize/*.c",
    ]),
    hdrs = glob([
        "*.h",
        "minimize/*.h",
    ]),
    deps = [
        ":worker",
        "//fuzz/steer",
        "//fuzz/targets",
    ],
)

c_library(
    name = "worker_main",
    srcs = ["worker/main.c"],
    deps = [
        ":worker",
        "//fuzz/targets",
    ],
    alwayslink = True,
)

c_binary(
    name = "worker_program",
    deps = [":worker_main"],
)

# The flavors that the fuzzers are built in anyway, so that nothing is compiled once more.
in_flavor(
    name = "replay_asan",
    src = ":worker_program",
    flavor = "libfuzzer",
)

in_flavor(
    name = "replay_msan",
    src = ":worker_program",
    flavor = "msan",
)
