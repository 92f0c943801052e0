load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "page",
    srcs = glob(["page/*.c"]),
    hdrs = glob(["page/*.h"]),
    linkopts = ["-lm"],
    deps = ["//fuzz/support"],
)

c_library(
    name = "report",
    srcs = glob(["*.c"]),
    hdrs = glob(["*.h"]),
    deps = [":page"],
)
