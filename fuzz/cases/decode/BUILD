load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "decode",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    deps = [
        "//fuzz/cases/case",
        "//fuzz/cases/steer",
    ],
)
