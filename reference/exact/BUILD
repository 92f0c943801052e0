load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "exact",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    deps = ["//reference"],
)
