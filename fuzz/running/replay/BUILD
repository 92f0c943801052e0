load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "worker",
    srcs = [
        "worker/meter.c",
        "worker/protocol.c",
        "worker/serve.c",
    ],
    hdrs = glob(["worker/*.h"]),
    deps = ["//fuzz/cases/case"],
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
        "//fuzz/cases/steer",
        "//fuzz/cases/targets",
    ],
)
