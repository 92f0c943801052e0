load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

c_library(
    name = "execution",
    srcs = glob(
        ["*.c"],
        exclude = [
            "finding*.c",
            "recipe.c",
            "*json*.c",
        ],
    ),
    hdrs = glob(["*.h"]),
    deps = [
        "//core",
        "//fuzz/support",
        "//reference",
    ],
)

# Traced, because the reader of findings is a fuzz target.
c_library(
    name = "case",
    srcs = ["recipe.c"] + glob([
        "finding*.c",
        "*json*.c",
    ]),
    hdrs = glob(["*.h"]),
    traced = True,
    deps = [":execution"],
)

filegroup(
    name = "reserve_source",
    srcs = glob(["reserve.*"]),
)
