load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "engine",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    deps = [
        "//fuzz/cases/case",
        "//fuzz/support",
    ],
)
