load("//ci/bazel:defs.bzl", "c_library")

package(default_visibility = ["//:internal"])

COLLISION = [
    "digits",
    "collision/*",
    "strings/*",
]

c_library(
    name = "collision",
    srcs = glob([part + ".c" for part in COLLISION]),
    hdrs = glob([part + ".h" for part in COLLISION]),
    deps = [
        "//fuzz/cases/case:execution",
        "//fuzz/models",
        "//fuzz/support",
        "//reference",
        "//reference/exact",
    ],
)

# Traced, so that the engines explore the attacks' own branches in hunt-constructions.
c_library(
    name = "attacks",
    srcs = glob(
        ["**/*.c"],
        exclude = [part + ".c" for part in COLLISION],
    ),
    hdrs = glob(["**/*.h"]),
    linkopts = [
        "-lm",
        "-pthread",
    ],
    traced = True,
    deps = [
        ":collision",
        "//reference/bounds",
    ],
)
