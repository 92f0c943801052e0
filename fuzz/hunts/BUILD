load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "hunts",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    deps = [
        "//fuzz/attacks",
        "//fuzz/case",
    ],
)
