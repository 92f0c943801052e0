load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = [
    "//:internal",
    "//reference:__subpackages__",
])

c_library(
    name = "reference",
    srcs = glob(
        [
            "*.c",
            "*.h",
        ],
        exclude = ["reference.h"],
    ),
    hdrs = ["reference.h"],
    linkopts = ["-lgmp"],
    deps = ["//core:params"],
)
