load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "attacks",
    srcs = glob(["**/*.c"]),
    hdrs = glob(["**/*.h"]),
    linkopts = ["-pthread"],
    deps = [
        "//fuzz/solve",
        "//fuzz/support",
        "//reference",
        "//reference/exact",
    ],
)
