load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "report",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    deps = ["//fuzz/support"],
)
