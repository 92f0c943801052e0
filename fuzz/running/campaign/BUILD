load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "campaign",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    linkopts = [
        "-lm",
        "-lmd",
    ],
    deps = [
        "//fuzz/running/engine",
        "//fuzz/running/replay",
        "//fuzz/running/report",
    ],
)
