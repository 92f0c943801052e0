load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "targets",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    deps = ["//fuzz/cases/decode"],
)
