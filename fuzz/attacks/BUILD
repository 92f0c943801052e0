load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "attacks",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    deps = [
        "//fuzz/solve",
        "//fuzz/support",
        "//reference",
    ],
)
