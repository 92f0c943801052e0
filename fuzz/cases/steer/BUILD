load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "steer",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    deps = [
        "//fuzz/cases/case",
        "//fuzz/models",
    ],
)
