load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "case",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    deps = [
        "//core",
        "//fuzz/support",
        "//reference",
    ],
)
