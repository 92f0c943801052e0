load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "models",
    srcs = glob(["**/*.c"]),
    hdrs = glob(["**/*.h"]),
    linkopts = [
        "-lflint",
        "-lm",
    ],
    deps = [
        "//fuzz/support",
        "//reference",
        "//reference/exact",
    ],
)
