load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "support",
    srcs = glob(["**/*.c"]),
    hdrs = glob(["**/*.h"]),
    linkopts = [
        "-ljansson",
        "-lm",
        "-pthread",
    ],
    deps = [
        "//core",
    ],
)
