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
            "families/*",
            "*.h",
        ],
        exclude = [
            "number.h",
            "reference.h",
            "wide.h",
        ],
    ),
    hdrs = [
        "number.h",
        "reference.h",
        "wide.h",
    ],
    linkopts = ["-lgmp"],
    deps = ["//core:params"],
)
