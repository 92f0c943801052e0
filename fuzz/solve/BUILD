load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "solve",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    linkopts = [
        "-lflint",
        "-lgmp",
        "-lm",
    ],
    deps = [
        "//fuzz/support",
    ],
)
